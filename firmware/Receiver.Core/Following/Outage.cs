namespace Receiver.Core.Following;

/// <summary>What is known about the present break in delivery, and when the follower may next cause one itself.</summary>
internal sealed class Outage
{
    private const int FirstWeakLookMs = 5000;
    private const int LongestWeakLookMs = 80000;
    private const int FirstFullerLookMs = 20000;
    private const int LongestFullerLookMs = 160000;

    private int _weakLooks;
    private int _fullerLooks;
    private bool _chosen;

    public long StartedAtMs { get; private set; }

    /// <summary>Why the last source was left.</summary>
    public Reason Cause { get; private set; }

    /// <summary>When that source was last heard.</summary>
    public long LastHeardAtMs { get; private set; }

    /// <summary>Whether a good signal vanished at once, as in a tunnel.</summary>
    public bool IsAbrupt { get; private set; }

    /// <summary>Whether the follower left a working source to look for a better one, which must then meet the two minimums.</summary>
    public bool IsExcursion { get; private set; }

    public int LeastMarginDb { get; private set; }

    public int LeastWorth { get; private set; }

    public bool ScanReported { get; set; }

    public long NextWeakLookMs { get; private set; }

    public long NextFullerLookMs { get; private set; }

    public void Begin(long nowMs, Reason cause, long lastHeardAtMs, bool abrupt)
    {
        StartedAtMs = nowMs;
        Cause = cause;
        LastHeardAtMs = lastHeardAtMs;
        IsAbrupt = abrupt;
        ScanReported = false;
        _chosen = false;
        EndExcursion();
    }

    public void MakeExcursion(int leastMarginDb, int leastWorth)
    {
        IsExcursion = true;
        _chosen = true;
        LeastMarginDb = leastMarginDb;
        LeastWorth = leastWorth;
    }

    public void EndExcursion()
    {
        IsExcursion = false;
        LeastMarginDb = 0;
        LeastWorth = 0;
    }

    /// <summary>Each excursion that only led back home doubles the wait for the next.</summary>
    public void End(long nowMs, bool movedOn)
    {
        bool wasWeakLook = Cause == Reason.WeakSignal;
        if (movedOn || wasWeakLook)
        {
            _weakLooks = movedOn ? 0 : _weakLooks + 1;
            NextWeakLookMs = nowMs + Numbers.Doubled(FirstWeakLookMs, _weakLooks, LongestWeakLookMs);
        }

        if (movedOn || (_chosen && !wasWeakLook))
        {
            _fullerLooks = movedOn ? 0 : _fullerLooks + 1;
            NextFullerLookMs = nowMs + Numbers.Doubled(FirstFullerLookMs, _fullerLooks, LongestFullerLookMs);
        }

        IsAbrupt = false;
        _chosen = false;
        EndExcursion();
    }

    /// <summary>A signal that has recovered may be left at once when it next fades.</summary>
    public void NoteSafeSignal()
    {
        _weakLooks = 0;
        NextWeakLookMs = 0;
    }

    /// <summary>The car has left the coverage or a component has gone off air, so a look is due now.</summary>
    public void NoteLessContent()
    {
        _fullerLooks = 0;
        NextFullerLookMs = 0;
    }
}
