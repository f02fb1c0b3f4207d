using System;

namespace Receiver.Core.Compression;

/// <summary>A canonical prefix code (RFC 1951 3.2.2). Short codes are looked up; longer ones are walked bit by bit.</summary>
internal sealed class HuffmanCode(int symbolCount, int lookupBits)
{
    private const int LongestCode = 15;

    private readonly ushort[] _countByLength = new ushort[LongestCode + 1];
    private readonly ushort[] _nextSlot = new ushort[LongestCode + 2];
    private readonly ushort[] _symbols = new ushort[symbolCount];

    // An entry is symbol << 4 | length; 0 stands for a longer code.
    private readonly ushort[] _lookup = new ushort[1 << lookupBits];
    private int _lookupMask;

    /// <summary>False if the lengths describe more codes than can exist.</summary>
    public bool Build(byte[] lengths, int offset, int count)
    {
        Array.Clear(_countByLength, 0, _countByLength.Length);
        for (int symbol = 0; symbol < count; symbol++)
        {
            if (lengths[offset + symbol] != 0)
            {
                _countByLength[lengths[offset + symbol]]++;
            }
        }

        int free = 1;
        int longest = 1;
        for (int length = 1; length <= LongestCode; length++)
        {
            free = (free << 1) - _countByLength[length];
            if (free < 0)
            {
                return false;
            }

            if (_countByLength[length] != 0)
            {
                longest = length;
            }

            _nextSlot[length + 1] = (ushort)(_nextSlot[length] + _countByLength[length]);
        }

        for (int symbol = 0; symbol < count; symbol++)
        {
            if (lengths[offset + symbol] != 0)
            {
                _symbols[_nextSlot[lengths[offset + symbol]]++] = (ushort)symbol;
            }
        }

        _nextSlot[1] = 0;
        FillLookup(Numbers.Min(longest, lookupBits));
        return true;
    }

    /// <summary>The next symbol, or -1 if the bits are no code.</summary>
    public int Read(BitInput input)
    {
        int bits = input.Peek();
        int entry = _lookup[bits & _lookupMask];
        if (entry != 0)
        {
            input.Drop(entry & 15);
            return entry >> 4;
        }

        int rank = 0;
        int slot = 0;
        for (int length = 1; length <= LongestCode; length++, bits >>= 1)
        {
            rank = (rank << 1) | (bits & 1);
            if (rank < _countByLength[length])
            {
                input.Drop(length);
                return _symbols[slot + rank];
            }

            rank -= _countByLength[length];
            slot += _countByLength[length];
        }

        return -1;
    }

    private void FillLookup(int bits)
    {
        _lookupMask = (1 << bits) - 1;
        _lookup[0] = 0;
        int reversed = 0;
        int slot = 0;
        for (int length = 1; length <= bits; length++)
        {
            // One more bit doubles the table; shorter codes ignore that bit.
            int half = 1 << (length - 1);
            Array.Copy(_lookup, 0, _lookup, half, half);
            for (int left = _countByLength[length]; left > 0; left--)
            {
                _lookup[reversed] = (ushort)((_symbols[slot++] << 4) | length);
                int carry = half;
                while ((reversed & carry) != 0)
                {
                    reversed ^= carry;
                    carry >>= 1;
                }

                reversed |= carry;
            }
        }
    }
}
