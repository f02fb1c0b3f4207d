using Receiver.Core;
using Receiver.Hal.Darc;

namespace Receiver.Recordings.Darc;

/// <summary>How a file departs from "first bit in bit 7, 1 for the upper tone".</summary>
[Flags]
internal enum BitOrder
{
    AsSent = 0,
    Inverted = 1,
    LowBitFirst = 2,
}

/// <summary>Recognises a DARC bit stream by its block identification codes.</summary>
internal static class BicSearch
{
    private const int BlockBytes = (Block.BicBits + Block.CodeBits) / 8;
    private const int BlocksInARow = 4;

    // For each 16 bits, 1 if they are a BIC and 2 if they are one inverted.
    private static readonly byte[] Codes = MakeCodes();

    // For each 16 bits, 1 if they are a BIC with at most one bit wrong.
    private static readonly byte[] NearCodes = MakeNearCodes();

    /// <summary>How many BICs, each with at most one bit wrong, end in the low byte.</summary>
    public static int CountNear(int bits)
    {
        int count = 0;
        for (int shift = 0; shift < 8; shift++)
        {
            count += NearCodes[(bits >> shift) & 0xFFFF];
        }

        return count;
    }

    /// <summary>
    /// The order in which a BIC ends in the byte before <paramref name="end"/> and in the blocks before, or null.
    /// </summary>
    public static BitOrder? OrderAt(byte[] data, int end)
    {
        if (end < 3 + ((BlocksInARow - 1) * BlockBytes))
        {
            return null;
        }

        return Match(data, end, BitOrder.AsSent) ?? Match(data, end, BitOrder.LowBitFirst);
    }

    private static BitOrder? Match(byte[] data, int end, BitOrder order)
    {
        int bits = BitsBefore(data, end, order);
        for (int shift = 0; shift < 8; shift++)
        {
            int kind = Codes[(bits >> shift) & 0xFFFF];
            for (int block = 1; kind != 0 && block < BlocksInARow; block++)
            {
                kind &= Codes[(BitsBefore(data, end - (block * BlockBytes), order) >> shift) & 0xFFFF];
            }

            if (kind != 0)
            {
                return kind == 1 ? order : order | BitOrder.Inverted;
            }
        }

        return null;
    }

    private static int BitsBefore(byte[] data, int end, BitOrder order) => order == BitOrder.AsSent
        ? Bytes.UInt24At(data, end - 3)
        : (Block.Reverse(data[end - 3]) << 16) | (Block.Reverse(data[end - 2]) << 8) | Block.Reverse(data[end - 1]);

    private static byte[] MakeNearCodes()
    {
        byte[] codes = new byte[1 << Block.BicBits];
        for (int number = 1; number <= 4; number++)
        {
            for (int wrong = 0; wrong <= Block.BicBits; wrong++)
            {
                codes[(Block.Bic(number) ^ (1 << wrong)) & 0xFFFF] = 1;
            }
        }

        return codes;
    }

    private static byte[] MakeCodes()
    {
        byte[] codes = new byte[1 << Block.BicBits];
        for (int number = 1; number <= 4; number++)
        {
            (codes[Block.Bic(number)], codes[Block.Bic(number) ^ 0xFFFF]) = (1, 2);
        }

        return codes;
    }
}
