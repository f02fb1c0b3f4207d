using System;

namespace Receiver.Hal.Darc;

/// <summary>Vertical correction: each column of a frame's 272 rows is a word of the same code as each row.</summary>
internal sealed class VerticalCode(BlockCode code)
{
    private const int MostRounds = 3;

    private readonly short[] _slots = new short[FrameLayout.Rows];
    private readonly bool[] _restored = new bool[FrameLayout.Rows];
    private readonly byte[] _word = new byte[Block.CodeBytes];
    private int _bad;

    /// <summary>Says in which slot of the buffer a row is.</summary>
    public void Place(int row, int slot) => _slots[row] = (short)slot;

    public bool WasRestored(int row) => row != FrameLayout.NoRow && _restored[row];

    /// <summary>Mends the rows that are not good, as far as it can. Good rows are never changed.</summary>
    public void Restore(byte[] words, bool[] isGood)
    {
        _bad = 0;
        for (int row = 0; row < FrameLayout.Rows; row++)
        {
            _restored[row] = false;
            _bad += isGood[_slots[row]] ? 0 : 1;
        }

        int badAtFirst = _bad;
        Rebuild(words, isGood);
        for (int round = 0; _bad > 0 && round < MostRounds && CorrectColumns(words, isGood); round++)
        {
            CorrectRows(words, isGood);
            Rebuild(words, isGood);
        }

        // Any sum of good rows passes the CRC, so only the frame as a whole shows whether its rows belong together.
        if (_bad < badAtFirst && !AllChecksHold(words, isGood))
        {
            for (int row = 0; row < FrameLayout.Rows; row++)
            {
                isGood[_slots[row]] &= !_restored[row];
                _restored[row] = false;
            }
        }
    }

    // Which rows are bad is known, and a check with just one of them gives it whole as the sum of the other 16.
    // That restores any 17 rows however they were destroyed, where majority logic is sure of 8.
    private void Rebuild(byte[] words, bool[] isGood)
    {
        for (int before = -1; _bad > 0 && _bad != before;)
        {
            before = _bad;
            for (int check = 0; check < BlockCode.Checks; check++)
            {
                if (CountBadRows(check, isGood, out int missing) == 1)
                {
                    SumGoodRows(check, words, isGood);
                    Accept(missing, words, isGood);
                }
            }
        }
    }

    private bool AllChecksHold(byte[] words, bool[] isGood)
    {
        for (int check = 0; check < BlockCode.Checks; check++)
        {
            SumGoodRows(check, words, isGood);
            if (CountBadRows(check, isGood, out _) == 0 && !Bytes.AreZero(_word, 0, Block.CodeBytes))
            {
                return false;
            }
        }

        return true;
    }

    private int CountBadRows(int check, bool[] isGood, out int lastBad)
    {
        int count = 0;
        lastBad = FrameLayout.NoRow;
        for (int n = 0; n < BlockCode.BitsInCheck; n++)
        {
            int row = BlockCode.Member(check, n);
            if (row < FrameLayout.Rows && !isGood[_slots[row]])
            {
                lastBad = row;
                count++;
            }
        }

        return count;
    }

    private void SumGoodRows(int check, byte[] words, bool[] isGood)
    {
        Array.Clear(_word, 0, Block.CodeBytes);
        for (int n = 0; n < BlockCode.BitsInCheck; n++)
        {
            int row = BlockCode.Member(check, n);
            if (row < FrameLayout.Rows && isGood[_slots[row]])
            {
                Block.Xor(_word, 0, words, Offset(row));
            }
        }
    }

    // For noise, which leaves many rows bad with few wrong bits in each.
    private bool CorrectColumns(byte[] words, bool[] isGood)
    {
        bool changed = false;
        for (int column = 0; column < Block.CodeBits; column++)
        {
            Array.Clear(_word, 0, Block.CodeBytes);
            for (int row = 0; row < FrameLayout.Rows; row++)
            {
                _word[row >> 3] |= (byte)(Block.Bit(words, Offset(row), column) << (row & 7));
            }

            if (code.Correct(_word, 0) <= 0)
            {
                continue;
            }

            for (int row = 0; row < FrameLayout.Rows; row++)
            {
                if (!isGood[_slots[row]] && Block.Bit(_word, 0, row) != Block.Bit(words, Offset(row), column))
                {
                    words[Offset(row) + (column >> 3)] ^= (byte)(1 << (column & 7));
                    changed = true;
                }
            }
        }

        return changed;
    }

    private void CorrectRows(byte[] words, bool[] isGood)
    {
        for (int row = 0; row < FrameLayout.Rows; row++)
        {
            Array.Copy(words, Offset(row), _word, 0, Block.CodeBytes);
            if (!isGood[_slots[row]] && BlockCode.IsSure(code.Correct(_word, 0), _word))
            {
                Accept(row, words, isGood);
            }
        }
    }

    private void Accept(int row, byte[] words, bool[] isGood)
    {
        if (row >= FrameLayout.InformationRows || DarcCrc.BlockHolds(_word, 0))
        {
            Array.Copy(_word, 0, words, Offset(row), Block.CodeBytes);
            isGood[_slots[row]] = true;
            _restored[row] = true;
            _bad--;
        }
    }

    private int Offset(int row) => _slots[row] * Block.CodeBytes;
}
