using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Decides which source delivers: confirms candidates by ACID, notices the loss of the followed one, and hands over.</summary>
internal sealed class Follower
{
    private const int TickMs = 50;
    private const int AppraiseEveryMs = 1000;
    private const int AbruptWithinMs = 400;
    private const int ShortestHoldMs = 200;

    private readonly Appraiser _appraiser;
    private readonly LinkImporter _links;
    private readonly Dispatcher _dispatcher;
    private readonly Survey _survey;
    private readonly Channel _channel = new();
    private long _appraiseAtMs;
    private bool _stopped;
    private bool _activeCarriesAll;

    public Follower(Tuner[] tuners, ReceiverListener listener, Limits limits)
    {
        var gate = new Gate(this, listener);
        Unpacker = new Unpacker(limits.InflatedBytes);
        Sources = new Source[tuners.Length];
        Scanners = new Scanner[tuners.Length];
        for (int i = 0; i < tuners.Length; i++)
        {
            Sources[i] = new Source(i, tuners[i], limits, Unpacker, Counters, gate, Surroundings);
            Scanners[i] = new Scanner(tuners[i], i % 2 == 1 && tuners[i].Supports(Bearer.Dab));
        }

        Reporter = new Reporter(listener);
        Wanted = new WantedContent(limits.Components);
        Stations = new StationList(limits.Stations);
        Candidates = new CandidateList(limits, Sources);
        Ranking = new Ranking(Candidates, Sources, Outage, Surroundings);
        Handovers = new HandoverRules(this);
        _appraiser = new Appraiser(Wanted, Surroundings);
        _links = new LinkImporter(Candidates, Wanted, limits.UrlBytes);
        _dispatcher = new Dispatcher(this);
        _survey = new Survey(Sources, Scanners, Stations, Surroundings);
    }

    public Source[] Sources { get; }

    public Scanner[] Scanners { get; }

    public Unpacker Unpacker { get; }

    public StreamCounters Counters { get; } = new();

    public Surroundings Surroundings { get; } = new();

    public Outage Outage { get; } = new();

    public Reporter Reporter { get; }

    public WantedContent Wanted { get; }

    public StationList Stations { get; }

    public CandidateList Candidates { get; }

    public Ranking Ranking { get; }

    public HandoverRules Handovers { get; }

    /// <summary>The source that delivers.</summary>
    public Source? Active { get; private set; }

    public int HandoverCount { get; private set; }

    public bool IsSurveying => _survey.IsRunning;

    private long NowMs => Surroundings.NowMs;

    public long Poll(long nowMs)
    {
        if (NowMs == 0)
        {
            Outage.Begin(nowMs, Reason.None, nowMs, false);
        }

        Surroundings.Advance(nowMs);
        long nextMs = nowMs + TickMs;
        for (int i = 0; i < Sources.Length; i++)
        {
            nextMs = Numbers.Earlier(nextMs, Sources[i].Poll());
        }

        if (!_stopped)
        {
            Decide();
        }

        for (int i = 0; i < Sources.Length; i++)
        {
            nextMs = Sources[i].NeedsPoll ? nowMs : nextMs;
        }

        return nextMs;
    }

    /// <summary>Drops the present service for another; <see cref="StreamListener.NoSid"/> takes whatever the channel carries.</summary>
    public void Follow(int sid, Channel? channel, Reason reason)
    {
        Interrupt();
        Wanted.Reset(sid);
        Candidates.Clear();
        Handovers.NoteHandover(null, null);
        Ranking.BestWorth = 0;
        if (channel != null)
        {
            Candidates.Add(channel, sid, reason, true);
        }

        for (int i = 0; i < Stations.Count; i++)
        {
            if (Stations.At(i).Sid == sid)
            {
                Candidates.Add(Stations.At(i).Channel, sid, Reason.KnownStation, false);
            }
        }
    }

    public void Scan()
    {
        Interrupt();
        StartSurvey(true, Reason.Requested);
    }

    public void Stop()
    {
        Interrupt();
        _stopped = true;
        for (int i = 0; i < Sources.Length; i++)
        {
            Sources[i].Stop();
        }
    }

    public void AddAlternative(Source source, int frequencyKHz)
    {
        if (source == Active)
        {
            _channel.Set(source.Channel.Bearer, frequencyKHz, source.Channel.Identity);
            Candidates.Add(_channel, source.Sid, Reason.AlternativeFrequency, false);
        }
    }

