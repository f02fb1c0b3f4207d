using System;

namespace Receiver.Hal.Darc;

/// <summary>
/// Keeps the last frame's worth of blocks and recognises a frame, by its BICs, when its last block arrives. So the first frame
/// is corrected too. Blocks pass at once, except that those behind a bad one wait until it is restored or given up.
/// </summary>
internal sealed class FrameBuffer(BlockListener listener, BlockCode code, BitCounters counters)
{
    private const int Slots = FrameLayout.LongestFrame;

    // No other frame has more than 60 of BIC 3 in a row.
    private const int RunOfFrameC = 61;
    private const int FewestMatches = 128;

    // A good block's wrong BIC rules a layout out; a bad block's may be noise.
    private const int Mismatch = 3;

    private readonly byte[] _words = new byte[Slots * Block.CodeBytes];
    private readonly byte[] _bics = new byte[Slots];
    private readonly bool[] _isGood = new bool[Slots];
    private readonly VerticalCode _vertical = new(code);
    private int _next;
    private int _held;
    private int _waiting;
    private int _unheard;
    private int _bic3Run;
    private int _sinceFrame;

    public FrameType Type { get; private set; } = FrameType.Unknown;

    /// <param name="word">The descrambled bits.</param>
    /// <param name="bic">0 if it was unreadable.</param>
    /// <param name="isCodeWord">Whether the parity holds.</param>
    public void Add(byte[] word, int bic, bool isCodeWord)
    {
        Array.Copy(word, 0, _words, _next * Block.CodeBytes, Block.CodeBytes);
        _bics[_next] = (byte)bic;
        _isGood[_next] = isCodeWord && (bic == 0 || bic == FrameLayout.ParityBic || DarcCrc.BlockHolds(word, 0));
        if (bic != 0 && isCodeWord)
        {
            _bic3Run = bic == 3 ? Numbers.Min(_bic3Run + 1, RunOfFrameC) : 0;
        }

        if (_bic3Run == RunOfFrameC)
        {
            Type = FrameType.C;
        }

        _next = (_next + 1) % Slots;
        _held += _held < Slots ? 1 : 0;
        _sinceFrame += _sinceFrame < Slots ? 1 : 0;
        _waiting++;

        bool ended = _sinceFrame >= FewestMatches && (EndFrame(FrameType.B) || EndFrame(FrameType.A0) || EndFrame(FrameType.A1));
        Release(ended || _bic3Run == RunOfFrameC ? 0 : Slots - 1);
    }

    /// <summary>Keeps places for blocks from before sync was found, in case their frame restores them.</summary>
    public void AddUnheard(byte[] anyWord, int count)
    {
        for (_unheard = 0; _unheard < count; _unheard++)
        {
            Add(anyWord, 0, false);
        }
    }

    /// <summary>The blocks to come do not continue these.</summary>
    public void Flush()
    {
        // What came after the last block with a BIC was no block at all.
        int noise = 0;
        while (noise < _waiting && !_isGood[Slot(noise + 1)] && _bics[Slot(noise + 1)] == 0)
        {
            noise++;
        }

        _next = Slot(noise);
        _waiting -= noise;
        Release(0);
        _held = _bic3Run = _sinceFrame = 0;
    }

    /// <summary>Age 1 is the newest block.</summary>
    private int Slot(int age) => age <= _next ? _next - age : _next - age + Slots;

    private bool EndFrame(FrameType type)
    {
        if (!EndsHere(type))
        {
            return false;
        }

        int length = FrameLayout.Length(type);
        for (int index = 0; index < length; index++)
        {
            int slot = Slot(length - index);
            int row = FrameLayout.Row(type, index);
            _isGood[slot] &= length - index <= _held;
            _bics[slot] = (byte)FrameLayout.BicNumber(type, index);
            if (row != FrameLayout.NoRow)
            {
                _vertical.Place(row, slot);
            }
        }

        _vertical.Restore(_words, _isGood);

        for (int age = 1; age <= _waiting && age <= length; age++)
        {
            counters.RestoredBlocks += _vertical.WasRestored(FrameLayout.Row(type, length - age)) ? 1 : 0;
        }

        Type = type;
        counters.Frames++;
        _sinceFrame = 0;
        return true;
    }

    private bool EndsHere(FrameType type)
    {
        int length = FrameLayout.Length(type);
        int matches = 0;
        int doubt = 0;
        for (int age = 1; age <= length && age <= _held && doubt < Mismatch; age++)
        {
            int slot = Slot(age);
            if (_bics[slot] == FrameLayout.BicNumber(type, length - age))
            {
                matches++;
            }
            else if (_bics[slot] != 0)
            {
                doubt += _isGood[slot] ? Mismatch : 1;
            }
        }

        return doubt < Mismatch && matches >= FewestMatches && _held >= FrameLayout.InformationRows;
    }

    private void Release(int mostWaiting)
    {
        for (; _waiting > 0 && (_waiting > mostWaiting || _isGood[Slot(_waiting)]); _waiting--)
        {
            int slot = Slot(_waiting);
            bool wasHeard = _unheard == 0;
            _unheard -= wasHeard ? 0 : 1;
            if (!_isGood[slot])
            {
                counters.LostBlocks += wasHeard ? 1 : 0;
            }
            else if (_bics[slot] == FrameLayout.ParityBic || !DarcCrc.BlockHolds(_words, slot * Block.CodeBytes))
            {
                counters.ParityBlocks++;
            }
            else
            {
                counters.InformationBlocks++;
                listener.OnBlock(_words, slot * Block.CodeBytes);
            }
        }
    }
}
