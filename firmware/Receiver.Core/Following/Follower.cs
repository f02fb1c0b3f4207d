using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Wires the parts of service following together, runs them in turn, and carries out the user's commands.</summary>
internal sealed class Follower
{
    /// <summary>Timers are looked at this often.</summary>
    public const int TickMs = 50;

    /// <summary>Operating times have whole seconds, and a position comes once a second.</summary>
    public const int SecondMs = 1000;

    private readonly Reporter _reporter;
    private readonly StreamGate _gate;
    private readonly Survey _survey = new();
    private long _secondAtMs;

    public Follower(Tuner[] tuners, ReceiverListener listener, Limits limits, Unpacker unpacker, StreamCounters counters)
    {
        Air = new AirNotes(limits);
        LastTables = new Service(limits.SniBytes);
        _reporter = new Reporter(listener, counters);
        var visits = new Visit[tuners.Length];
        for (int i = 0; i < tuners.Length; i++)
        {
            visits[i] = new Visit(i, tuners[i], limits.UrlBytes, Air.Surroundings);
        }

        var held = new HeldComponents(limits.HeldBytes);
        var subscriptions = new Subscription[Numbers.Max(1, Numbers.Min(limits.Subscriptions, Limits.MostSubscriptions))];
        for (int i = 0; i < subscriptions.Length; i++)
        {
            subscriptions[i] = new Subscription(visits, Air, held, listener, _reporter, limits);
        }

        Subscriptions = new SubscriptionList(subscriptions);
        Bystanders = new Bystanders(Air, Subscriptions, listener, _reporter, tuners.Length);
        _gate = new StreamGate(Air, Subscriptions, Bystanders, listener, _reporter);
        var news = new BearerNews(Air, Subscriptions, _reporter);
        var sources = new Source[tuners.Length];
        for (int i = 0; i < tuners.Length; i++)
        {
            sources[i] = new Source(visits[i], limits, unpacker, counters, _gate, news);
            sources[i].Decoder.Decryption = Air.Scale.Decryption;
        }

        Pool = new TunerPool(sources, Subscriptions, Bystanders);
        Subscriptions.First.Wanted.Reset(StreamListener.NoSid, Choice.Scan);
    }

    public AirNotes Air { get; }

    public SubscriptionList Subscriptions { get; }

    public TunerPool Pool { get; }

    public Bystanders Bystanders { get; }

    /// <summary>A copy of the first service's tables, which outlasts its loss.</summary>
    public Service LastTables { get; }

    public bool IsStopped { get; private set; }

    public bool IsScanning => !IsStopped && (_survey.IsRunning || Subscriptions.First.Wanted.IsUnchosen);

    /// <summary>The tables that a tuner has of this service, or else the copy of the followed ones.</summary>
    public Service? FindTables(int sid)
    {
        Service? found = LastTables.Sid == sid ? LastTables : null;
        for (int i = 0; found == null && i < Pool.Count; i++)
        {
            found = Pool.At(i).Decoder.FindService(sid);
        }

        return found;
    }

    public long Poll(long nowMs)
    {
        // Commands before the first poll came at an unknown time.
        bool isFirst = _secondAtMs == 0;
        Air.Surroundings.Advance(nowMs);
        for (int i = 0; isFirst && i < Subscriptions.Count; i++)
        {
            Subscriptions.At(i).Situation.Begin(Subscriptions.At(i).Situation.Goal);
        }

        _gate.ListsSinceMs = IsScanning ? Numbers.Later(Subscriptions.First.Situation.SinceMs, 1) : 0;
        Bystanders.TakesGuests = !IsStopped && !_survey.IsRunning;
        long nextMs = IsStopped ? Tuner.Never : nowMs + TickMs;
        for (int i = 0; i < Pool.Count; i++)
        {
            nextMs = Numbers.Earlier(nextMs, Pool.At(i).Poll());
        }

        if (!IsStopped)
        {
            Step();
        }

        for (int i = 0; i < Pool.Count; i++)
        {
            nextMs = Pool.At(i).NeedsPoll ? nowMs : nextMs;
        }

        return nextMs;
    }

    /// <summary>
    /// Drops all services for this one; <see cref="StreamListener.NoSid"/> takes what the channel or a scan brings.
    /// </summary>
    public void Follow(int sid, Channel? channel, Origin origin)
    {
        while (Subscriptions.Count > 1)
        {
            Remove(Subscriptions.Count - 1);
        }

        Resume();
        Choice choice = sid != StreamListener.NoSid ? Choice.User : channel != null ? Choice.Channel : Choice.Scan;
        Subscribe(Subscriptions.First, sid, channel, origin, choice);
    }

    /// <summary>Null if there is no room, or the service is followed already.</summary>
    public Subscription? FollowAlso(int sid, Channel? channel, Origin origin)
    {
        Subscription? added = sid == StreamListener.NoSid || Subscriptions.IndexOf(sid) >= 0 ? null : Subscriptions.Add();
        if (added != null)
        {
            Resume();
            Subscribe(added, sid, channel, origin, Choice.User);
        }

        return added;
    }