    /// <summary>A service on a channel that is being tried has sent its GST1.</summary>
    public void Judge(Source source, Service service)
    {
        if (source.Tuner.State != TunerState.Receiving || source.Channel.Contradicts(source.Tuner.Identity))
        {
            return;
        }

        source.Channel.Identity |= source.Tuner.Identity;
        source.Channel.Stream = source.Tuner.Stream;
        Candidate? known = Candidates.Find(source.Channel, service.Sid);
        int worth = _appraiser.Appraise(service, known != null && known.Origin == Reason.RegionalLink);
        NoteStation(source, service, worth);
        if (known != null)
        {
            known.Worth = worth;
        }

        Reason refusal = _survey.IsRunning ? Reason.WrongContent : Refusal(source, known, worth);
        if (refusal != Reason.None)
        {
            source.Attempt.NoteRefusal(service.Sid, refusal);
            return;
        }

        Candidate? tried = source.Candidate;
        Candidate candidate = Candidates.Add(source.Channel, service.Sid, tried == null ? Reason.FoundByScan : tried.Origin, true)!;
        bool news = candidate.LastResult != Reason.None || candidate.Channel.Stream != source.Channel.Stream || candidate.Pauses == 0;
        candidate.Channel.Stream = source.Channel.Stream;
        candidate.Worth = worth;
        candidate.Succeed();
        source.Confirm(candidate, service);
        source.Worth = worth;
        source.Shortfall = _appraiser.Shortfall;
        if (Active == null && Handovers.MayFillGap(source))
        {
            Activate(source, Reason.None);
        }
        else if (news)
        {
            Reporter.Report(DecisionKind.Standby, candidate.Origin, source);
        }
    }

    /// <summary>The followed service has sent its tables again.</summary>
    public void Review(Source source, Service service, bool rowsChanged, bool linksChanged, bool offersChanged)
    {
        if (rowsChanged)
        {
            Adopt(source, service, _activeCarriesAll && service.Sid == Wanted.Sid);
        }

        if (rowsChanged || linksChanged)
        {
            ImportLinks(source, service);
        }

        if (offersChanged)
        {
            Reporter.OfferRelated(source, service);
        }
    }

    /// <summary>Why a confirmed source is no longer good for the wanted content, or <see cref="Reason.None"/>.</summary>
    public Reason CheckHealth(Source source)
    {
        Reason reason = source.CheckHealth();
        if (reason != Reason.None || NowMs < _appraiseAtMs)
        {
            return reason;
        }

        int before = source.Worth;
        Appraise(source);
        if (source == Active && source.Worth < before)
        {
            Outage.NoteLessContent();
            Candidates.ForgetWorths();
        }

        return _appraiser.Matches ? Reason.None : Reason.WrongContent;
    }

    private void Decide()
    {
        if (!_survey.IsRunning && Wanted.Sid == StreamListener.NoSid && Candidates.Count == 0)
        {
            StartSurvey(false, Reason.NothingRemembered);
        }

        if (_survey.IsRunning)
        {
            StepSurvey();
            return;
        }

        WatchActive();
        for (int i = 0; i < Sources.Length; i++)
        {
            if (Sources[i] != Active)
            {
                _dispatcher.Steer(Sources[i]);
            }
        }

        _appraiseAtMs = NowMs >= _appraiseAtMs ? NowMs + AppraiseEveryMs : _appraiseAtMs;
        TakeOver();
        LookForBetter();
    }

    private void StartSurvey(bool whole, Reason reason)
    {
        _survey.Start(whole);
        if (!Outage.ScanReported && Sources.Length > 0)
        {
            Outage.ScanReported = true;
            _channel.Set(Bearer.None, 0, 0);
            Reporter.Report(DecisionKind.Scanning, reason, ReasonText.Of(reason), Sources[0], _channel, StreamListener.NoSid);
        }
    }

    private void StepSurvey()
    {
        _survey.Step();
        if (_survey.IsRunning)
        {
            return;
        }

        Station? best = Stations.Best(_survey.StartedAtMs);
        if (Wanted.Sid == StreamListener.NoSid && best != null)
        {
            Follow(best.Sid, best.Channel, Reason.BestOfScan);
        }
        else if (Candidates.Count > 0 || Wanted.Sid != StreamListener.NoSid)
        {
            Interrupt();
            Candidates.Home?.Succeed();
        }
    }

    private Reason Refusal(Source source, Candidate? known, int worth)
    {
        if (!_appraiser.Matches)
        {
            return Reason.WrongContent;
        }

        if (Wanted.Count == 0 || (known != null && known == Candidates.Home))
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

        Station station = Stations.Add(source.Channel, service.Sid);
        bool news = _survey.IsRunning && station.SeenAtMs < _survey.StartedAtMs;
        station.TakeName(service);
        station.MarginDb = source.Tuner.MarginDb;
        station.Worth = worth;
        station.SeenAtMs = NowMs;
        if (news)
        {
            Reporter.Report(DecisionKind.Found, Reason.None, "TPEG service on air", source, source.Channel, service.Sid);
        }
    }

    private void WatchActive()
    {
        Source? source = Active;
        if (source == null)
        {
            return;
        }

        Reason reason = CheckHealth(source);
        if (reason == Reason.None)
        {
            Ranking.BestWorth = Numbers.Max(Ranking.BestWorth, source.Worth);
            if (source.Tuner.MarginDb >= Source.SafeDb)
            {
                Outage.NoteSafeSignal();
            }

            return;
        }

        Candidate home = source.Candidate!;
        Lose(source, reason, reason == Reason.SignalLost && NowMs - source.SafeAtMs <= AbruptWithinMs);
        if (reason == Reason.SignalLost)
        {
            // A dropout that ends before the next frame is due costs less than any retune.
            _dispatcher.Try(source, home);
            source.Attempt.HoldUntilMs = Numbers.Later(NowMs + ShortestHoldMs, Outage.LastHeardAtMs + Source.OverdueMs);
        }
        else if (reason != Reason.TunerFault)
        {
            home.Fail(reason, NowMs, 0);
            home.TriedInThisOutage = true;
        }
    }

