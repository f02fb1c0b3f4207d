using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Holds each source's tables against the wanted content: confirms or refuses a candidate, and keeps checking it.</summary>
internal sealed class Examiner(Follower follower, Limits limits)
{
    private const int AppraiseEveryMs = 1000;

    private readonly Appraiser _appraiser = new(follower.Wanted, follower.Surroundings);
    private readonly LinkImporter _links = new(follower.Candidates, follower.Wanted, limits.UrlBytes);
    private bool _activeCarriesAll;

    private long NowMs => follower.Surroundings.NowMs;

    /// <summary>A service on a channel that is being tried has sent its GST1.</summary>
    public void Judge(Source source, Service service)
    {
        if (source.Tuner.State != TunerState.Receiving || source.Channel.Contradicts(source.Tuner.Identity))
        {
            return;
        }

        source.Channel.Identity |= source.Tuner.Identity;
        source.Channel.Stream = source.Tuner.Stream;
        Candidate? known = follower.Candidates.Find(source.Channel, service.Sid);
        int worth = _appraiser.Appraise(service, known != null && known.Origin == Reason.RegionalLink);
        NoteStation(source, service, worth);
        if (known != null)
        {
            known.Worth = worth;
        }

        Reason refusal = follower.Survey.IsRunning ? Reason.WrongContent : Refusal(source, known, worth);
        if (refusal != Reason.None)
        {
            source.Attempt.NoteRefusal(service.Sid, refusal);
            return;
        }

        Candidate? tried = source.Candidate;
        Candidate candidate = follower.Candidates.Add(
            source.Channel, service.Sid, tried == null ? Reason.FoundByScan : tried.Origin, true)!;
        bool news = candidate.LastResult != Reason.None || candidate.Channel.Stream != source.Channel.Stream || candidate.Pauses == 0;
        candidate.Channel.Stream = source.Channel.Stream;
        candidate.Worth = worth;
        candidate.Succeed();
        source.Confirm(candidate, service);
        source.Worth = worth;
        source.Shortfall = _appraiser.Shortfall;
        if (follower.Active == null && follower.Handovers.MayFillGap(source))
        {
            follower.Switchover.Activate(source, Reason.None);
        }
        else if (news)
        {
            follower.Reporter.Report(DecisionKind.Standby, candidate.Origin, source);
        }
    }

    /// <summary>The followed service has sent its tables again.</summary>
    public void Review(Source source, Service service, bool rowsChanged, bool linksChanged, bool offersChanged)
    {
        if (rowsChanged)
        {
            Adopt(source, service, _activeCarriesAll && service.Sid == follower.Wanted.Sid);
        }

        if (rowsChanged || linksChanged)
        {
            ImportLinks(source, service);
        }

        if (offersChanged)
        {
            follower.Reporter.OfferRelated(source, service);
        }
    }

    /// <summary>Why a confirmed source is no longer good for the wanted content, or <see cref="Reason.None"/>.</summary>
    public Reason CheckHealth(Source source)
    {
        Reason reason = source.CheckHealth();
        if (reason != Reason.None || NowMs - source.AppraisedAtMs < AppraiseEveryMs)
        {
            return reason;
        }

        int before = source.Worth;
        Appraise(source);
        if (source == follower.Active && source.Worth < before)
        {
            follower.Outage.NoteLessContent();
            follower.Candidates.ForgetWorths();
        }

        return _appraiser.Matches ? Reason.None : Reason.WrongContent;
    }

    /// <summary>Makes what the followed service carries the wanted content, or adds it to that.</summary>
    public void Adopt(Source source, Service service, bool learn)
    {
        bool regional = source.Candidate!.Origin == Reason.RegionalLink;
        if (learn)
        {
            follower.Wanted.Learn(service);
        }
        else
        {
            follower.Wanted.Extend(service, regional);
        }

        _activeCarriesAll = follower.Wanted.IsAllIn(service);
        Appraise(source);
        if (learn || regional)
        {
            follower.Candidates.ForgetWorths();
            follower.Ranking.BestWorth = learn || _activeCarriesAll ? source.Worth : follower.Ranking.BestWorth;
        }
    }

    public void ImportLinks(Source source, Service service)
    {
        _links.Import(service, source.Channel);
        if (follower.Candidates.Overflowed || follower.Wanted.Overflowed)
        {
            follower.Candidates.Overflowed = false;
            follower.Wanted.Overflowed = false;
            follower.Counters.OverLimit++;
            follower.Reporter.Report(DecisionKind.Fault, Reason.OverLimit, source);
        }
    }

    private Reason Refusal(Source source, Candidate? known, int worth)
    {
        if (!_appraiser.Matches)
        {
            return Reason.WrongContent;
        }

        if (follower.Wanted.Count == 0 || (known != null && known == follower.Candidates.Home))
        {
            return Reason.None;
        }

        return !_appraiser.IsUsable ? _appraiser.Shortfall
            : worth < source.Attempt.LeastWorth ? Reason.NoFuller
            : source.Tuner.MarginDb < source.Attempt.LeastMarginDb ? Reason.NoStronger
            : Reason.None;
    }

    private void NoteStation(Source source, Service service, int worth)
    {
        if (source.IsInternet)
        {
            return;
        }

        Station station = follower.Stations.Add(source.Channel, service.Sid);
        bool news = follower.Survey.IsRunning && station.SeenAtMs < follower.Survey.StartedAtMs;
        station.TakeName(service);
        station.MarginDb = source.Tuner.MarginDb;
        station.Worth = worth;
        station.SeenAtMs = NowMs;
        if (news)
        {
            follower.Reporter.Report(DecisionKind.Found, Reason.None, "TPEG service on air", source, source.Channel, service.Sid);
        }
    }

    private void Appraise(Source source)
    {
        source.Worth = _appraiser.Appraise(source.Service!, source.Candidate!.Origin == Reason.RegionalLink);
        source.AppraisedAtMs = NowMs;
        source.Shortfall = _appraiser.Shortfall;
        source.Candidate.Worth = source.Worth;
    }
}
