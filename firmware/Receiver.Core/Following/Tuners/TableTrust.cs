namespace Receiver.Core.Following;

/// <summary>
/// Whether the GST1 that a tuner last heard of one service still holds, or a newer one may have gone by unheard.
/// </summary>
internal sealed class TableTrust
{
    // A longer break may have hidden a GST1 that was sent out of turn.
    private const int BriefBreakMs = 5000;

    private long _heardAtMs;
    private long _brokenAtMs;
    private bool _hasLosses;
    private int _shortestMs;
    private int _evidence;

    public int Sid { get; private set; } = StreamListener.NoSid;

    public bool Holds { get; private set; }

    /// <summary>The shortest time from one GST1 to the next; 0 while unknown.</summary>
    public int PeriodMs => _evidence < 2 ? 0 : _shortestMs;

    public void Forget() => Sid = StreamListener.NoSid;

    /// <summary>The period is known from an earlier visit.</summary>
    public void Expect(int periodMs)
    {
        if (periodMs > 0)
        {
            NoteInterval(periodMs, true);
        }
    }

    public void NoteTables(int sid, long nowMs)
    {
        if (sid == Sid)
        {
            NoteInterval(Numbers.Span(_heardAtMs, nowMs), !_hasLosses);
        }
        else
        {
            _shortestMs = Figures.LongestTablesMs;
            _evidence = 0;
        }

        Sid = sid;
        _heardAtMs = nowMs;
        _brokenAtMs = 0;
        _hasLosses = false;
        Holds = true;
    }

    /// <summary>Bytes are missing. That matters in the last quarter of the SNI period, which allows for its jitter.</summary>
    public void NoteLoss(long nowMs)
    {
        _hasLosses = true;
        Holds &= nowMs - _heardAtMs < PeriodMs * 3 / 4;
    }

    public void NoteBreak(long nowMs)
    {
        if (_brokenAtMs == 0)
        {
            _brokenAtMs = nowMs;
        }
    }

    /// <summary>A frame begins, in a stream that has been open since the time given.</summary>
    public void NoteFrame(long openedAtMs, long nowMs)
    {
        if (_brokenAtMs != 0)
        {
            Holds &= openedAtMs - _brokenAtMs <= BriefBreakMs;
            _brokenAtMs = 0;
            NoteLoss(nowMs);
        }
    }

    // An interval with losses in it may hide a GST1, so it takes two of those, and the shorter counts.
    private void NoteInterval(int intervalMs, bool isHeardWhole)
    {
        if (intervalMs >= Rhythm.ShortestPauseMs && intervalMs < Figures.LongestTablesMs)
        {
            _shortestMs = Numbers.Min(_shortestMs, intervalMs);
            _evidence = Numbers.Min(_evidence + (isHeardWhole ? 2 : 1), 2);
        }
    }
}
