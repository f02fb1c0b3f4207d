namespace Receiver.Hal.Darc;

/// <summary>The checks of layers 2 to 4. All start at 0 and are not inverted.</summary>
internal static class DarcCrc
{
    /// <summary>x^14 + x^11 + x^2 + 1 over bytes that are sent low bit first. The result's low bit is sent first too.</summary>
    public static int Crc14(byte[] data, int offset, int count)
    {
        int register = 0;
        for (int end = offset + count; offset < end; offset++)
        {
            // The x^11 term feeds back three bits later, so a byte's quotient is three shifts and needs no table.
            int quotient = register ^ data[offset];
            quotient = (quotient ^ (quotient << 3) ^ (quotient << 6)) & 0xFF;
            register = (register >> 8) ^ (quotient << 6) ^ (quotient << 4) ^ (quotient >> 5);
        }

        return register;
    }

    /// <summary>Whether the 22 information bytes at <paramref name="offset"/> are followed by their CRC-14.</summary>
    public static bool BlockHolds(byte[] data, int offset)
    {
        int at = offset + Block.InformationBytes;
        return Crc14(data, offset, Block.InformationBytes) == ((data[at] | (data[at + 1] << 8)) & 0x3FFF);
    }

    /// <summary>x^6 + x^4 + x^3 + 1 over a header, top bit first. 0 if the header ends in its CRC.</summary>
    public static int Crc6(byte[] data, int offset, int bits) => Divide(0x59, 6, data, offset, bits, 7);

    /// <summary>The same for a layer 3 header, which is sent low bit first.</summary>
    public static int Crc6LowBitFirst(byte[] data, int offset, int bits) => Divide(0x59, 6, data, offset, bits, 0);

    /// <summary>x^8 + x^5 + x^4 + x^3 + 1, top bit first.</summary>
    public static int Crc8(byte[] data, int offset, int bits) => Divide(0x139, 8, data, offset, bits, 7);

    private static int Divide(int polynomial, int width, byte[] data, int offset, int bits, int firstBit)
    {
        int register = 0;
        for (int i = 0; i < bits; i++)
        {
            register = (register << 1) ^ (((data[offset + (i >> 3)] >> ((i & 7) ^ firstBit)) & 1) << width);
            register ^= (register >> width) * polynomial;
        }

        return register;
    }
}
