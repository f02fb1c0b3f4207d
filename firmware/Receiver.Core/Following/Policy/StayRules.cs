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
        if (state != TunerState.Tuning && source.IsLosingData
            && source.Candidate!.Signal.TroubleMs >= PatienceMs(source) + (source.HeldMs / HeldDivisor)
            && (source.IsLocked ? MayLeaveWeakSignal(source) : !MayBeADip(source)))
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
        rhythm.SettledPauseMs == 0 ? UnknownSilenceMs : Numbers.Max(ShortestSilenceMs, PausesInASilence * rhythm.PauseMs),
        rhythm.Silences, LongestSilenceMs);

    private bool MayLeaveWeakSignal(TunerStatus source) => (_situation.Active != null && _situation.Active != source)
        || (known.NowMs >= _situation.NextWeakLookMs && !known.OtherReaches(source.Channel.Bearer, source));

    // A strong signal that vanishes is usually back before a retune could end. With frequent tables, leaving costs less.
    private bool MayBeADip(TunerStatus source) =>
        source.Candidate!.Signal.EndedAbruptly && !source.Candidate.Rhythm.HasFrequentTables
        && known.NowMs - source.Candidate.Signal.SeenAtMs < DipMs + (source.Tuner.TuneCostMs(source.Channel.Bearer) / DipCostDivisor);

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

        if (!hasPartner && candidate.Signal.IsFading)
        {
            return PatienceInFadeMs;
        }

        if (known.NowMs - candidate.Signal.SeenAtMs <= LongestShadowMs
            && (HasRecovered(candidate) || HasRecovered(_situation.Home) || HasRecovered(_situation.Previous)))
        {
            return PatienceInShadowsMs;
        }

        return (source.IsOverdue && candidate.Rhythm.HasFrequentTables ? OverdueMs : LeastPatienceMs)
            + (ranking.HasAlternative(source) ? 0 : PatienceWithoutLinksMs)
            + (isHome ? Numbers.Min(_situation.FruitlessLooks * LeastPatienceMs, PatienceAfterLooksMs) : 0);
    }

    private bool HasRecovered(Candidate? candidate) =>
        candidate != null && candidate.Signal.RecoveredAtMs != 0 && known.NowMs - candidate.Signal.RecoveredAtMs < RecoveryMemoryMs;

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
        if (active == null || known.NowMs - source.SinceMs < (source.Candidate == _situation.Previous ? TrialMs : ArrivalMs))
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
