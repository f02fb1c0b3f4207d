using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Encoder.Rules;

/// <summary>Holds what a line of the encoder's source has become against the rules, and warns at that line.</summary>
internal sealed class SourceRules
{
    private readonly Remarks _remarks;
    private readonly Breaches _found = new();
    private readonly SniComponent _table = new();
    private readonly TableRules _tables;
    private readonly MessageRules _messages;

    public SourceRules(Remarks remarks) =>
        (_remarks, _tables, _messages) = (remarks, new TableRules(_found), new MessageRules(_found));

    public void CheckMessage(JsonField line, Application application, byte[] message, int characterEncoding)
    {
        if (new Cursor(message, 0, message.Length).Next(out Extent whole)
            && _messages.TryReadHeader(application, message, whole, out MessageHeader header))
        {
            _messages.Check(application, message, header, characterEncoding);
        }

        Warn(line);
    }

    /// <summary><paramref name="fastTuningVersion"/> is that of the GST1 which is sent with the item, if one is.</summary>
    public void CheckSni(SourceLine line, byte[] item, int characterEncoding, int? fastTuningVersion)
    {
        var id = (SniId)item[0];
        _table.Open(line.Sid, characterEncoding, id, item, SniWriter.HeaderLength, item.Length - SniWriter.HeaderLength);
        if (_tables.Check(_table) && SniComponent.IsVersioned(id) && fastTuningVersion != null)
        {
            _tables.CheckVersion(id, item[SniWriter.HeaderLength], fastTuningVersion.Value);
        }

        Warn(line.Fields);
    }

    private void Warn(JsonField line)
    {
        foreach (Breach breach in _found.Take().Where(breach => breach.Rule.Severity != Severity.Note))
        {
            _remarks.Warn(line, breach);
        }
    }
}
