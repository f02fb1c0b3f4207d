using Receiver.Core.Framing;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Wires the parts of service following together, runs them in turn, and carries out the user's commands.</summary>
internal sealed class Follower
{
    private readonly Situation _situation;
    private readonly Source[] _sources;
    private readonly Reporter _reporter;
    private readonly HandoverRules _handovers;
    private readonly ReplacementRule _replacement;
    private readonly Survey _survey;
    private readonly Confirmer _confirmer;
    private readonly Dispatcher _dispatcher;
    private long _appraiseAtMs;
    private bool _hasReportedSurvey;

    public Follower(Tuner[] tuners, ReceiverListener listener, Limits limits, Unpacker unpacker, StreamCounters counters)
    {
        Known = new Knowledge(tuners, limits);
        _situation = Known.Situation;
        var ranking = new CandidateRanking(Known);
        var plans = new SearchPlan[tuners.Length];
        var tries = new TryRules(Known, plans);
        _handovers = new HandoverRules(Known);
        _replacement = new ReplacementRule(Known);
        _survey = new Survey(Known);
        _reporter = new Reporter(listener, counters);
        Delivery = new Delivery(Known, listener, _reporter, limits);
        _confirmer = new Confirmer(Known, ranking, tries, _reporter);
        _dispatcher = new Dispatcher(Known, plans, ranking, tries, Delivery, _reporter);
        var gate = new StreamGate(Known, listener, _confirmer, _handovers, Delivery, _reporter);
        var news = new BearerNews(Known, _reporter);
        _sources = new Source[tuners.Length];
        for (int i = 0; i < tuners.Length; i++)
        {
            plans[i] = new SearchPlan(Known, ranking, Known.Tuners[i]);
            _sources[i] = new Source(
                Known.Tuners[i], Known.Surroundings, limits, limits.HeldBytes / tuners.Length, unpacker, counters, gate, news);
        }
    }

    public Knowledge Known { get; }

    public Delivery Delivery { get; }

    /// <summary>The tables that a tuner has of this service, or else the copy of the followed ones.</summary>
    public Sni.Service? FindTables(int sid)
    {
        Sni.Service? found = Delivery.LastTables.Sid == sid ? Delivery.LastTables : null;
        for (int i = 0; found == null && i < _sources.Length; i++)
        {
            found = _sources[i].Decoder.FindService(sid);
        }

        return found;
    }

    public long Poll(long nowMs)
    {
        // Commands before the first poll came at an unknown time.
        bool isFirst = Known.NowMs == 0;
        Known.Surroundings.Advance(nowMs);
        if (isFirst)
        {
            _situation.Begin(_situation.State);
        }

        long nextMs = nowMs + Thresholds.TickMs;
        for (int i = 0; i < _sources.Length; i++)
        {
            nextMs = Numbers.Earlier(nextMs, _sources[i].Poll());
        }

        if (_situation.State == ReceiverState.Searching && Known.Wanted.Sid == StreamListener.NoSid
            && Known.Candidates.Count == 0)
        {
            BeginSurvey(false);
        }

        if (_situation.State == ReceiverState.Surveying)
        {
            StepSurvey();
        }
        else if (_situation.State != ReceiverState.Stopped)
        {
            StepFollowing();
        }

        for (int i = 0; i < _sources.Length; i++)
        {
            if (_sources[i].NeedsPoll)
            {
                nextMs = nowMs;
            }
        }

        return nextMs;
    }

    /// <summary>
    /// Drops the present service for another; <see cref="StreamListener.NoSid"/> takes whatever the channel carries.
    /// </summary>
    public void Follow(int sid, Channel? channel, Origin origin)
    {
        Begin(ReceiverState.Searching);
        _situation.ForgetSources();
        Known.Wanted.Reset(sid, origin == Origin.BestOfScan);
        Known.Channels.ForgetContentRefusals();
        Known.Bands.ForgetService();
        Known.Candidates.Clear();
        if (channel != null)
        {
            Known.Channels.Find(channel)?.Forget();
            Known.Candidates.Add(channel, sid, origin, true);
        }

        for (int i = 0; i < Known.Stations.Count; i++)
        {
            if (Known.Stations.At(i).Sid == sid)
            {
                Known.Candidates.Add(Known.Stations.At(i).Channel, sid, Origin.KnownStation, false);
            }
        }
    }

