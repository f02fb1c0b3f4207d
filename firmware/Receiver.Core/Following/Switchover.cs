using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Starts and ends delivery: notices the loss of the followed source, and puts a confirmed one in its place.</summary>
internal sealed class Switchover(Follower follower)
{
    private const int AbruptWithinMs = 400;
    private const int ShortestHoldMs = 200;

    /// <summary>The source that delivers.</summary>
    public Source? Active { get; private set; }

    public int HandoverCount { get; private set; }

    private long NowMs => follower.Surroundings.NowMs;

    public void WatchActive()
    {
        Source? source = Active;
        if (source == null)
        {
            return;
        }

        Reason reason = follower.Examiner.CheckHealth(source);
        if (reason == Reason.None)
        {
            follower.Ranking.BestWorth = Numbers.Max(follower.Ranking.BestWorth, source.Worth);
            if (source.Tuner.MarginDb >= Source.SafeDb)
            {
                follower.Outage.NoteSafeSignal();
            }

            return;
        }

        Candidate home = source.Candidate!;
        Lose(source, reason, reason == Reason.SignalLost && NowMs - source.SafeAtMs <= AbruptWithinMs);
        if (reason == Reason.SignalLost || reason == Reason.StreamMoved)
        {
            // A dropout that ends before the next frame is due costs less than any retune.
            follower.Dispatcher.Try(source, home);
            source.Attempt.HoldUntilMs = Numbers.Later(NowMs + ShortestHoldMs, follower.Outage.LastHeardAtMs + Source.OverdueMs);
        }
        else if (reason != Reason.TunerFault)
        {
            home.Fail(reason, NowMs, 0);
            home.TriedInThisOutage = true;
        }
    }

    public void TakeOver()
    {
        Source? best = null;
        Reason why = Reason.None;
        for (int i = 0; i < follower.Sources.Length; i++)
        {
            Source source = follower.Sources[i];
            if (source == Active || source.Phase != SourcePhase.Confirmed)
            {
                continue;
            }

            Reason reason = Active == null ? Reason.None : follower.Handovers.Compare(source, Active);
            bool may = Active == null ? follower.Handovers.MayFillGap(source) : reason != Reason.None;
            if (may && (best == null || source.Worth > best.Worth
                || (source.Worth == best.Worth && source.Tuner.MarginDb > best.Tuner.MarginDb)))
            {
                best = source;
                why = reason;
            }
        }

        if (best != null)
        {
            Activate(best, why);
        }
    }

    /// <summary>With no other tuner that can look, the delivering one has to leave its source to do so.</summary>
    public void LookForBetter()
    {
        Source? source = Active;
        if (source == null || source.IsInternet)
        {
            return;
        }

        bool weak = source.IsWeak && NowMs >= follower.Outage.NextWeakLookMs;
        bool partial = (source.Worth < follower.Ranking.BestWorth || source.Shortfall == Reason.OutOfCoverage)
            && NowMs >= follower.Outage.NextFullerLookMs;
        int leastWorth = weak ? 1 : source.Worth + 1;
        if (!(weak || partial) || follower.Ranking.Choose(source, leastWorth, true) == null)
        {
            return;
        }

        Candidate home = source.Candidate!;
        int leastMarginDb = weak ? HandoverRules.MarginToBeat(source) : Source.SafeDb;
        Lose(source, weak ? Reason.WeakSignal : source.Shortfall == Reason.None ? Reason.PartialService : source.Shortfall, false);
        follower.Outage.MakeExcursion(leastMarginDb, leastWorth);
        home.TriedInThisOutage = true;
        follower.Dispatcher.Steer(source);
    }

    public void Activate(Source source, Reason why)
    {
        Candidate candidate = source.Candidate!;
        Service service = source.Service!;
        Candidate? home = follower.Candidates.Home;
        bool movedOn = candidate != home;
        if (movedOn && home != null)
        {
            HandoverCount++;
            follower.Handovers.NoteHandover(home, candidate);
        }
        else if (!movedOn && follower.Outage.Cause == Reason.ServiceSilent)
        {
            Source.NotePause(candidate, NowMs - follower.Outage.LastHeardAtMs);
        }

        if (why == Reason.None)
        {
            bool fuller = follower.Outage.LeastWorth > 1 && candidate.Origin != Reason.RegionalLink;
            why = !movedOn ? Reason.Returned : source.IsInternet ? Reason.LastResort : fuller ? Reason.FullerService : candidate.Origin;
        }

        follower.Outage.End(NowMs, movedOn && home != null);
        Active = source;
        follower.Candidates.Home = candidate;
        follower.Examiner.Adopt(source, service, follower.Wanted.Count == 0);
        follower.Reporter.Report(DecisionKind.Following, why, source);
        follower.Reporter.ReplayTables(service);
        follower.Examiner.ImportLinks(source, service);
        if (movedOn)
        {
            follower.Reporter.OfferRelated(source, service);
        }
    }

    public void Lose(Source source, Reason reason, bool abrupt)
    {
        follower.Reporter.Report(DecisionKind.Lost, reason, source);
        follower.Outage.Begin(NowMs, reason, source.HeardAtMs, abrupt);
        follower.Candidates.BeginOutage();
        Active = null;
        source.Release();
    }
}
