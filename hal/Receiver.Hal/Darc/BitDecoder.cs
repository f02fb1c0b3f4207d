using System;

namespace Receiver.Hal.Darc;

/// <summary>
/// Layer 2 of EN 300 751 in software, for front ends and recordings that give raw bits. It finds the blocks, descrambles and
/// corrects them, and gives each information block once and in order. It takes about 13 KB; <see cref="DarcTuner"/> does not use
/// it.
/// </summary>
internal sealed class BitDecoder
{
    private const int BlockBits = Block.BicBits + Block.CodeBits;

    // How far a demodulator's clock may slip without the frame losing count of its rows.
    private const int SlipBits = 8;

    // Vertical correction can restore a burst of up to 82 blocks, so the count goes on for that long.
    private const int MostMisses = FrameLayout.Rows - FrameLayout.InformationRows;

    // The last 288 bits, one to a byte. Each is stored twice, so that they can be read without wrapping.
    private readonly byte[] _history = new byte[2 * BlockBits];
    private readonly byte[] _scrambler = Block.CreateScrambler();
    private readonly byte[] _word = new byte[Block.CodeBytes];
    private readonly byte[] _missed = new byte[Block.CodeBytes];
    private readonly BlockCode _code = new();
    private readonly FrameBuffer _frame;
    private int _oldest;
    private int _held;
    private int _bic;
    private int _missedBic;
    private int _sinceBlock;
    private int _searchedBits;
    private int _misses;
    private bool _synchronised;

    public BitDecoder(BlockListener listener) => _frame = new FrameBuffer(listener, _code, Counters);

    public BitCounters Counters { get; } = new();

    /// <summary>
    /// Set where time matters more than the blocks just before sync. Otherwise, if sync took a block or longer to find,
    /// the first blocks wait up to 5 s for their frame to restore those.
    /// </summary>
    public bool IsLive { get; set; }

    /// <summary>The type of the last frame that was recognised.</summary>
    public FrameType FrameType => _frame.Type;

    /// <summary>Eight bits to a byte, the first in bit 7.</summary>
    public void PushPacked(byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end; offset++)
        {
            for (int shift = 7; shift >= 0; shift--)
            {
                Push((data[offset] >> shift) & 1);
            }
        }
    }

    /// <summary>One bit to a byte, in bit 0, which also suits the characters 0 and 1.</summary>
    public void PushBits(byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end; offset++)
        {
            Push(data[offset] & 1);
        }
    }

    /// <summary>
    /// At the end of the bits, or before a retune: gives the blocks that waited behind a bad one, and starts afresh.
    /// </summary>
    public void Flush()
    {
        if (_synchronised && _sinceBlock >= BlockBits)
        {
            _frame.Add(_missed, _missedBic, false);
        }

        _frame.Flush();
        _synchronised = false;
        _held = _searchedBits = 0;
    }

    private void Push(int bit)
    {
        _history[_oldest] = _history[_oldest + BlockBits] = (byte)bit;
        _oldest = _oldest == BlockBits - 1 ? 0 : _oldest + 1;
        _bic = ((_bic << 1) | _history[_oldest + Block.BicBits - 1]) & 0xFFFF;
        if (_held < BlockBits && ++_held < BlockBits)
        {
            return;
        }

        _sinceBlock = _synchronised ? _sinceBlock + 1 : 0;
        bool isDue = _sinceBlock == BlockBits;
        bool isNear = _sinceBlock >= BlockBits - SlipBits;

        // A block proves its place by its parity, so the first one of a recording is not spent on finding sync.
        if ((isDue || ((isNear || _misses > 0 || !_synchronised) && BicNumber(1) != 0)) && TryBlock(isNear))
        {
            return;
        }

        // What a bold correction made of a parity block is kept: it is mostly right, which helps the columns.
        if (isDue)
        {
            Array.Copy(_word, 0, _missed, 0, Block.CodeBytes);
            _missedBic = BicNumber(2);
        }
        else if (_sinceBlock == BlockBits + SlipBits)
        {
            Miss();
        }
        else if (!_synchronised && !IsLive && _searchedBits < MostMisses * BlockBits)
        {
            _searchedBits++;
        }
    }

    private bool TryBlock(bool isNear)
    {
        Array.Copy(_scrambler, 0, _word, 0, Block.CodeBytes);
        for (int position = 0, at = _oldest + Block.BicBits; position < Block.CodeBits; position++)
        {
            _word[position >> 3] ^= (byte)(_history[at + position] << (position & 7));
        }

        int wrong = _code.Correct(_word, 0);
        if (!BlockCode.IsSure(wrong, _word))
        {
            return false;
        }

        if (_synchronised && !isNear)
        {
            LoseSync();
        }
        else if (!_synchronised)
        {
            _frame.AddUnheard(_word, _searchedBits / BlockBits);
        }

        Counters.CorrectedBlocks += wrong > 0 ? 1 : 0;
        Counters.CorrectedBits += wrong;
        _synchronised = true;
        _sinceBlock = _misses = _searchedBits = 0;
        _frame.Add(_word, BicNumber(2), true);
        return true;
    }

    private void Miss()
    {
        _sinceBlock = SlipBits;
        _misses = _missedBic == 0 ? _misses + 1 : 1;
        _frame.Add(_missed, _missedBic, false);
        if (_misses > MostMisses)
        {
            LoseSync();
        }
    }

    private void LoseSync()
    {
        Counters.SyncLosses++;
        _synchronised = false;
        _frame.Flush();
    }

    /// <summary>The BIC that opens the last 288 bits, or 0.</summary>
    private int BicNumber(int mostWrongBits)
    {
        for (int number = 1; number <= 4; number++)
        {
            int difference = _bic ^ Block.Bic(number);
            for (int i = 0; i < mostWrongBits; i++)
            {
                difference &= difference - 1;
            }

            if (difference == 0)
            {
                return number;
            }
        }

        return 0;
    }
}
