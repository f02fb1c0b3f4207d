using static Receiver.Core.Following.Figures;

namespace Receiver.Core.Following;

/// <summary>What the signal of one candidate has done while a tuner was there.</summary>
internal sealed class SignalHistory
{
    // The mean margin forgets over this many readings: longer than a shadow, shorter than a fade at the edge.
    private const int MeanReadings = 80;

    // The usual margin forgets over this many: a minute, which is longer than most such fades.
    private const int UsualReadings = 600;

    // Shadows seldom keep the mean this far below the usual margin. The edge of the coverage does.
    private const int FadeDb = 6;

    // The car has moved too far for an older margin to mean much.
    private const int SignalMemoryMs = 20000;

    // A safe signal that is gone this soon has met a tunnel or a bridge, and not the edge of its coverage.
    private const int AbruptWithinMs = 400;

    // Trouble drains at this fraction of its rate, so a source that loses under a quarter of the time is kept.
    private const int TroubleDrain = 3;

    private const int Scale = 1024;
    private const int NoLockDb = -3;
    private const int LongestTroubleMs = 60000;

    private long _sampledAtMs;
    private long _readAtMs;
    private long _safeAtMs;
    private int _mean;
    private int _usual;
    private int _trouble;
    private bool _wasUnsafe;

    /// <summary>When it was last locked; 0 for never.</summary>
    public long SeenAtMs { get; private set; }

    /// <summary>The margin at that time.</summary>
    public int MarginDb { get; private set; }

    public int MeanDb => _mean / Scale;

    /// <summary>Whether it has sunk so far, and for so long, that the car is leaving the coverage.</summary>
    public bool IsFading => _usual - _mean >= FadeDb * Scale;

    /// <summary>Whether it was safe until just before it was last seen.</summary>
    public bool EndedAbruptly => SeenAtMs - _safeAtMs <= AbruptWithinMs;

    /// <summary>When it last rose from below the safe margin to above it; 0 for never.</summary>
    public long RecoveredAtMs { get; private set; }

    /// <summary>The time in which data was lately lost on this visit. Good reception drains it.</summary>
    public int TroubleMs => _trouble / TroubleDrain;

    /// <summary>Whether the last minute's margin has been at least this, and it is neither fading nor still rising.</summary>
    public bool IsSteadyFrom(int marginDb) => _usual >= marginDb * Scale && !IsFading && _mean - _usual < CleanDb * Scale;

    public void Reset()
    {
        SeenAtMs = 0;
        _safeAtMs = 0;
        RecoveredAtMs = 0;
        _trouble = 0;
    }

    public void BeginVisit(long nowMs)
    {
        _sampledAtMs = nowMs;
        _trouble = 0;
    }

    public void Sample(long nowMs, bool isLocked, int marginDb, bool isLosingData)
    {
        int elapsedMs = (int)Numbers.Earlier(nowMs - _sampledAtMs, LongestTroubleMs);
        _sampledAtMs = nowMs;
        _trouble = isLosingData
            ? Numbers.Min(_trouble + (TroubleDrain * elapsedMs), TroubleDrain * LongestTroubleMs)
            : Numbers.Max(_trouble - elapsedMs, 0);
        if (isLocked)
        {
            NoteLock(nowMs, marginDb);
        }

        if (nowMs - _readAtMs >= ReadingMs)
        {
            _readAtMs = nowMs;
            NoteReading(nowMs, isLocked ? marginDb : NoLockDb);
        }
    }

    private void NoteLock(long nowMs, int marginDb)
    {
        if (SeenAtMs == 0 || nowMs - SeenAtMs > SignalMemoryMs)
        {
            _mean = marginDb * Scale;
            _usual = _mean;
            _wasUnsafe = marginDb < SafeDb;
        }

        SeenAtMs = nowMs;
        MarginDb = marginDb;
        if (marginDb >= SafeDb)
        {
            _safeAtMs = nowMs;
        }
    }

    private void NoteReading(long nowMs, int marginDb)
    {
        // A bridge says nothing about the coverage.
        if (marginDb != NoLockDb || !EndedAbruptly)
        {
            _mean += ((marginDb * Scale) - _mean) / MeanReadings;
            _usual += ((marginDb * Scale) - _usual) / UsualReadings;
        }

        RecoveredAtMs = _wasUnsafe && marginDb >= SafeDb ? nowMs : RecoveredAtMs;
        _wasUnsafe = marginDb < SafeDb;
    }
}
