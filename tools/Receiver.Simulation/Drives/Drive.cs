using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// Runs the firmware through a scenario and measures it. The listener counts as firmware unless it excludes itself.
/// </summary>
internal sealed class Drive : IDisposable
{
    private const int PositionEveryMs = 1000;

    private readonly DriveMeter _meter = new();
    private readonly Scenario _scenario;
    private readonly Tuner[] _tuners;
    private readonly List<Choice> _choices = [];
    private long _components;
    private long _applicationComponents;

    public Drive(Scenario scenario, Func<Drive, ReceiverListener> createListener, Limits? limits = null, Bench? bench = null)
    {
        _scenario = scenario;
        Bench = bench ?? new Bench(scenario);
        _tuners = Bench.Tuners;
        Receiver = new TpegReceiver(_tuners, new Tap(this, createListener(this)), limits ?? new Limits());
        if (scenario.Follow is Memory memory)
        {
            var channel = new Channel();
            channel.Set(memory.Bearer, memory.FrequencyKHz, 0);
            Receiver.Resume(memory.Sid, memory.FrequencyKHz == 0 ? null : channel);
        }
    }

    /// <summary>For observers, which are no part of the firmware.</summary>
    public event Action<Decision>? Decided;

    public Bench Bench { get; }

    public TpegReceiver Receiver { get; }

    public long NowMs => Bench.Air.NowMs;

    /// <summary>The transmitter that the delivering tuner really has.</summary>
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

            Bench.RunUntil(Math.Min(endMs, NowMs - (NowMs % DriveMeter.SampleMs) + DriveMeter.SampleMs), poll);
            if (NowMs % DriveMeter.SampleMs == 0)
            {
                _meter.Sample(NowMs, Source);
            }
        }
    }

    /// <summary>Runs to the scenario's end.</summary>
    public DriveResult Run()
    {
        RunUntil((long)(_scenario.Seconds * 1000));
        Choice[] choices = _choices.Count > 0 ? [.. _choices] : [new Choice(_scenario.Follow?.Sid ?? StreamListener.NoSid, null)];
        Carrier[] carriers =
        [
            .. ContentMap.Carriers(_scenario.Transmitters, choices, NowMs)
                .Where(carrier => _tuners.Any(tuner => tuner.Supports(carrier.Transmitter.Bearer))),
        ];
        var ideal = new IdealReceiver(carriers, NowMs);
        var (gaps, availability) = _meter.Finish(NowMs, carriers, ideal);
        return new DriveResult(Receiver.Counters, _components, _applicationComponents, Receiver.Handovers, gaps, availability,
            Bench.AllocatedBytes, [.. Bench.Violations])
        { Carriers = carriers, Ideal = ideal };
    }

    public void Dispose() => Bench.Dispose();

    private long Poll(long nowMs)
    {
        long nextMs = Receiver.Poll(nowMs);
        Bench.Guide?.AfterPoll(Receiver, nowMs);
        AfterPoll?.Invoke();
        return nextMs;
    }

    private sealed class Tap(Drive drive, ReceiverListener listener) : ReceiverListener
    {
        public override void OnDecision(Decision decision)
        {
            using (AllocationMeter.Exclude())
            {
                if (decision.Kind is DecisionKind.Following or DecisionKind.Lost)
                {
                    drive._meter.NoteChangeOfSource();
                }

                if (decision.Kind == DecisionKind.Following
                    && (drive._choices.Count == 0 || decision.Reason is Reason.BestOfScan or Reason.Requested))
                {
                    drive._choices.Add(new Choice(decision.Sid, drive.Source));
                }

                drive.Decided?.Invoke(decision);
            }

            listener.OnDecision(decision);
        }

        public override void OnComponent(Component component)
        {
            drive._components++;
            if (component.Scid != 0)
            {
                using var _ = AllocationMeter.Exclude();
                drive._applicationComponents++;
                drive._meter.NoteDelivery(drive.NowMs);
            }

            listener.OnComponent(component);
        }

        public override void OnDirectory(byte[] data, int offset, int serviceCount) => listener.OnDirectory(data, offset, serviceCount);

        public override void OnBytes(byte[] data, int offset, int count) => listener.OnBytes(data, offset, count);

        public override void OnServiceFrame(int sid, int encryptionIndicator, int length) =>
            listener.OnServiceFrame(sid, encryptionIndicator, length);

        public override void OnSni(SniComponent component, bool changed) => listener.OnSni(component, changed);

        public override void OnProblem(Problem problem, int sid, int detail) => listener.OnProblem(problem, sid, detail);
    }
}
