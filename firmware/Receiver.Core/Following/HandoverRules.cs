namespace Receiver.Core.Following;

/// <summary>Says when a confirmed source may take over. All the hysteresis against ping-pong is here.</summary>
internal sealed class HandoverRules(Follower follower)
{
    private const int BetterByDb = 3;
    private const int JustLeftMs = 60000;
    private const int HoldOutMs = 8000;
    private const int ProvenMs = 1000;

    // Tuners notice a tunnel up to one signal reading apart.
    private const int FreshReadingMs = 150;
    private const int WaitForHomeMs = 3000;

    private Candidate? _left;
    private long _leftAtMs;
    private int _bounces;

    private long NowMs => follower.Surroundings.NowMs;

    /// <summary>Each return to a marginal source doubles the time for which the next return is resisted.</summary>
    public void NoteHandover(Candidate? left, Candidate? taken)
    {
        _bounces = taken != null && taken == _left && taken.MarginDb < Source.SafeDb ? _bounces + 1 : 0;
        _left = left;
        _leftAtMs = NowMs;
    }

    /// <summary>Going back to the source that was just left takes a safe signal, unless nothing else turns up.</summary>
    public int LeastMarginDb(Candidate? candidate)
    {
        Candidate? home = follower.Candidates.Home;
        int holdOutMs = home != null && NowMs - home.SeenAtMs < HoldOutMs ? 3 * HoldOutMs : HoldOutMs;
        bool stranded = follower.Active == null && !follower.Outage.IsExcursion && NowMs - follower.Outage.StartedAtMs >= holdOutMs;
        return candidate == _left && NowMs - _leftAtMs < Numbers.Doubled(JustLeftMs, _bounces, 16 * JustLeftMs) && !stranded
            ? Source.SafeDb
            : 0;
    }

    public static int MarginToBeat(Source active) => Numbers.Max(Source.CleanDb, active.Tuner.MarginDb + BetterByDb);

    /// <summary>Whether the source may deliver while no other does.</summary>
    public bool MayFillGap(Source source)
    {
        Outage outage = follower.Outage;
        Candidate? home = follower.Candidates.Home;
        if (source.Candidate == home)
        {
            return true;
        }

        if (source.Tuner.MarginDb < LeastMarginDb(source.Candidate))
        {
            return false;
        }

        if (source.ConfirmedAtMs <= outage.StartedAtMs)
        {
            return !outage.IsAbrupt || NowMs - outage.StartedAtMs >= FreshReadingMs;
        }

        for (int i = 0; outage.IsAbrupt && i < follower.Sources.Length; i++)
        {
            if (follower.Sources[i].Candidate == home && follower.Sources[i].IsLocked)
            {
                return NowMs - source.ConfirmedAtMs >= WaitForHomeMs;
            }
        }

        return true;
    }

    /// <summary>Why the standby should replace a source that still delivers, or <see cref="Reason.None"/>.</summary>
    public Reason Compare(Source standby, Source active)
    {
        int marginDb = standby.Tuner.MarginDb;
        if (standby.IsInternet || standby.Worth == 0)
        {
            return Reason.None;
        }

        if (active.IsInternet)
        {
            return Reason.BroadcastReturned;
        }

        if (standby.Worth > active.Worth && marginDb >= Source.SafeDb && NowMs - standby.ConfirmedAtMs >= ProvenMs)
        {
            return Reason.FullerService;
        }

        // Less content is accepted only when errors are about to start.
        int leaveBelowDb = standby.Worth >= active.Worth ? Source.SafeDb : Source.CleanDb + 1;
        bool stronger = marginDb >= MarginToBeat(active) && marginDb >= LeastMarginDb(standby.Candidate);
        return active.Tuner.MarginDb < leaveBelowDb && stronger ? Reason.StrongerSignal : Reason.None;
    }
}