    public void Suggest(Channel channel)
    {
        int sid = Known.Wanted.Sid;
        int urlBytes = Known.Candidates.At(0).Channel.Url.Length;
        if (sid == StreamListener.NoSid || (channel.UrlLength > 0 && urlBytes == 0))
        {
            return;
        }

        if (channel.UrlLength > urlBytes)
        {
            _reporter.Excess(Problem.UrlTooLong, sid, urlBytes);
        }
        else if (Known.Candidates.Add(channel, sid, Origin.Suggested, false) == null)
        {
            _reporter.Excess(Problem.TooManyCandidates, sid, Known.Candidates.Count);
        }
    }

    public void Scan()
    {
        Begin(ReceiverState.Surveying);
        BeginSurvey(true);
    }

    public void Stop()
    {
        Begin(ReceiverState.Stopped);
        for (int i = 0; i < _sources.Length; i++)
        {
            _sources[i].Stop();
        }
    }

    private void StepFollowing()
    {
        bool appraises = Known.NowMs >= _appraiseAtMs;
        for (int i = 0; i < _sources.Length; i++)
        {
            if (appraises && _sources[i].Status.State == SourceState.Confirmed)
            {
                _confirmer.Reappraise(_sources[i].Status);
            }

            _dispatcher.Review(_sources[i]);
        }

        TunerStatus? next = _handovers.Choose();
        if (next != null)
        {
            Delivery.Start(_sources[next.Index], _handovers.Check(next));
        }

        for (int i = 0; i < _sources.Length; i++)
        {
            if (_sources[i].Status.IsFree)
            {
                _dispatcher.Assign(_sources[i]);
            }
        }

        if (appraises)
        {
            _appraiseAtMs = Known.NowMs + Thresholds.AppraiseMs;
            ReplaceIfGone();
        }
    }

    private void ReplaceIfGone()
    {
        Station? other = _replacement.Check();
        if (other != null && Known.Wanted.IsChosenByScan)
        {
            Follow(other.Sid, other.Channel, Origin.BestOfScan);
        }
        else if (other != null)
        {
            other.OfferedAtMs = Known.NowMs;
            _reporter.Report(DecisionKind.Offered, Reason.ServiceGone, Known.Tuners[0], other.Channel, other.Sid);
        }
    }

    // A receiver that finds nothing surveys again and again, and says so once.
    private void BeginSurvey(bool isRequested)
    {
        _situation.Begin(ReceiverState.Surveying);
        _survey.Begin(isRequested);
        if (!_hasReportedSurvey && _sources.Length > 0)
        {
            _hasReportedSurvey = true;
            _reporter.Surveying(Known.Tuners[0], isRequested ? Reason.Requested : Reason.NothingRemembered);
        }
    }

    private void StepSurvey()
    {
        bool isBusy = false;
        for (int i = 0; i < _sources.Length; i++)
        {
            TunerStatus status = _sources[i].Status;
            _dispatcher.Review(_sources[i]);
            Channel? channel = status.IsFree ? _survey.Next(status) : null;
            if (channel != null)
            {
                _sources[i].Try(channel, null, _survey.DwellMs);
            }

            isBusy |= status.State != SourceState.Free;
        }

        if (isBusy && !_survey.HasEnough)
        {
            return;
        }

        Station? best = _survey.Best;
        if (Known.Wanted.Sid == StreamListener.NoSid && best != null)
        {
            Follow(best.Sid, best.Channel, Origin.BestOfScan);
        }
        else
        {
            _situation.Begin(ReceiverState.Searching);
            _situation.Home?.ForgetRefusal();
        }
    }

    private void Begin(ReceiverState state)
    {
        if (_situation.Active != null)
        {
            Delivery.Stop(Reason.Requested);
        }

        _situation.Begin(state);
        _hasReportedSurvey = false;
        Delivery.Gaps.NoteCommand();
        for (int i = 0; i < _sources.Length; i++)
        {
            _sources[i].End();
            _sources[i].Held.Clear();
        }
    }
}