    /// <summary>Without its last service the receiver chooses one itself.</summary>
    public bool Unfollow(int sid)
    {
        int index = sid == StreamListener.NoSid ? -1 : Subscriptions.IndexOf(sid);
        if (index >= 0 && Subscriptions.Count > 1)
        {
            Remove(index);
        }
        else if (index >= 0)
        {
            Subscribe(Subscriptions.First, StreamListener.NoSid, null, Origin.Requested, Choice.Scan);
        }

        return index >= 0;
    }

    public void Suggest(Channel channel)
    {
        Subscription first = Subscriptions.First;
        int urlBytes = first.Candidates.At(0).Channel.Url.Length;
        if (first.Sid == StreamListener.NoSid || (channel.UrlLength > 0 && urlBytes == 0))
        {
            return;
        }

        if (channel.UrlLength > urlBytes)
        {
            _reporter.Excess(Problem.UrlTooLong, first.Sid, urlBytes);
        }
        else if (first.Candidates.Add(channel, first.Sid, Origin.Suggested, false) == null)
        {
            _reporter.Excess(Problem.TooManyCandidates, first.Sid, first.Candidates.Count);
        }
    }

    public void Scan()
    {
        BeginAll(Goal.List);
        IsStopped = false;
        _survey.Begin();
    }

    public void Stop()
    {
        BeginAll(Goal.AnySource);
        IsStopped = true;
        _survey.IsRunning = false;
        Pool.Stop();
    }

    private void Step()
    {
        bool isSecondTick = Air.NowMs >= _secondAtMs;
        _secondAtMs = isSecondTick ? Air.NowMs + SecondMs : _secondAtMs;
        Pool.Review(isSecondTick);
        for (int i = 0; i < Subscriptions.Count && !_survey.IsRunning; i++)
        {
            Subscription subscription = Subscriptions.At(i);
            subscription.Steering.HandOver();
            if (Pool.Count > 0 && (isSecondTick || Air.Stations.HasNews || subscription.Wanted.IsUnchosen))
            {
                ReviewChoice(subscription);
            }
        }

        Air.Stations.HasNews = false;
        Pool.Allot(_survey.IsRunning);
        Pool.Dispatch(_survey);
        if (_survey.IsRunning && !Subscriptions.First.Receptions.IsAnySteeredAtWork)
        {
            Resume();
        }

        Subscription first = Subscriptions.First;
        if (first.Delivery.HasNewTables && first.Service != null)
        {
            first.Delivery.HasNewTables = false;
            LastTables.CopyTables(first.Service);
        }
    }

    private void ReviewChoice(Subscription subscription)
    {
        Station? station = subscription.Chooser.Check(Subscriptions);
        if (station != null)
        {
            Choice choice = subscription.Wanted.Choice;
            Subscribe(
                subscription, station.Sid, station.Channel, choice == Choice.Scan ? Origin.BestOfScan : Origin.Requested, choice);
            Pool.Join(subscription, subscription.Candidates.At(0));
        }
    }

    private void Subscribe(Subscription subscription, int sid, Channel? channel, Origin origin, Choice choice)
    {
        subscription.Begin(Goal.AnySource, origin == Origin.BestOfScan ? Reason.BetterService : Reason.Requested);
        subscription.Situation.ForgetSources();
        subscription.Situation.ServiceWorth = Air.Stations.WorthOf(sid);
        subscription.Wanted.Reset(sid, choice);
        subscription.Candidates.Clear();
        Air.Channels.ForgetContentRefusals();
        if (channel != null)
        {
            Air.Channels.Find(channel)?.Forget();
            subscription.Candidates.Add(channel, sid, origin, true);
        }

        for (int i = 0; i < Air.Stations.Count; i++)
        {
            if (Air.Stations.At(i).Sid == sid)
            {
                subscription.Candidates.Add(Air.Stations.At(i).Channel, sid, Origin.KnownStation, false);
            }
        }
    }

    private void Remove(int index)
    {
        Subscription removed = Subscriptions.At(index);
        removed.Begin(Goal.AnySource, Reason.Requested);
        for (int i = 0; i < removed.Receptions.Count; i++)
        {
            removed.Receptions.At(i).Steers = false;
        }

        Subscriptions.RemoveAt(index);
        Subscriptions.First.Delivery.HasNewTables = true;
    }

    /// <summary>Ends a stop or a scan on request.</summary>
    private void Resume()
    {
        if (IsStopped || _survey.IsRunning)
        {
            IsStopped = false;
            _survey.IsRunning = false;
            Air.Channels.ForgetContentRefusals();
            BeginAll(Goal.AnySource);
        }
    }

    private void BeginAll(Goal goal)
    {
        for (int i = 0; i < Subscriptions.Count; i++)
        {
            Subscriptions.At(i).Begin(goal, Reason.Requested);
            Subscriptions.At(i).Situation.Home?.ForgetRefusal();
        }
    }
}
