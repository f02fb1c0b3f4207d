using Receiver.Hal.Darc;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>Builds DARC's layer 2. It encodes with the generator polynomial, of which the decoder knows nothing.</summary>
internal static class BitWriter
{
    public const int BlockBytes = (Block.BicBits + Block.CodeBits) / 8;

    private const int ParityBits = Block.CodeBits - FrameLayout.InformationRows;

    private static readonly UInt128 Generator = new(0x4308C, 0x0111011401440411);
    private static readonly byte[] Scrambler = Block.CreateScrambler();

    /// <summary>The 34 bytes of an information block before scrambling.</summary>
    public static byte[] CodeWord(byte[] information)
    {
        int crc = DarcCrc.Crc14(information, 0, Block.InformationBytes);
        return WithParity(
            [.. information, (byte)crc, (byte)(crc >> 8), .. new byte[Block.CodeBytes - Block.InformationBytes - 2]]);
    }

    /// <summary>The bits as sent, the first in bit 7. Frames A and B are filled up to their end.</summary>
    public static byte[] Encode(FrameType type, IEnumerable<byte[]> information)
    {
        var bits = new List<byte>();
        foreach (byte[][] blocks in information.Chunk(FrameLayout.Length(type) - (type == FrameType.C ? 0 : ParityBits)))
        {
            byte[][] words = type == FrameType.C ? [.. blocks.Select(CodeWord)] : Frame(type, blocks);
            for (int index = 0; index < words.Length; index++)
            {
                int bic = Block.Bic(FrameLayout.BicNumber(type, index));
                bits.AddRange(
                    [(byte)(bic >> 8), (byte)bic, .. words[index].Select((value, i) => Block.Reverse(value ^ Scrambler[i]))]);
            }
        }

        return [.. bits];
    }

    private static byte[][] Frame(FrameType type, byte[][] blocks)
    {
        byte[][] words = new byte[FrameLayout.Length(type)][];
        byte[][] rows = new byte[FrameLayout.Rows][];
        for (int index = 0, next = 0; index < words.Length; index++)
        {
            int row = FrameLayout.Row(type, index);
            words[index] = row >= FrameLayout.InformationRows
                ? new byte[Block.CodeBytes]
                : CodeWord(blocks.ElementAtOrDefault(next++) ?? BlockWriter.Filler());
            if (row != FrameLayout.NoRow)
            {
                rows[row] = words[index];
            }
        }

        for (int column = 0; column < Block.CodeBits; column++)
        {
            byte[] word = new byte[Block.CodeBytes];
            for (int row = 0; row < FrameLayout.InformationRows; row++)
            {
                Set(word, row, Block.Bit(rows[row], 0, column));
            }

            WithParity(word);
            for (int row = FrameLayout.InformationRows; row < FrameLayout.Rows; row++)
            {
                Set(rows[row], column, Block.Bit(word, 0, row));
            }
        }

        return words;
    }

    private static byte[] WithParity(byte[] word)
    {
        UInt128 remainder = 0;
        for (int position = 0; position < Block.CodeBits; position++)
        {
            remainder = (remainder << 1) | (uint)Block.Bit(word, 0, position);
            remainder ^= remainder >> ParityBits == 0 ? 0 : Generator;
        }

        for (int bit = 0; bit < ParityBits; bit++)
        {
            Set(word, Block.CodeBits - 1 - bit, (int)((remainder >> bit) & 1));
        }

        return word;
    }

    private static void Set(byte[] word, int position, int bit) => word[position >> 3] |= (byte)(bit << (position & 7));
}
