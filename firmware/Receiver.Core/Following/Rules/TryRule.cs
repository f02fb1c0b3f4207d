using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Says when a try leaves a channel whatever its streams hold, as early as the bearer allows.</summary>
internal static class TryRule
{
    // The first reading after a lock can be wild.
    private const int SettleMs = 200;

    // Drivers end their own wait for the service list well before this.
    private const int LongestListMs = 30000;

    // Against ping-pong, the source before the last is not taken at a marginal signal for so long. Each return doubles that.
    private const int JustLeftMs = 60000;
    private const int LongestJustLeftMs = 960000;

    public static Refusal CheckChannel(Visit visit, int leastMarginDb)
    {
        TunerState state = visit.Tuner.State;
        if (!visit.IsLocked)
        {
            // A dip must not cost what the try has already waited for.
            bool isDip = visit.SafeAtMs != 0 && visit.NowMs - visit.SafeAtMs < Figures.DipMs + visit.RetuneMs;
            return state == TunerState.Tuning || (state == TunerState.NoSignal && isDip) ? Refusal.None
                : state == TunerState.NoSignal ? Refusal.NoSignal
                : Refusal.TunerFault;
        }

        // The signal is judged once, by its first steady readings. Later dips are no reason to waste the try.
        long lockedMs = visit.NowMs - visit.LockedAtMs;
        if (lockedMs >= SettleMs && lockedMs < 2 * SettleMs && visit.Tuner.MarginDb < leastMarginDb)
        {
            return Refusal.NoStronger;
        }

        bool hasNoStream = state == TunerState.NoService || (state == TunerState.Locked && lockedMs > LongestListMs);
        return !hasNoStream ? Refusal.None : visit.EarlierRefusal == Refusal.None ? Refusal.NoTpeg : visit.EarlierRefusal;
    }

    /// <summary>A search is choosy at first, and takes any signal in the end.</summary>
    public static int LeastMarginDb(Channel channel, Situation situation, bool hasPassedBand)
    {
        Candidate? left = situation.Left;
        if (left == null)
        {
            return 0;
        }

        bool isLeft = left.Channel.IsSamePlace(channel);
        if (situation.Goal == Goal.FullerSource)
        {
            return isLeft ? 0 : ChoiceRule.LeastMarginDb(situation);
        }

        if (!isLeft && situation.Previous != null && situation.Previous.Channel.IsSamePlace(channel)
            && situation.NowMs - situation.HandoverAtMs < Numbers.Doubled(JustLeftMs, situation.PingPongs, LongestJustLeftMs))
        {
            return Figures.SafeDb;
        }

        if (hasPassedBand || (isLeft && situation.IsAbrupt))
        {
            return 0;
        }

        // A weak signal still brings short components, so it is worth going back to. And any signal is better than a lost one.
        return (isLeft ? left.Rhythm.IsFragile : left.Refusal != Refusal.NoSignal) ? Figures.CleanDb : 0;
    }
}
