using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Reads EDI as AF packets end to end, which is what a TCP connection carries.</summary>
internal sealed class EdiReader(Reading reading) : BufferedReader(1 << 16)
{
    private const int ProofLength = EdiPacket.HeaderLength + 4;

    private readonly EdiMultiplex _edi = new(reading, isInOrder: false);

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

    public override Contents Finish() => _edi.Finish("EDI");

    protected override void Read(bool atEnd)
    {
        for (int at; (at = Find(Held, Index(Next), Index(End))) >= 0;)
        {
            Next += at - Index(Next);
            int length = EdiPacket.Length(Held.AsSpan(at));
            if (Next + length > End)
            {
                return;
            }

            // A packet that was cut short has the next one inside it.
            bool isCut = Find(Held, at + 1, at + length) >= 0;
            Next += _edi.TryTake(Held, at, isCut ? 0 : length) ? length : 1;
        }

        Next = Math.Max(Next, End - ProofLength);
    }
}
