namespace Receiver.Core.Compression;

/// <summary>The checksum of a zlib stream, RFC 1950 8.2.</summary>
internal static class Adler32
{
    public const uint Start = 1;

    private const uint Modulus = 65521;

    // The most bytes after which the sums still fit 32 bits.
    private const int RunLength = 5552;

    public static uint Update(uint checksum, byte[] data, int offset, int count)
    {
        uint low = checksum & 0xFFFF;
        uint high = checksum >> 16;
        for (int end = offset + count; offset < end;)
        {
            for (int runEnd = Numbers.Min(offset + RunLength, end); offset < runEnd; offset++)
            {
                low += data[offset];
                high += low;
            }

            low %= Modulus;
            high %= Modulus;
        }

        return (high << 16) | low;
    }
}
