using Receiver.Core.Dab;
using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>Takes TPEG out of the data groups that the chip gives, whole or in numbered pieces.</summary>
internal sealed class DabGroupReader(Si468xTuner tuner)
{
    private const int NoContinuity = -1;

    private readonly DataGroup _group = new();
    private int _continuity;
    private int _nextPiece;
    private int _crcBytes;

    // The end of a piece is held back, since it may turn out to be the group's CRC.
    private byte _lastButOne;
    private byte _last;

    public void Reset()
    {
        _group.Reset();
        _continuity = NoContinuity;
        _nextPiece = 0;
    }

    public void Take(DataBlock block)
    {
        byte[] data = block.Data;
        int end = block.Offset + block.Length;
        int piece = block.Pieces > 1 ? block.Sequence : 0;
        int pieces = block.Pieces;
        if (piece != _nextPiece && _nextPiece != 0)
        {
            tuner.PassGap();
        }

        bool goesOn = piece == 0 ? TakeStart(block) : piece == _nextPiece;
        if (goesOn && piece != 0)
        {
            // This overwrites the end of the block's header.
            data[block.Offset - 2] = _lastButOne;
            data[block.Offset - 1] = _last;
            tuner.Pass(data, block.Offset - _crcBytes, block.Length, false, block.HasErrors);
        }

        _nextPiece = goesOn && piece + 1 < pieces ? piece + 1 : 0;
        _lastButOne = data[end - 2];
        _last = data[end - 1];
    }

    // A damaged group is passed on all the same: TPEG's own CRCs save its sound components.
    private bool TakeStart(DataBlock block)
    {
        if (!_group.Read(block.Data, block.Offset, block.Length))
        {
            tuner.PassGap();
            return false;
        }

        bool isWhole = block.Pieces <= 1;
        bool damaged = isWhole && _group.IsDamaged;
        if (_group.IsRepeat || !(_group.Type == DataGroup.GeneralData || damaged))
        {
            return false;
        }

        // On air the index wraps early and may stand still, so only a step over a number is suspect, and it proves no gap.
        int continuity = block.Data[block.Offset + 1] >> 4;
        if (_continuity != NoContinuity && continuity > _continuity + 1 && !damaged)
        {
            tuner.Readings.Note(Oddity.LostBlocks);
        }

        _continuity = continuity;
        _crcBytes = _group.IsDamaged && !isWhole && _group.DataLength >= 2 ? 2 : 0;
        tuner.Pass(block.Data, _group.DataOffset, _group.DataLength - _crcBytes, true, block.HasErrors || damaged);
        return true;
    }
}
