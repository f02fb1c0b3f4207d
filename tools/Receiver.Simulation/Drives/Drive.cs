using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.SampleCipher;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Replays;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// Runs the firmware through a scenario and measures it. The listener counts as firmware unless it excludes itself.
/// </summary>
internal sealed class Drive : IDisposable
{
    private const int PositionEveryMs = 1000;

    private readonly DriveMeter _meter = new();
    private readonly StoreHistory _store = new();
    private readonly Scenario _scenario;
    private readonly Tuner[] _tuners;
    private readonly List<Choice> _choices = [];
    private readonly Queue<PlannedHold> _holds;
    private readonly DriveRecording? _recording;
    private long _components;
    private long _followedComponents;

    /// <summary>With <paramref name="record"/>, the drive's log is written to that stream.</summary>
    public Drive(
        Scenario scenario, Func<Drive, ReceiverListener> createListener, Limits? limits = null, Bench? bench = null,
        Stream? record = null)
    {
        _scenario = scenario;
        _holds = new Queue<PlannedHold>(scenario.Holds);
        Bench = bench ?? new Bench(scenario);
        _tuners = Bench.Tuners;
        limits ??= new Limits { Subscriptions = 1 + scenario.FollowAlso.Count };
        Receiver = new TpegReceiver(_tuners, new Tap(this, createListener(this)), limits)
        {
            Alongside = scenario.Alongside ?? Alongside.Warnings,
            Decryptor = new ToyDecryptor(ushort.MaxValue),
        };
        Reception = new ReceptionLog(Receiver, () => NowMs, (scenario, Bench));
        _recording = record == null ? null : new DriveRecording(Receiver, record);
        scenario.Remind(Receiver);
        Reception.Sample();
    }

    public Bench Bench { get; }

    public TpegReceiver Receiver { get; }

    public ReceptionLog Reception { get; }

    public long NowMs => Bench.Air.NowMs;

    /// <summary>The transmitter that the tuner of the most wanted service really has.</summary>
    public Transmitter? Source => Receiver.Tuner is Tuner tuner ? Bench.FrontEnds[Array.IndexOf(_tuners, tuner)].Locked : null;

    /// <summary>More firmware to run after each poll of the receiver, inside the allocation measurement.</summary>
    public Action? AfterPoll { get; set; }

    public void RunUntil(long endMs)
    {
        Func<long, long> poll = Poll;
        while (NowMs < endMs)
        {
            if (NowMs % PositionEveryMs == 0 && _scenario.Route is Route route)
            {
                Receiver.SetPosition((int)(route.Latitude.At(NowMs) * 1e6), (int)(route.Longitude.At(NowMs) * 1e6));
            }

            while (_holds.TryPeek(out PlannedHold? hold) && hold.Seconds * 1000 <= NowMs)
            {
                _holds.Dequeue().Apply(Receiver);
                Bench.Wake();
            }

            Bench.RunUntil(Math.Min(endMs, NowMs - (NowMs % DriveMeter.SampleMs) + DriveMeter.SampleMs), poll);
            Reception.Sample();
            if (NowMs % DriveMeter.SampleMs == 0)
            {
                _meter.Sample(NowMs, Source);
                _store.SetTime(NowMs, Receiver.UtcSeconds);
            }
        }
    }

    /// <summary>Runs to the scenario's end.</summary>
    public DriveResult Run()
    {
        RunUntil((long)(_scenario.Seconds * 1000));
        _recording?.Close();
        long endMs = NowMs;
        Transmitter[] inReach = [.. _scenario.Transmitters.Where(one => _tuners.Any(tuner => tuner.Supports(one.Bearer)))];
        Choice[] choices = _choices.Count > 0 ? [.. _choices] : [new Choice(_scenario.Follow?.Sid ?? StreamListener.NoSid, null)];
        Carrier[] carriers = new ContentMap(inReach).Carriers(choices, endMs);
        var ideal = new IdealReceiver(carriers, endMs);
        var (gaps, availability) = _meter.Finish(endMs, carriers, ideal);
        return new DriveResult(Receiver.Counters, _components, _followedComponents, Receiver.Handovers, gaps, availability,
            Bench.AllocatedBytes, [.. Bench.Violations])
        {
            Carriers = carriers,
            Ideal = ideal,
            Comparison = new(() => new StoreComparison(_store.Changes, IdealStore.Run(_scenario, inReach, endMs), endMs)),
        };
    }

    public void Dispose() => Bench.Dispose();

    private long Poll(long nowMs)
    {
        long nextMs = Receiver.Poll(nowMs);
        Bench.Guide?.AfterPoll(Receiver, nowMs);
        AfterPoll?.Invoke();
        _recording?.Write();
        return nextMs;
    }

    private void Measure(Decision decision)
    {
        if (decision.Subscription == Receiver.First && decision.Kind is DecisionKind.Following or DecisionKind.Lost)
        {
            _meter.NoteChangeOfSource();
            if (decision.Kind == DecisionKind.Following
                && (_choices.Count == 0 || decision.Reason is Reason.BestOfScan or Reason.Requested))
            {
                _choices.Add(new Choice(decision.Sid, Source));
            }
        }

        Reception.Note(decision);
    }

    private void Measure(Component component)
    {
        _components++;
        _store.SetTime(NowMs, Receiver.UtcSeconds);
        _store.Add(component);
        Reception.Note(component);
        if (ReceptionLog.IsContentOf(Receiver.First, component))
        {
            _followedComponents++;
            _meter.NoteDelivery(NowMs);
        }
    }

    private sealed class Tap(Drive drive, ReceiverListener listener) : ReceiverListener
    {
        public override void OnDecision(Decision decision)
        {
            drive.Receiver.Observer?.OnDecision(decision);
            using (AllocationMeter.Exclude())
            {
                drive.Measure(decision);
            }

            listener.OnDecision(decision);
        }

        public override void OnComponent(Component component)
        {
            using (AllocationMeter.Exclude())
            {
                drive.Measure(component);
            }

            listener.OnComponent(component);
        }

        public override void OnDirectory(byte[] data, int offset, int serviceCount) =>
            listener.OnDirectory(data, offset, serviceCount);

        public override void OnBytes(byte[] data, int offset, int count) => listener.OnBytes(data, offset, count);

        public override void OnServiceFrame(int sid, int encryptionIndicator, int length) =>
            listener.OnServiceFrame(sid, encryptionIndicator, length);

        public override void OnSni(SniComponent component, bool changed) => listener.OnSni(component, changed);

        public override void OnProblem(Problem problem, int sid, int detail) => listener.OnProblem(problem, sid, detail);
    }
}
