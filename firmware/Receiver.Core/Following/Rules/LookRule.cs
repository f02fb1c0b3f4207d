namespace Receiver.Core.Following;

/// <summary>How much a look is called for.</summary>
internal enum Need
{
    None,

    /// <summary>Nothing is known to be missing, but there may be more.</summary>
    Curiosity,

    /// <summary>The driver is missing something.</summary>
    Lack,
}

/// <summary>
/// Says when a working source is left for a look at others. A look costs a retune, and a frame or the wait for a GST1. So the
/// waits between looks are multiples of that cost, and double each time that a look only leads back.
/// </summary>
internal static class LookRule
{
    /// <summary>Enough for a pass through a DAB band with ten ensembles. A slower band takes several looks.</summary>
    public const int LongestScanMs = 30000;

    // With short frames on DAB these are 20 s, 3 minutes, 6 minutes and 22 minutes.
    private const int FirstWaitInLack = 8;
    private const int LongestWaitInLack = 64;
    private const int FirstWaitInCuriosity = 2 * LongestWaitInLack;
    private const int LongestWaitInCuriosity = 512;

    /// <summary>A look starts as a frame ends, so that it costs no second one. Where no data flows, any second will do.</summary>
    public static bool MayStart(Reception active, bool isSecondTick)
    {
        Rhythm rhythm = active.Candidate!.Rhythm;
        bool isMoment = rhythm.DataAtMs == active.NowMs || (isSecondTick && (rhythm.PauseMs == 0 || active.IsOverdue));
        return isMoment && (!active.IsFrameArriving || active.Visit.FrameAtMs == active.NowMs);
    }

    /// <summary>
    /// A linked service may have more components than ours (ISO/TS 21219-9 9.21 a 2), which only a visit can tell.
    /// </summary>
    public static Need NeedForCandidate(Candidate? promising, Reception active, int bestWorth) =>
        promising == null ? Need.None
        : active.Worth < bestWorth || promising.IsWeighed ? Need.Lack
        : promising.IsLinked && active.Candidate!.Signal.IsSteadyFrom(Figures.AmpleDb) ? Need.Curiosity
        : Need.None;

    /// <summary>
    /// A scan is for any service that gives the driver nothing here, and for reviewing the receiver's own choice.
    /// </summary>
    public static Need NeedForScan(Reception active, Situation situation, Choice choice, bool knowsBetterService)
    {
        // Whoever asks for a service that has never been about this area may want it for another.
        if (active.Worth < WorthScale.Usable && active.Shortfall != Refusal.None)
        {
            return situation.UsableAtMs != 0 || choice == Choice.Scan ? Need.Lack : Need.Curiosity;
        }

        // A better service may yet show itself in the stream at hand.
        return choice != Choice.Scan || situation.NowMs - situation.HandoverAtMs < Figures.LongestCycleMs ? Need.None
            : knowsBetterService || situation.ServiceWorth < WorthScale.Traffic ? Need.Lack
            : Need.Curiosity;
    }

    public static bool IsDueForCandidate(Need need, Reception active, Situation situation) =>
        IsDue(need, active.Visit.RetuneMs + Numbers.Max(active.Candidate!.Rhythm.PauseMs, active.Candidate.Rhythm.TablesMs),
            situation);

    /// <summary>While the driver has no traffic events, the frames that a look cuts do not count.</summary>
    public static bool IsDueForScan(Need need, Reception active, Situation situation) =>
        need == Need.Lack && situation.ServiceWorth < WorthScale.Traffic
            ? IsDue(need, active.Visit.RetuneMs, situation)
            : IsDueForCandidate(need, active, situation);

    private static bool IsDue(Need need, int costMs, Situation situation)
    {
        int waitMs = need == Need.Lack
            ? Numbers.Doubled(FirstWaitInLack, situation.Looks, LongestWaitInLack) * costMs
            : Numbers.Doubled(FirstWaitInCuriosity, situation.Looks, LongestWaitInCuriosity) * costMs;
        return need != Need.None
            && (situation.LookedAtMs == 0 ? need == Need.Lack : situation.NowMs - situation.LookedAtMs >= waitMs);
    }
}
