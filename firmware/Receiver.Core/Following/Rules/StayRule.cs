using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Says when a source that has the service is given up: when staying has cost more than searching would.</summary>
internal static class StayRule
{
    // Data has stopped after this many of the longest pauses, which allows for two lost frames.
    private const int PausesInASilence = 3;

    // A multiplexer may hold data back for a few seconds.
    private const int ShortestSilenceMs = 4000;

    // A dip and DAB's new lock take about a second, and the bound of 5 s on a handover allows no more.
    private const int LeastPatienceMs = 1100;

    // Searches that only led back add no more than this.
    private const int PatienceAfterSearchesMs = 3000;

    // A signal that is fading out will not get better, so the first real trouble is enough.
    private const int PatienceInFadeMs = 500;

    // Among shadows the next transmitter is no better off, so only trouble that outlasts them all counts.
    private const int PatienceInShadowsMs = 10000;

    // A shadow seldom hides a signal altogether for this long. The edge of its coverage does.
    private const int LongestShadowMs = 5000;

    // A recovery predicts the next for about as long as a car stays in one kind of street.
    private const int RecoveryMemoryMs = 120000;

    // With SNI this frequent a retune costs little more than a dip.
    private const int FrequentTablesMs = 2000;

    // A dip is given this fraction of a retune's time on top. More would break the bound on a handover.
    private const int DipCostDivisor = 4;

    // A search from a weak signal that only leads back doubles the wait for the next.
    private const int FirstSearchWaitMs = 5000;
    private const int LongestSearchWaitMs = 160000;

    /// <param name="source">A reception that has the service.</param>
    /// <param name="situation">That of its subscription.</param>
    /// <param name="hasPartner">Whether another tuner can search this bearer meanwhile.</param>
    /// <param name="hasAlternative">Whether anything but a scan could lead away from here.</param>
    public static Loss Check(Reception source, Situation situation, bool hasPartner, bool hasAlternative)
    {
        TunerState state = source.Tuner.State;
        if (state is TunerState.Faulted or TunerState.Idle)
        {
            return Loss.TunerFault;
        }

        if (state == TunerState.NoService)
        {
            return Loss.StreamMoved;
        }

        Candidate candidate = source.Candidate!;
        if (state == TunerState.Receiving && source.NowMs - source.SilentSinceMs > SilenceMs(candidate.Rhythm)
            && !source.IsFrameArriving)
        {
            return Loss.ServiceSilent;
        }

        bool maySearch = source.Steers && !hasPartner && IsSearchDue(situation);
        if (maySearch && hasAlternative && (situation.Active == null || source.Delivers) && HasJustLostAnotherLongFrame(source))
        {
            return Loss.LostFrames;
        }

        // A tuner that is locking anew is nearer to data than any retune could bring it.
        if (state == TunerState.Tuning || !source.IsLosingData
            || candidate.Signal.TroubleMs < PatienceMs(source, situation, hasPartner))
        {
            return Loss.None;
        }

        if (!source.Visit.IsLocked)
        {
            return MayBeADip(source) ? Loss.None : Loss.SignalLost;
        }

        return maySearch || (source.Steers && situation.Active != null && !source.Delivers) ? Loss.WeakSignal : Loss.None;
    }

    // A service that only pauses is given twice as long each time.
    private static int SilenceMs(Rhythm rhythm) => Numbers.Doubled(
        rhythm.SettledPauseMs == 0 ? Rhythm.UnknownPauseMs : Numbers.Max(ShortestSilenceMs, PausesInASilence * rhythm.PauseMs),
        rhythm.Silences,
        PausesInASilence * Rhythm.LongestPauseMs);

    private static bool IsSearchDue(Situation situation) => situation.FruitlessSearches == 0
        || situation.NowMs - situation.ReturnedAtMs >= Numbers.Doubled(
            FirstSearchWaitMs, situation.FruitlessSearches, LongestSearchWaitMs);

    // The shortest dip costs a whole frame. The rest of a long one is then free time, in which a link can be tried.
    private static bool HasJustLostAnotherLongFrame(Reception source) =>
        source.LostFrameAtMs == source.NowMs && source.Candidate!.Throughput.LostFrames > 1
        && source.Candidate.Rhythm.PauseMs >= Figures.LongestGroupMs + source.Visit.RetuneMs;

    // A strong signal that vanishes is usually back before a retune could end.
    private static bool MayBeADip(Reception source) =>
        source.Candidate!.Signal.EndedAbruptly && !HasFrequentTables(source.Candidate)
        && source.NowMs - source.Candidate.Signal.SeenAtMs < Figures.DipMs + (source.Visit.RetuneMs / DipCostDivisor);

    private static bool HasFrequentTables(Candidate candidate) => candidate.Rhythm.TablesMs is > 0 and <= FrequentTablesMs;

    /// <summary>The price of leaving, as the trouble that is borne first.</summary>
    private static int PatienceMs(Reception source, Situation situation, bool hasPartner)
    {
        Candidate candidate = source.Candidate!;
        long nowMs = source.NowMs;
        if (!hasPartner && candidate.Signal.IsFading)
        {
            return PatienceInFadeMs;
        }

        if (nowMs - candidate.Signal.SeenAtMs <= LongestShadowMs
            && (HasRecovered(candidate, nowMs) || HasRecovered(situation.Home, nowMs) || HasRecovered(situation.Previous, nowMs)))
        {
            return PatienceInShadowsMs;
        }

        int searches = candidate == situation.Home ? situation.FruitlessSearches : 0;
        return (source.IsOverdue && HasFrequentTables(candidate) ? Figures.OverdueMs : LeastPatienceMs)
            + Numbers.Min(searches * LeastPatienceMs, PatienceAfterSearchesMs);
    }

    private static bool HasRecovered(Candidate? candidate, long nowMs) =>
        candidate != null && candidate.Signal.RecoveredAtMs != 0 && nowMs - candidate.Signal.RecoveredAtMs < RecoveryMemoryMs;
}
