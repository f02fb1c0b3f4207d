using System.Buffers.Binary;

namespace Receiver.Recordings.Containers;

/// <summary>Reads decrypted bodies of HERE's TPEG service: a 32-bit length, gzip, and zeros up to the cipher's block.</summary>
internal sealed class LengthPrefixedGzipReader(Reading reading) : BufferedReader(1 << 14)
{
    private const int PrefixLength = 4;
    private const int ProofLength = PrefixLength + 3;
    private const uint ShortestGzip = 18;
    private const uint LongestGzip = 1 << 26;

    private readonly GzipReader _gzip = new(reading);
    private long _left;

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.Length >= ProofLength && GzipReader.Starts(head[PrefixLength..]) && Length(head) <= LongestGzip;

    public override Contents Finish()
    {
        Contents contents = _gzip.Finish();
        return contents with { Description = $"a length and {contents.Description}" };
    }

    protected override void Read(bool atEnd)
    {
        while (Unread.Length >= (_left > 0 ? 1 : ProofLength))
        {
            if (_left > 0)
            {
                int count = (int)Math.Min(_left, Unread.Length);
                Pass(count, _gzip);
                _left -= count;
            }
            else if (Starts(Unread))
            {
                _left = Length(Unread);
                Next += PrefixLength;
            }
            else
            {
                Next++;
            }
        }
    }

    /// <summary>HERE's is little-endian. The other order is taken where that gives no possible length.</summary>
    private static uint Length(ReadOnlySpan<byte> prefix) =>
        BinaryPrimitives.ReadUInt32LittleEndian(prefix) is >= ShortestGzip and <= LongestGzip and uint length
            ? length
            : BinaryPrimitives.ReadUInt32BigEndian(prefix);
}
