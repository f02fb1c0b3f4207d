using Receiver.Core.Framing;

namespace Receiver.Hal.Dab;

/// <summary>An ETI(NI) frame, ETS 300 799 5 and 6. Offsets count from its FSYNC, which follows the one byte ERR.</summary>
internal readonly struct EtiFrame(byte[] data, int at)
{
    public const int Longest = 6143;
    public const int MostStreams = 64;
    public const int LongestHeader = FixedLength + (4 * MostStreams) + 4;
    public const int CountModulus = 250;

    private const int FixedLength = 7;

    public int Count => data[at + 3];

    public int StreamCount => data[at + 4] & 0x7F;

    public int HeaderLength => FixedLength + (4 * StreamCount) + 4;

    public int FicLength => data[at + 4] < 0x80 ? 0 : ((data[at + 5] >> 3) & 3) == 3 ? 128 : 96;

    /// <summary>
    /// Up to the end of the last stream. The CRC after it is not used: recorders get it wrong around good content.
    /// </summary>
    public int Length => StreamOffset(StreamCount);

    /// <summary>A hash of the list of sub-channels, with their places and sizes.</summary>
    public int Organisation
    {
        get
        {
            var hash = default(HashCode);
            hash.AddBytes(data.AsSpan(at + FixedLength, 4 * StreamCount));
            return hash.ToHashCode();
        }
    }

    public bool HeaderCrcHolds => Crc16.Holds(data, at + 3, HeaderLength - 3);

    /// <summary>
    /// The first offset in [from, to) with a sync word and a header that is whole by <paramref name="end"/>, or -1.
    /// </summary>
    public static int Find(byte[] data, int from, int to, int end, bool needsCrc)
    {
        to = Math.Min(to, end - FixedLength);
        while (from < to && data.AsSpan(from + 1, to - from).IndexOfAny((byte)0x3A, (byte)0xC5) is >= 0 and int found)
        {
            from += found;
            var frame = new EtiFrame(data, from);
            if (data.AsSpan(from) is [0x07, 0x3A, 0xB6, ..] or [0xF8, 0xC5, 0x49, ..]
                && from + frame.HeaderLength <= end && frame.IsPlausible(needsCrc))
            {
                return from;
            }

            from++;
        }

        return -1;
    }

    public int SubChannel(int stream) => data[at + FixedLength + (4 * stream)] >> 2;

    public int StreamLength(int stream)
    {
        int entry = at + FixedLength + (4 * stream);
        return 8 * (((data[entry + 2] & 3) << 8) | data[entry + 3]);
    }

    public int StreamOffset(int stream)
    {
        int offset = HeaderLength + FicLength;
        for (int before = 0; before < stream; before++)
        {
            offset += StreamLength(before);
        }

        return offset;
    }

    // Early versions of edi2eti gave FL in bytes instead of words, so a header with a good CRC is believed without it.
    private bool IsPlausible(bool needsCrc)
    {
        int length = StreamCount <= MostStreams ? Length : int.MaxValue;
        bool agreesWithFl = length == FixedLength + (4 * (((data[at + 5] & 7) << 8) | data[at + 6]));
        return length <= Longest && ((agreesWithFl && !needsCrc) || HeaderCrcHolds);
    }
}
