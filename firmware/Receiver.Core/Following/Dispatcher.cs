using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Keeps every tuner that is not delivering busy: with a candidate, with a scan, or waiting for the last source.</summary>
internal sealed class Dispatcher(Follower follower)
{
    private const int ShortTunnelMs = 8000;
    private const int UsualTunnelMs = 30000;
    private const int LongTunnelMs = 60000;
    private const int LongOutageMs = 45000;
    private const int LongestExcursionMs = 8000;
    private const int InternetAfterMs = 5000;
    private const int FlickerMs = 3000;
    private const int ScanSliceMs = 3000;
    private const int TunnelSliceMs = 1000;
    private const int ScanAtLeastEveryMs = 10000;
    private const int StandbyDwellMs = 3000;
    private const int WaitAtHomeMs = 500;
    private const int ShortestQuietMs = 3000;
    private const int LongestQuietMs = 10000;

    // A standby this strong is kept, and a followed signal this strong needs no scan behind it.
    private const int ComfortableDb = 9;

    private long NowMs => follower.Surroundings.NowMs;

    private long OutageMs => NowMs - follower.Outage.StartedAtMs;

    public void Steer(Source source)
    {
        if (source.Phase == SourcePhase.Trying && !EndTry(source))
        {
            return;
        }

        if (source.Phase == SourcePhase.Confirmed && !EndStandby(source))
        {
            return;
        }

        if (source.Tuner.State != TunerState.Faulted)
        {
            Assign(source);
        }
    }

    public void Try(Source source, Candidate candidate)
    {
        Candidate? home = follower.Candidates.Home;
        source.Try(candidate.Channel, candidate, candidate.Patience);
        source.Attempt.QuietMs = QuietMs(candidate);
        if (candidate != home)
        {
            source.Attempt.LeastMarginDb = Numbers.Max(follower.Outage.LeastMarginDb, follower.Handovers.LeastMarginDb(candidate));
            source.Attempt.LeastWorth = follower.Outage.LeastWorth;
            if (follower.Active == null ? !candidate.TriedInThisOutage : candidate.LastResult == Reason.None && candidate.SeenAtMs == 0)
            {
                follower.Reporter.Report(DecisionKind.Trying, candidate.Origin, source);
            }
        }
    }

    private int QuietMs(Candidate? candidate)
    {
        Candidate? model = candidate != null && candidate.Pauses > 0 ? candidate : follower.Candidates.Home;
        return model == null || model.Pauses == 0
            ? LongestQuietMs
            : Numbers.Max(ShortestQuietMs, Numbers.Min(3 * model.LongestPauseMs, Numbers.Max(LongestQuietMs, model.LongestPauseMs + 1000)));
    }

    private bool EndTry(Source source)
    {
        Reason reason = source.CheckAttempt();
        Candidate? candidate = source.Candidate;
        if (reason == Reason.None && source.IsInternet && follower.Active != null)
        {
            source.Stop();
            return true;
        }

        if (reason == Reason.None && candidate != null && ShouldTryHomeFirst(source, candidate))
        {
            Fail(source, candidate, Reason.HomeFirst);
            Try(source, follower.Candidates.Home!);
            return false;
        }

        if (reason == Reason.None || (reason == Reason.NoSignal && candidate != null && ShouldWaitAtHome(source, candidate)))
        {
            return false;
        }

        if (candidate != null && reason != Reason.TunerFault)
        {
            Fail(source, candidate, reason);
        }

        source.Release();
        return true;
    }

    // In a tunnel the last source is the likeliest to return, so its tuner stays there if another one can look round.
    private bool ShouldWaitAtHome(Source source, Candidate candidate) =>
        follower.Active == null && follower.Outage.IsAbrupt && OutageMs < UsualTunnelMs && candidate == follower.Candidates.Home
        && follower.Ranking.OthersReach(candidate.Channel.Bearer, source);

    // At the end of a tunnel every signal returns at once, and the first one noticed is no reason to move.
    private bool ShouldTryHomeFirst(Source source, Candidate candidate)
    {
        Candidate? home = follower.Candidates.Home;
        return follower.Active == null && follower.Outage.IsAbrupt && OutageMs < LongTunnelMs && source.IsLocked
            && home != null && home != candidate && candidate.TriedInThisOutage && candidate.LastResult == Reason.NoSignal
            && source.Tuner.Supports(home.Channel.Bearer) && !follower.Ranking.IsTaken(home.Channel, source)
            && source.Tuner.TuneCostMs(home.Channel.Bearer) <= source.Tuner.TuneCostMs(candidate.Channel.Bearer);
    }

    private void Fail(Source source, Candidate candidate, Reason reason)
    {
        bool isHome = candidate == follower.Candidates.Home;
        if ((reason != candidate.LastResult || (follower.Active == null && !candidate.TriedInThisOutage))
            && !(isHome && reason == Reason.NoSignal))
        {
            follower.Reporter.Report(DecisionKind.Refused, reason, source);
        }

        int tookMs = (int)Numbers.Earlier(NowMs - Numbers.Later(source.Attempt.StartedAtMs, source.Attempt.HoldUntilMs), 20000);
        candidate.Fail(reason, NowMs, source.IsInternet ? Numbers.Max(tookMs, InternetAfterMs) : tookMs);
        candidate.TriedInThisOutage = true;
        if (reason == Reason.HomeFirst)
        {
            candidate.RetryAtMs = 0;
            candidate.TriedInThisOutage = false;
        }

        if (isHome && follower.Outage.IsExcursion)
        {
            follower.Outage.EndExcursion();
            follower.Candidates.BeginOutage();
            candidate.TriedInThisOutage = true;
        }

        if (source.IsInternet)
        {
            source.Stop();
        }
    }