    private void TakeOver()
    {
        Source? best = null;
        Reason why = Reason.None;
        for (int i = 0; i < Sources.Length; i++)
        {
            Source source = Sources[i];
            if (source == Active || source.Phase != SourcePhase.Confirmed)
            {
                continue;
            }

            Reason reason = Active == null ? Reason.None : Handovers.Compare(source, Active);
            bool may = Active == null ? Handovers.MayFillGap(source) : reason != Reason.None;
            if (may && (best == null || source.Worth > best.Worth || (source.Worth == best.Worth && source.Tuner.MarginDb > best.Tuner.MarginDb)))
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
    private void LookForBetter()
    {
        Source? source = Active;
        if (source == null || source.IsInternet)
        {
            return;
        }

        bool weak = source.IsWeak && NowMs >= Outage.NextWeakLookMs;
        bool partial = (source.Worth < Ranking.BestWorth || source.Shortfall == Reason.OutOfCoverage) && NowMs >= Outage.NextFullerLookMs;
        int leastWorth = weak ? 1 : source.Worth + 1;
        if (!(weak || partial) || Ranking.Choose(source, leastWorth, true) == null)
        {
            return;
        }

        Candidate home = source.Candidate!;
        int leastMarginDb = weak ? HandoverRules.MarginToBeat(source) : Source.SafeDb;
        Lose(source, weak ? Reason.WeakSignal : source.Shortfall == Reason.None ? Reason.PartialService : source.Shortfall, false);
        Outage.MakeExcursion(leastMarginDb, leastWorth);
        home.TriedInThisOutage = true;
        _dispatcher.Steer(source);
    }

    private void Activate(Source source, Reason why)
    {
        Candidate candidate = source.Candidate!;
        Service service = source.Service!;
        Candidate? home = Candidates.Home;
        bool movedOn = candidate != home;
        if (movedOn && home != null)
        {
            HandoverCount++;
            Handovers.NoteHandover(home, candidate);
        }
        else if (!movedOn && Outage.Cause == Reason.ServiceSilent)
        {
            Source.NotePause(candidate, NowMs - Outage.LastHeardAtMs);
        }

        if (why == Reason.None)
        {
            bool fuller = Outage.LeastWorth > 1 && candidate.Origin != Reason.RegionalLink;
            why = !movedOn ? Reason.Returned : source.IsInternet ? Reason.LastResort : fuller ? Reason.FullerService : candidate.Origin;
        }

        Outage.End(NowMs, movedOn && home != null);
        Active = source;
        Candidates.Home = candidate;
        Adopt(source, service, Wanted.Count == 0);
        Reporter.Report(DecisionKind.Following, why, source);
        Reporter.ReplayTables(service);
        ImportLinks(source, service);
        if (movedOn)
        {
            Reporter.OfferRelated(source, service);
        }
    }

    private void Adopt(Source source, Service service, bool learn)
    {
        bool regional = source.Candidate!.Origin == Reason.RegionalLink;
        if (learn)
        {
            Wanted.Learn(service);
        }
        else
        {
            Wanted.Extend(service, regional);
        }

        _activeCarriesAll = Wanted.IsAllIn(service);
        Appraise(source);
        if (learn || regional)
        {
            Candidates.ForgetWorths();
            Ranking.BestWorth = learn || _activeCarriesAll ? source.Worth : Ranking.BestWorth;
        }
    }

    private void Appraise(Source source)
    {
        source.Worth = _appraiser.Appraise(source.Service!, source.Candidate!.Origin == Reason.RegionalLink);
        source.Shortfall = _appraiser.Shortfall;
        source.Candidate.Worth = source.Worth;
    }

    private void ImportLinks(Source source, Service service)
    {
        _links.Import(service, source.Channel);
        if (Candidates.Overflowed || Wanted.Overflowed)
        {
            Candidates.Overflowed = false;
            Wanted.Overflowed = false;
            Counters.OverLimit++;
            Reporter.Report(DecisionKind.Fault, Reason.OverLimit, source);
        }
    }

    private void Lose(Source source, Reason reason, bool abrupt)
    {
        Reporter.Report(DecisionKind.Lost, reason, source);
        Outage.Begin(NowMs, reason, source.HeardAtMs, abrupt);
        Candidates.BeginOutage();
        Active = null;
        source.Release();
    }

    private void Interrupt()
    {
        if (Active != null)
        {
            Lose(Active, Reason.Requested, false);
        }

        Outage.Begin(NowMs, Reason.Requested, NowMs, false);
        _survey.Cancel();
        _stopped = false;
        for (int i = 0; i < Sources.Length; i++)
        {
            Sources[i].Release();
            Scanners[i].Restart();
            if (Sources[i].IsInternet)
            {
                Sources[i].Stop();
            }
        }
    }
}
