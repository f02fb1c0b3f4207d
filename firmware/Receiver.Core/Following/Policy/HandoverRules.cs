using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Says when a confirmed tuner starts to deliver.</summary>
internal sealed class HandoverRules(Knowledge known)
{
    private readonly Situation _situation = known.Situation;

    /// <summary>Why the tuner should deliver from now on, or <see cref="Takeover.None"/>.</summary>
    public Takeover Check(TunerStatus source)
    {
        TunerStatus? active = _situation.Active;
        if (source.State != SourceState.Confirmed || source == active)
        {
            return Takeover.None;
        }

        if (active != null)
        {
            return Compare(source, active);
        }

        return source.Candidate == _situation.Home ? Takeover.Returned
            : ShouldWaitForHome(source) ? Takeover.None
            : source.IsInternet ? Takeover.LastResort
            : _situation.Goal == Goal.FullerSource && source.Candidate!.Origin != Origin.RegionalLink ? Takeover.FullerService
            : Takeover.FillsGap;
    }

    /// <summary>The best of the tuners that should.</summary>
    public TunerStatus? Choose()
    {
        TunerStatus? best = null;
        for (int i = 0; i < known.Tuners.Length; i++)
        {
            TunerStatus source = known.Tuners[i];
            if (Check(source) != Takeover.None && (best == null || source.Worth > best.Worth
                || (source.Worth == best.Worth && source.Tuner.MarginDb > best.Tuner.MarginDb)))
            {
                best = source;
            }
        }

        return best;
    }

    // Tuners notice both ends of a tunnel at slightly different times. Components are held meanwhile, so waiting loses nothing.
    private bool ShouldWaitForHome(TunerStatus source)
    {
        if (!_situation.IsAbrupt)
        {
            return false;
        }

        if (source.SinceMs <= _situation.SinceMs)
        {
            return _situation.OutageMs < ReadingMs + TickMs;
        }

        TunerStatus? atHome = known.OtherAt(_situation.Home!.Channel, source);
        return atHome != null && atHome.IsLocked && known.NowMs - source.SinceMs < TrialMs;
    }

    private Takeover Compare(TunerStatus standby, TunerStatus active)
    {
        int marginDb = standby.Tuner.MarginDb;
        if (standby.IsInternet || standby.Worth == 0)
        {
            return Takeover.None;
        }

        if (active.IsInternet)
        {
            return Takeover.BroadcastReturned;
        }

        if (standby.Worth > active.Worth && marginDb >= SafeDb && known.NowMs - standby.SinceMs >= AppraiseMs)
        {
            return Takeover.FullerService;
        }

        // Less content is accepted only when errors are about to start.
        bool isEqual = standby.Worth >= active.Worth;
        bool isStronger = active.Tuner.MarginDb < (isEqual ? SafeDb : CleanDb + 1)
            && marginDb >= Numbers.Max(CleanDb, active.Tuner.MarginDb + BetterByDb);
        bool isSurer = isEqual && marginDb >= CleanDb && (active.State != SourceState.Confirmed || active.IsLosingData);
        return isStronger || isSurer ? Takeover.StrongerSignal : Takeover.None;
    }
}
