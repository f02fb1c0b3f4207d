using Receiver.Core;
using Receiver.Encoder;
using Receiver.IO.Files;

namespace Receiver.Recordings;

/// <summary>
/// Takes messages that come as text and not in frames. They are encoded, in a form that also holds what has no binary one, and
/// are then decoded like any stream.
/// </summary>
internal sealed class DocumentOutlet(Reading reading)
{
    private readonly StreamDecoder? _decoder = reading.TakeDecoder(forDocuments: true);

    private readonly StreamEncoder _encoder = new()
    {
        InDocuments = true,
        Remarks = new Remarks(reading.Warn) { IsLenient = true, ChecksRules = false },
    };

    public Remarks Remarks => _encoder.Remarks;

    public void Write(List<JsonField> lines) => _encoder.Append(lines);

    public void EndFrame()
    {
        reading.Options.Frames?.Locator = null;
        foreach (byte[] frame in _encoder.TakeFrames())
        {
            _decoder?.Write(frame, 0, frame.Length);
        }
    }

    public void EndDocument() => _encoder.EndDocument();

    public void Finish()
    {
        reading.Tally[Counted.DocumentMessages] += _encoder.Messages;
        reading.Tally[Counted.LostMessages] += Remarks.LostMessages;
    }
}
