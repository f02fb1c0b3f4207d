using System;

namespace Receiver.Hal.Darc;

/// <summary>
/// Majority-logic decoding of the (272,190) code, a shortened difference-set cyclic code. Each bit is in 17 of its 273 checks,
/// and two bits share exactly one. With up to 8 wrong bits, a wrong one so fails at least 10 checks and a right one at most 8.
/// </summary>
internal sealed class BlockCode
{
    /// <summary>The length before shortening. The last bit is 0 and is not sent.</summary>
    public const int Checks = 273;
    public const int BitsInCheck = 17;
    public const int Uncorrectable = -1;

    private const int SureBits = 8;
    private const int Majority = 9;
    private const int MostFlips = 24;

    // Noise lies within 11 bits of some code word once in 400,000 times, and within 13 once in 1,000: that needs the CRC-14 too.
    private const int MostWrongBits = 11;
    private const int MostWrongBitsWithCrc = 13;

    private readonly bool[] _fails = new bool[Checks];
    private readonly byte[] _votes = new byte[Checks];
    private readonly byte[] _flips = new byte[Block.CodeBytes];

    // The word, its dropped bit, and the word again.
    private readonly byte[] _twice = new byte[2 * Block.CodeBytes];
    private int _failing;

    /// <summary>The position of a check's n-th bit.</summary>
    public static int Member(int check, int n)
    {
        int position = check + Difference(n);
        return position < Checks ? position : position - Checks;
    }

    /// <summary>
    /// Whether a result of <see cref="Correct"/> can be built on. A parity block has no CRC to vouch for a bold correction.
    /// </summary>
    public static bool IsSure(int wrongBits, byte[] word) =>
        wrongBits != Uncorrectable && (wrongBits <= SureBits || DarcCrc.BlockHolds(word, 0));

    /// <summary>
    /// Corrects 34 bytes in place and returns how many bits were wrong; leaves them alone if <see cref="Uncorrectable"/>.
    /// </summary>
    public int Correct(byte[] word, int offset)
    {
        if (!FindFailingChecks(word, offset))
        {
            return 0;
        }

        // Flipping the bit with the most votes first mends far more than one pass with a fixed threshold.
        Array.Clear(_flips, 0, _flips.Length);
        int wrong = 0;
        for (int flip = 0; _failing > 0; flip++)
        {
            int worst = MostSuspectBit();
            if (flip == MostFlips || _votes[worst] < Majority)
            {
                return Uncorrectable;
            }

            _flips[worst >> 3] ^= (byte)(1 << (worst & 7));
            wrong += Block.Bit(_flips, 0, worst) == 1 ? 1 : -1;
            for (int n = 0; n < BitsInCheck; n++)
            {
                int check = worst - Difference(n);
                Toggle(check < 0 ? check + Checks : check);
            }
        }

        Block.Xor(word, offset, _flips, 0);
        if (wrong <= MostWrongBits || (wrong <= MostWrongBitsWithCrc && DarcCrc.BlockHolds(word, offset)))
        {
            return wrong;
        }

        Block.Xor(word, offset, _flips, 0);
        return Uncorrectable;
    }

    // The perfect difference set, as positions in sending order. Portable code has no constant arrays.
    private static int Difference(int n) => n switch
    {
        0 => 0,
        1 => 18,
        2 => 24,
        3 => 46,
        4 => 50,
        5 => 67,
        6 => 103,
        7 => 112,
        8 => 115,
        9 => 126,
        10 => 128,
        11 => 159,
        12 => 166,
        13 => 167,
        14 => 186,
        15 => 196,
        _ => 201,
    };

    // Check c sums the bits c + d, so all checks at once are the sum of 17 rotations of the word.
    private bool FindFailingChecks(byte[] word, int offset)
    {
        Array.Copy(word, offset, _twice, 0, Block.CodeBytes);
        for (int i = 0, carry = 0; i < Block.CodeBytes; carry = word[offset + i++] >> 7)
        {
            _twice[Block.CodeBytes + i] = (byte)((word[offset + i] << 1) | carry);
        }

        Array.Clear(_fails, 0, Checks);
        Array.Clear(_votes, 0, Checks);
        _failing = 0;
        for (int first = 0; first < Checks; first += 8)
        {
            int sums = 0;
            for (int n = 0; n < BitsInCheck; n++)
            {
                int position = first + Difference(n);
                sums ^= (_twice[position >> 3] | (_twice[(position >> 3) + 1] << 8)) >> (position & 7);
            }

            sums &= 0xFF;
            for (int check = first; sums != 0 && check < Checks; check++, sums >>= 1)
            {
                if ((sums & 1) != 0)
                {
                    Toggle(check);
                }
            }
        }

        return _failing > 0;
    }

    private void Toggle(int check)
    {
        _fails[check] = !_fails[check];
        int step = _fails[check] ? 1 : -1;
        _failing += step;
        for (int n = 0; n < BitsInCheck; n++)
        {
            int position = Member(check, n);
            _votes[position] = (byte)(_votes[position] + step);
        }
    }

    private int MostSuspectBit()
    {
        int worst = 0;
        for (int position = 1; position < Block.CodeBits; position++)
        {
            if (_votes[position] > _votes[worst])
            {
                worst = position;
            }
        }

        return worst;
    }
}
