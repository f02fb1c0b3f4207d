namespace Receiver.Recordings.Dab;

/// <summary>Reads EDI as AF packets end to end, which is what a TCP connection carries.</summary>
internal sealed class EdiReader(Reading reading) : BufferedReader(1 << 16)
{
    private const int ProofLength = EdiPacket.HeaderLength + 4;

    private readonly Multiplex _multiplex = new(reading);
    private readonly byte[] _frame = new byte[EtiFrame.Longest];
    private long _next;

    protected override long KeepFrom => _next;

    /// <summary>The offset of the first packet whose start lies wholly in [from, end), or -1.</summary>
    public static int Find(byte[] data, int from, int end)
    {
        for (int found; (found = data.AsSpan(from..end).IndexOf("AF\0\0"u8)) >= 0; from += found + 1)
        {
            if (EdiPacket.Starts(data.AsSpan((from + found)..end)))
            {
                return from + found;
            }
        }

        return -1;
    }

    public override Contents Finish() => _multiplex.Finish(RecordingFormat.Edi, "EDI");

    protected override void Read(bool atEnd)
    {
        for (int at; (at = Find(Held, Index(_next), Index(End))) >= 0;)
        {
            _next += at - Index(_next);
            int length = EdiPacket.Length(Held.AsSpan(at));
            if (_next + length > End)
            {
                return;
            }

            // A packet that was cut short has the next one inside it.
            int intruder = Find(Held, at + 1, at + length);
            int frameLength = intruder < 0 ? EdiPacket.ToEti(Held, at, length, _frame) : 0;
            if (frameLength > 0)
            {
                _multiplex.Take(_frame, 0, frameLength, isCountSound: true);
            }

            reading.Tally[frameLength > 0 ? Counted.EtiFrames : Counted.CutFrames]++;
            _next += frameLength > 0 ? length : 1;
        }

        _next = Math.Max(_next, End - ProofLength);
    }
}
