using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Whether the GST1 that a tuner last heard still holds, or a newer one may have gone by unheard.</summary>
internal sealed class TableTrust
{
    private Candidate? _candidate;
    private long _heardAtMs;
    private long _brokenAtMs;
    private bool _hasLosses;
    private bool _isDoubted;

    public bool HoldsFor(Candidate candidate) => candidate == _candidate && !_isDoubted;

    public void Forget() => _candidate = null;

    public void NoteTables(Candidate candidate, long nowMs)
    {
        if (candidate == _candidate)
        {
            candidate.Rhythm.NoteTables(nowMs - _heardAtMs, !_hasLosses);
        }

        _candidate = candidate;
        _heardAtMs = nowMs;
        _brokenAtMs = 0;
        _hasLosses = false;
        _isDoubted = false;
    }

    /// <summary>Bytes are missing. That matters in the last quarter of the SNI period, which allows for its jitter.</summary>
    public void NoteLoss(long nowMs)
    {
        _hasLosses = true;
        _isDoubted |= _candidate != null && nowMs - _heardAtMs >= _candidate.Rhythm.TablesMs * 3 / 4;
    }

    public void NoteBreak(long nowMs)
    {
        if (_brokenAtMs == 0)
        {
            _brokenAtMs = nowMs;
        }
    }

    /// <summary>The first frame after a break begins, in a stream that has been open since the time given.</summary>
    public void NoteReturn(long openedAtMs, long nowMs)
    {
        _isDoubted |= _brokenAtMs != 0 && openedAtMs - _brokenAtMs > BriefBreakMs;
        _brokenAtMs = 0;
        NoteLoss(nowMs);
    }
}
