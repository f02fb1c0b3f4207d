namespace Receiver.Hal.Darc;

/// <summary>The measures of a layer 2 block. In bytes, the first bit sent is bit 0 of byte 0.</summary>
internal static class Block
{
    public const int Milliseconds = 18;
    public const int BicBits = 16;

    /// <summary>What follows the block identification code (BIC): information, CRC-14 and parity.</summary>
    public const int CodeBits = 272;
    public const int CodeBytes = CodeBits / 8;
    public const int InformationBytes = 22;

    /// <summary>BIC 1 to 4, top bit sent first.</summary>
    public static int Bic(int number) => number == 1 ? 0x135E : number == 2 ? 0x74A6 : number == 3 ? 0xA791 : 0xC875;

    public static int Bit(byte[] data, int offset, int position) => (data[offset + (position >> 3)] >> (position & 7)) & 1;

    /// <summary>Adds one code word to another.</summary>
    public static void Xor(byte[] target, int targetOffset, byte[] source, int sourceOffset)
    {
        for (int i = 0; i < CodeBytes; i++)
        {
            target[targetOffset + i] ^= source[sourceOffset + i];
        }
    }

    /// <summary>What is added to the bits after each BIC: x^9 + x^4 + 1, started anew in every block.</summary>
    public static byte[] CreateScrambler()
    {
        byte[] sequence = new byte[CodeBytes];
        for (int position = 0, register = 0x155; position < CodeBits; position++)
        {
            sequence[position >> 3] |= (byte)((register & 1) << (position & 7));
            register = (register >> 1) ^ ((register & 1) * 0x110);
        }

        return sequence;
    }

    public static byte Reverse(int value)
    {
        value = ((value & 0x0F) << 4) | ((value >> 4) & 0x0F);
        value = ((value & 0x33) << 2) | ((value >> 2) & 0x33);
        return (byte)(((value & 0x55) << 1) | ((value >> 1) & 0x55));
    }
}
