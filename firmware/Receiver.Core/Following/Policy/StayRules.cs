using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Says when a tuner that has found the service gives it up: when staying has cost more than looking would.</summary>
internal sealed class StayRules(Knowledge known, CandidateRanking ranking)
{
    private readonly Situation _situation = known.Situation;

    /// <summary>Why the tuner leaves, or <see cref="Loss.None"/>.</summary>
    public Loss Check(TunerStatus source)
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

        bool isSilent = known.NowMs - source.SilentSinceMs > SilenceMs(source.Candidate!.Rhythm);
        if (state == TunerState.Receiving && isSilent && !source.IsFrameArriving)
        {
            return Loss.ServiceSilent;
        }

        // A tuner that is locking anew is nearer to data than any retune could bring it.
        if (state != TunerState.Tuning && source.IsLosingData && source.Candidate!.Signal.TroubleMs >= PatienceMs(source)
            && (!source.IsLocked || MayLeaveWeakSignal(source)))
        {
            return source.IsLocked ? Loss.WeakSignal : Loss.SignalLost;
        }

        return source.State != SourceState.Confirmed ? Loss.None
            : source == _situation.Active ? CheckActive(source)
            : CheckStandby(source);
    }

    /// <summary>Whether a service has gone on for too long without saying what it carries.</summary>
    public bool LacksTables(TunerStatus source) =>
        source.State == SourceState.Confirming && known.NowMs - source.SinceMs > LongestTablesMs;

    // A service that only pauses is given twice as long each time.
    private static int SilenceMs(Rhythm rhythm) => Numbers.Doubled(
        rhythm.PauseMs == 0 ? UnknownSilenceMs : Numbers.Max(ShortestSilenceMs, PausesInASilence * rhythm.PauseMs),
        rhythm.Silences, LongestSilenceMs);

    private bool MayLeaveWeakSignal(TunerStatus source) => (_situation.Active != null && _situation.Active != source)
        || (known.NowMs >= _situation.NextWeakLookMs && !known.OtherReaches(source.Channel.Bearer, source));

    /// <summary>The price of leaving, as the trouble that is borne first.</summary>
    private int PatienceMs(TunerStatus source)
    {
        Candidate candidate = source.Candidate!;
        bool isHome = candidate == _situation.Home;
        bool hasPartner = known.OtherReaches(source.Channel.Bearer, source);
        if (hasPartner && isHome && _situation.IsAbrupt)
        {
            return TunnelMs;
        }

        if (!hasPartner && IsRecent(candidate.Signal.LeftShadowAtMs))
        {
            return known.NowMs - candidate.Signal.SeenAtMs > LongestShadowMs ? LeastPatienceMs : PatienceInCityMs;
        }

        int tablesMs = candidate.Rhythm.TablesMs == 0 ? UsualTablesMs : candidate.Rhythm.TablesMs;
        int patienceMs = source.IsOverdue && tablesMs <= FrequentTablesMs ? OverdueMs : LeastPatienceMs;
        patienceMs += ranking.HasAlternative(source) ? 0 : PatienceWithoutLinksMs;
        patienceMs += isHome ? Numbers.Min(_situation.FruitlessLooks * LeastPatienceMs, PatienceInShadowsMs) : 0;
        if (HasRecovered(candidate) || HasRecovered(_situation.Home) || HasRecovered(_situation.Previous))
        {
            // As the mean sinks to the poor margin, the trouble is more likely the edge of the coverage than a shadow.
            int priceMs = PatienceInShadowsMs + Numbers.Min(tablesMs / 2, LongestTablesPriceMs) + source.HeldMs;
            int aboveDb = Numbers.Max(0, Numbers.Min(candidate.Signal.MeanDb, SafeDb) - PoorDb);
            patienceMs += priceMs * aboveDb / (SafeDb - PoorDb);
        }

        return patienceMs;
    }

    private bool HasRecovered(Candidate? candidate) => candidate != null && IsRecent(candidate.Signal.RecoveredAtMs);

    private bool IsRecent(long atMs) => atMs != 0 && known.NowMs - atMs < RecoveryMemoryMs;

    // With no other tuner that can look, the delivering one has to leave its source to do so.
    private Loss CheckActive(TunerStatus source) =>
        source.Worth < _situation.BestWorth && !source.IsInternet && known.NowMs >= _situation.NextFullerLookMs
        && ranking.Best(source, source.Worth + 1, true) != null
            ? Loss.PartialService
            : Loss.None;

    // Looking round leaves the receiver without a standby, so only a poor one is given up, and only while that can be afforded.
    private Loss CheckStandby(TunerStatus source)
    {
        TunerStatus? active = _situation.Active;
        if (active == null || known.NowMs - source.SinceMs < TrialMs)
        {
            return Loss.None;
        }

        int meanDb = source.Candidate!.Signal.MeanDb;
        int activeDb = active.Candidate!.Signal.MeanDb;
        return meanDb <= CleanDb && meanDb <= activeDb ? Loss.WeakSignal
            : activeDb >= SafeDb && source.Worth < _situation.BestWorth && ranking.Best(source, source.Worth + 1, false) != null
                ? Loss.PartialService
            : Loss.None;
    }
}
