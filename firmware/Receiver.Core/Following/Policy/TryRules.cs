using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Says when to give up a try that has not found a known SID yet, as early as the bearer allows.</summary>
internal sealed class TryRules(Knowledge known, SearchPlan[] plans)
{
    private readonly Situation _situation = known.Situation;

    /// <summary>Why the channel is left whatever its streams hold, or <see cref="Refusal.None"/>.</summary>
    public Refusal CheckChannel(TunerStatus source)
    {
        Tuner tuner = source.Tuner;
        if (!source.IsLocked)
        {
            // A dip must not cost what the try has already waited for.
            bool isDip = source.SafeAtMs != 0 && known.NowMs - source.SafeAtMs < DipMs + tuner.TuneCostMs(source.Channel.Bearer);
            return tuner.State == TunerState.Tuning || (tuner.State == TunerState.NoSignal && isDip) ? Refusal.None
                : tuner.State == TunerState.NoSignal ? Refusal.NoSignal
                : Refusal.TunerFault;
        }

        long lockedMs = known.NowMs - source.LockedAtMs;
        if (IsWrongStation(source))
        {
            return Refusal.WrongIdentity;
        }

        if (ShouldTryHomeFirst(source))
        {
            return Refusal.HomeFirst;
        }

        // The signal is judged once, by its first steady readings. Later dips are no reason to waste the try.
        if (lockedMs >= SettleMs && lockedMs < 2 * SettleMs && tuner.MarginDb < LeastMarginDb(source))
        {
            return Refusal.NoStronger;
        }

        bool hasNoStream = tuner.State == TunerState.NoService || (tuner.State == TunerState.Locked && lockedMs > LongestListMs);
        return !hasNoStream ? Refusal.None : source.EarlierRefusal == Refusal.None ? Refusal.NoTpeg : source.EarlierRefusal;
    }

    /// <summary>Why the open stream is left, or <see cref="Refusal.None"/>.</summary>
    public Refusal CheckStream(TunerStatus source)
    {
        if (source.Verdict != Refusal.None || source.Tuner.State != TunerState.Receiving)
        {
            return source.Verdict;
        }

        long openMs = known.NowMs - source.OpenedAtMs;
        int pauseMs = PauseMs(source.Candidate);
        if (source.StrangerRefusal == Refusal.None)
        {
            // Bytes without a header are the rest of a frame, and the next one may be ours.
            bool isQuiet = known.NowMs - source.BytesAtMs > Numbers.Max(source.DwellMs, QuietMs(source.Candidate, pauseMs));
            return isQuiet || openMs > LongestTablesMs ? Refusal.NoTables : Refusal.None;
        }

        bool isJudged = source.UnjudgedSid == StreamListener.NoSid;
        int waitMs = _situation.State == ReceiverState.Surveying ? SurveyGlanceMs
            : source.Candidate == null ? GlanceMs
            : Numbers.Max(GlanceMs, pauseMs + OverdueMs);
        bool waits = openMs < waitMs || (!isJudged && (source.FrameAtMs - source.OpenedAtMs < source.DwellMs)
            && (openMs < source.DwellMs || source.IsFrameArriving));
        return waits ? Refusal.None : isJudged ? source.StrangerRefusal : Refusal.NoTables;
    }

    /// <summary>The note by which the station is refused without listening to it again, if there is one.</summary>
    public ChannelNote? Recall(TunerStatus source)
    {
        ChannelNote? note = source.IsLocked && source.DwellMs == 0 ? known.Channels.Find(source.Channel) : null;
        if (note == null || note.Refusal == Refusal.None || !note.IsAbout(source.Tuner)
            || _situation.State == ReceiverState.Surveying)
        {
            return null;
        }

        // A place that has had the service is always listened to, and so is a candidate that was undecided.
        Candidate? tried = source.Candidate;
        if (tried != null && (tried.HasCarried || tried.Origin == Origin.Remembered || note.Refusal == Refusal.NoTables))
        {
            return null;
        }

        int memoryMs = note.Refusal is Refusal.NoTpeg or Refusal.ServiceAbsent ? IdentityMemoryMs
            : note.Refusal == Refusal.WrongContent && _situation.AvoidsWrongContent ? ContentMemoryMs
            : LongestRetryMs;
        return known.NowMs - note.RefusedAtMs < memoryMs ? note : null;
    }

    /// <summary>One tune answers every candidate on the channel, so the station is wrong only if it is wrong for all.</summary>
    public bool IsWrongStation(TunerStatus source) =>
        source.Candidate != null && source.Channel.Contradicts(source.Tuner.Identity)
        && (source.HasService || !known.Candidates.Expects(source.Channel, source.Tuner.Identity));

    /// <summary>How long an open stream may stay empty. A candidate that was found silent gets longer each time.</summary>
    private static int QuietMs(Candidate? tried, int pauseMs)
    {
        int firstMs = pauseMs > 0 ? (2 * pauseMs) + GlanceMs : tried == null ? LongestGroupMs : UnknownSilenceMs;
        int times = tried == null ? 0 : (2 * tried.Rhythm.Silences) + (tried.Refusal == Refusal.NoTables ? tried.Refusals : 0);
        return Numbers.Doubled(firstMs, times, SurveyDwellMs);
    }

    private int PauseMs(Candidate? candidate) =>
        candidate != null && candidate.Rhythm.SettledPauseMs > 0 ? candidate.Rhythm.PauseMs
        : _situation.Home == null || _situation.State == ReceiverState.Surveying ? 0
        : _situation.Home.Rhythm.SettledPauseMs;

    // At the end of a tunnel every signal returns at once, and the first one noticed is no reason to move.
    private bool ShouldTryHomeFirst(TunerStatus source)
    {
        Candidate? home = _situation.Home;
        Candidate? tried = source.Candidate;
        return _situation.IsInTunnel && home != null && !home.Channel.IsSamePlace(source.Channel)
            && home.Channel.Bearer == source.Channel.Bearer && known.OtherAt(home.Channel, source) == null
            && (tried == null || (tried.Refusal == Refusal.NoSignal && tried.RefusedAtMs >= _situation.SinceMs))
            && _situation.OutageMs >= TrialMs;
    }

    /// <summary>A search is choosy at first, and takes any signal in the end.</summary>
    private int LeastMarginDb(TunerStatus source)
    {
        bool isLeft = _situation.Left != null && _situation.Left.Channel.IsSamePlace(source.Channel);
        if (_situation.Goal == Goal.FullerSource)
        {
            return isLeft ? 0 : SafeDb;
        }

        long searchMs = known.NowMs - _situation.LeftAtMs;
        if (_situation.Goal == Goal.AnySource || searchMs >= LongestChoosingMs)
        {
            return 0;
        }

        if (!isLeft && _situation.Previous != null && _situation.Previous.Channel.IsSamePlace(source.Channel)
            && known.NowMs < _situation.AvoidPreviousUntilMs)
        {
            return SafeDb;
        }

        if (plans[source.Index].HasPassed || (isLeft && _situation.IsAbrupt))
        {
            return 0;
        }

        // A weak signal still brings short components, so it is worth going back to. And any signal is better than a lost one.
        Candidate left = _situation.Left!;
        return (isLeft ? left.Rhythm.IsFragile : left.Refusal != Refusal.NoSignal) ? CleanDb : 0;
    }
}
