using Receiver.Core.Framing;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Holds the parts of service following, runs them in turn, and carries out the user's commands.</summary>
internal sealed class Follower
{
    private const int TickMs = 50;

    private readonly Channel _channel = new();
    private bool _stopped;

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
        Examiner = new Examiner(this, limits);
        Switchover = new Switchover(this);
        Dispatcher = new Dispatcher(this);
        Survey = new Survey(Sources, Scanners, Stations, Surroundings);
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

    public Examiner Examiner { get; }

    public Switchover Switchover { get; }

    public Dispatcher Dispatcher { get; }

    public Survey Survey { get; }

    public Source? Active => Switchover.Active;

    public int HandoverCount => Switchover.HandoverCount;

    public bool IsStopped => _stopped;

    public bool IsSurveying => Survey.IsRunning;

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

    private void Decide()
    {
        if (!Survey.IsRunning && Wanted.Sid == StreamListener.NoSid && Candidates.Count == 0)
        {
            StartSurvey(false, Reason.NothingRemembered);
        }

        if (Survey.IsRunning)
        {
            StepSurvey();
            return;
        }

        Switchover.WatchActive();
        for (int i = 0; i < Sources.Length; i++)
        {
            if (Sources[i] != Active)
            {
                Dispatcher.Steer(Sources[i]);
            }
        }

        Switchover.TakeOver();
        Switchover.LookForBetter();
    }

    private void StartSurvey(bool whole, Reason reason)
    {
        Survey.Start(whole);
        if (!Outage.ScanReported && Sources.Length > 0)
        {
            Outage.ScanReported = true;
            _channel.Set(Bearer.None, 0, 0);
            Reporter.Report(DecisionKind.Scanning, reason, ReasonText.Of(reason), Sources[0], _channel, StreamListener.NoSid);
        }
    }

    private void StepSurvey()
    {
        Survey.Step();
        if (Survey.IsRunning)
        {
            return;
        }

        Station? best = Stations.Best(Survey.StartedAtMs);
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

    private void Interrupt()
    {
        if (Active != null)
        {
            Switchover.Lose(Active, Reason.Requested, false);
        }

        Outage.Begin(NowMs, Reason.Requested, NowMs, false);
        Survey.Cancel();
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
