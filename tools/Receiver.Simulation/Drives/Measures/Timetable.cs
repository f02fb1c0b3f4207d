using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.SampleCipher;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

internal readonly record struct Acid(int Originator, int Content, int Application);

/// <summary>An application component in a feed's loop. DAB passes it on only at the end of its data group.</summary>
/// <param name="BytesAtRisk">The bytes in which an error loses it: its own, or all of a compressed frame.</param>
internal readonly record struct LoopComponent(Acid Acid, int FrameStart, int End, int GroupEnd, int BytesAtRisk);

/// <summary>What one loop of a feed holds, and where.</summary>
internal sealed class Timetable : StreamListener
{
    private const int ServiceHeaderLength = TransportHeader.Length + 4;

    private Range _group;
    private int _frameStart;
    private int _frameLength;
    private int _position;
    private bool _isCompressed;

    public Timetable(Feed feed)
    {
        // The first round only learns the tables, which a loop need not start with.
        var decoder = new StreamDecoder(this, new Limits()) { Decryptor = new ToyDecryptor(ushort.MaxValue) };
        ReadLoop(feed, decoder);
        Components.Clear();
        ReadLoop(feed, decoder);
    }

    public List<LoopComponent> Components { get; } = [];

    /// <summary>The readable rows of every GST1 in the loop.</summary>
    public HashSet<(int Carrier, Acid Acid)> Rows { get; } = [];

    public HashSet<(int From, int To)> RegionalLinks { get; } = [];

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        (_frameStart, _frameLength, _isCompressed) =
            (_group.Start.Value, TransportHeader.Length + length, encryptionIndicator != 0);
        _position = _frameStart + ServiceHeaderLength;
    }

    public override void OnComponent(Component component)
    {
        _position += component.FrameLength;
        if (component.Scid != 0 && component.ApplicationId != Applications.Cai)
        {
            Components.Add(new LoopComponent(
                new Acid(component.OriginatorSid, component.ContentId, component.ApplicationId), _frameStart,
                _isCompressed ? _frameStart + _frameLength : _position, _group.End.Value,
                _isCompressed ? _frameLength : ServiceHeaderLength + component.FrameLength));
        }
    }

    public override void OnSni(SniComponent component, bool changed)
    {
        if (!changed)
        {
            return;
        }

        var rows = new FastTuningRows();
        for (rows.Open(component); rows.Next();)
        {
            if (rows.Scid != 0 && rows.EncryptionIndicator is <= 0 or ToyDecryptor.Indicator)
            {
                Rows.Add((component.Sid, new Acid(rows.OriginatorSid, rows.ContentId, rows.ApplicationId)));
            }
        }

        var links = new SameServiceRows();
        for (links.Open(component); links.Next();)
        {
            if (links.IsRegionalised)
            {
                RegionalLinks.Add((component.Sid, links.ServiceId));
            }
        }
    }

    private void ReadLoop(Feed feed, StreamDecoder decoder)
    {
        foreach (Range group in feed.Groups)
        {
            _group = group;
            decoder.WritePacket(feed.Bytes, group.Start.Value, group.End.Value - group.Start.Value);
        }

        decoder.Flush();
    }
}
