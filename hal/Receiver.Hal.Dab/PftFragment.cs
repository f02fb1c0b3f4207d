using Receiver.Core.Framing;

namespace Receiver.Hal.Dab;

/// <summary>The header of a fragment of EDI's PFT layer, TS 102 821 7.1.</summary>
internal readonly struct PftFragment(byte[] data, int at)
{
    public const int LongestHeader = ShortestHeader + 2 + 4;

    private const int ShortestHeader = 14;

    public int Sequence => BigEndian.UInt16At(data, at + 2);

    public int Index => BigEndian.UInt24At(data, at + 4);

    public int Count => BigEndian.UInt24At(data, at + 7);

    public bool HasFec => (data[at + 10] & 0x80) != 0;

    public int PayloadLength => BigEndian.UInt16At(data, at + 10) & 0x3FFF;

    /// <summary>RSk, the data bytes in each Reed-Solomon word; 0 without FEC.</summary>
    public int ChunkLength => HasFec ? data[at + 12] : 0;

    public int HeaderLength => ShortestHeader + (HasFec ? 2 : 0) + ((data[at + 10] & 0x40) != 0 ? 4 : 0);

    public int Length => HeaderLength + PayloadLength;

    public ReadOnlySpan<byte> Payload => data.AsSpan(at + HeaderLength, PayloadLength);

    /// <summary>The offset of the first intact header that lies wholly in [from, end), or -1.</summary>
    public static int Find(byte[] data, int from, int end)
    {
        for (int found; (found = data.AsSpan(from..end).IndexOf("PF"u8)) >= 0; from += found + 1)
        {
            int start = from + found;
            var fragment = new PftFragment(data, start);
            if (start + ShortestHeader <= end && start + fragment.HeaderLength <= end && fragment.Index < fragment.Count
                && fragment.Count <= ushort.MaxValue && Crc16.Holds(data, start, fragment.HeaderLength))
            {
                return start;
            }
        }

        return -1;
    }
}