    private bool EndStandby(Source source)
    {
        Candidate candidate = source.Candidate!;
        Reason reason = follower.Examiner.CheckHealth(source);
        if (source.IsInternet && follower.Active != null)
        {
            source.Stop();
            return true;
        }

        if (reason != Reason.None)
        {
            Fail(source, candidate, reason == Reason.SignalLost ? Reason.NoSignal : reason);
            source.Release();
            return true;
        }

        // Looking round leaves the tuner without a standby, so it is done only while that can be afforded.
        Source? active = follower.Active;
        bool good = source.Tuner.MarginDb >= ComfortableDb && source.Worth >= follower.Ranking.BestWorth;
        bool needed = active == null || (active.Tuner.MarginDb < ComfortableDb && source.Tuner.MarginDb >= Source.CleanDb);
        if (good || needed || NowMs - source.ConfirmedAtMs < StandbyDwellMs || follower.Ranking.Choose(source, 0, false) == null)
        {
            return false;
        }

        candidate.RetryAtMs = NowMs + 1000;
        source.Release();
        return true;
    }

    private void Assign(Source source)
    {
        if (source.Tuner.Supports(Bearer.Url) && (follower.Active != null || follower.Outage.IsExcursion || OutageMs < InternetAfterMs))
        {
            return;
        }

        Scanner scanner = follower.Scanners[source.Index];
        bool mayScan = MayScan();
        if (mayScan && NowMs < scanner.SliceEndMs && Scan(source, scanner))
        {
            return;
        }

        Candidate? home = follower.Candidates.Home;
        bool reachesHome = follower.Active == null && home != null && source.Tuner.Supports(home.Channel.Bearer)
            && !follower.Ranking.IsTaken(home.Channel, source);
        bool overdue = reachesHome && follower.Outage.IsExcursion && OutageMs > LongestExcursionMs;
        Candidate? next = overdue ? null : follower.Ranking.Choose(source, follower.Outage.LeastWorth, false);
        bool starved = next != null && next.TriedInThisOutage && NowMs - scanner.SliceEndMs > ScanAtLeastEveryMs;
        if (mayScan && (next == null || starved) && Scan(source, scanner))
        {
            scanner.SliceEndMs = NowMs
                + (follower.Active == null && follower.Outage.IsAbrupt && OutageMs < UsualTunnelMs ? TunnelSliceMs : ScanSliceMs);
        }
        else if (next != null)
        {
            Try(source, next);
        }
        else if (reachesHome && !home!.IsUnfit && home.Channel.Bearer != Bearer.Url)
        {
            Try(source, home);
            source.Attempt.HoldUntilMs = follower.Outage.IsExcursion ? 0 : NowMs + WaitAtHomeMs;
        }
    }

    private bool MayScan()
    {
        Source? active = follower.Active;
        if (follower.Wanted.Sid == StreamListener.NoSid || follower.Outage.IsExcursion)
        {
            return false;
        }

        return active == null
            ? OutageMs >= ShortTunnelMs
                || !(follower.Outage.IsAbrupt || IsFirstTryUnderWay() || follower.Candidates.AnyLockedSince(NowMs - FlickerMs))
            : active.IsInternet || active.Tuner.MarginDb < ComfortableDb || active.Worth < follower.Ranking.BestWorth;
    }

    private bool IsFirstTryUnderWay()
    {
        for (int i = 0; i < follower.Sources.Length; i++)
        {
            Candidate? candidate = follower.Sources[i].Candidate;
            if (candidate != null && !candidate.TriedInThisOutage)
            {
                return true;
            }
        }

        return false;
    }

    // Another bearer can cost a change of firmware image, so a scan widens from the last one to the linked ones to all.
    private int BearersToScan(Source source)
    {
        Candidate? home = follower.Candidates.Home;
        if (follower.Active == null && home != null && OutageMs < UsualTunnelMs && source.Tuner.Supports(home.Channel.Bearer))
        {
            return 1 << (int)home.Channel.Bearer;
        }

        bool adrift = follower.Active == null || follower.Active.IsInternet;
        return follower.Candidates.Count == 0 || (adrift && OutageMs >= LongOutageMs) ? Scanner.AllBearers : follower.Candidates.Bearers;
    }

    private bool Scan(Source source, Scanner scanner)
    {
        int passes = scanner.Passes;
        do
        {
            if (!scanner.Next(BearersToScan(source)) || scanner.Passes > passes + 1)
            {
                return false;
            }
        }
        while (follower.Ranking.IsTaken(scanner.Channel, source) || follower.Candidates.IsWatched(scanner.Channel));

        source.Try(scanner.Channel, null, scanner.Passes % 3);
        source.Attempt.QuietMs = QuietMs(null);
        if (follower.Active == null && !follower.Outage.ScanReported)
        {
            follower.Outage.ScanReported = true;
            follower.Reporter.Report(
                DecisionKind.Scanning, follower.Candidates.Count == 0 ? Reason.NothingRemembered : Reason.NoLinkWorks, source);
        }

        return true;
    }
}
