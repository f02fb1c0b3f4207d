using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Reads EDI as PFT fragments end to end, which is what UDP datagrams give when they are joined.</summary>
internal sealed class PftReader : BufferedReader
{
    private readonly EdiMultiplex _edi;
    private readonly PftAssembler _assembler;

    public PftReader(Reading reading)
        : base(1 << 16)
    {
        _edi = new EdiMultiplex(reading, isInOrder: true);
        _assembler = new PftAssembler(_edi.Counters, (packet, length) => _edi.TryTake(packet, 0, length));
    }

    public static int Find(byte[] data, int from, int end) => PftFragment.Find(data, from, end);

    public override Contents Finish()
    {
        Read(atEnd: true);
        _assembler.Finish();
        return _edi.Finish("EDI in PFT fragments");
    }

    protected override void Read(bool atEnd)
    {
        for (int at, end = Index(End); (at = Find(Held, Index(Next), end)) >= 0;)
        {
            Next += at - Index(Next);
            var fragment = new PftFragment(Held, at);
            int fragmentEnd = at + fragment.Length;
            if (fragmentEnd > end && !atEnd)
            {
                return;
            }

            // A fragment that was cut short has the next one inside it, and counts as lost.
            bool isWhole = fragmentEnd <= end && Find(Held, at + fragment.HeaderLength, fragmentEnd) < 0;
            if (isWhole)
            {
                _assembler.Take(fragment);
            }

            Next += isWhole ? fragment.Length : 1;
        }

        Next = Math.Max(Next, End - PftFragment.LongestHeader);
    }
}
