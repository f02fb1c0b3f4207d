using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>A scenario's air and tuners, and the loop that steps them with the firmware in simulated time.</summary>
internal sealed class Bench : IDisposable
{
    private readonly Queue<PlannedFault> _faults;
    private bool _interrupted;
    private long _dueMs;

    /// <param name="scenario">What is on air, and the tuners unless they are given.</param>
    /// <param name="createFrontEnd">Makes a tuner from its name, the air and the action that wakes the loop.</param>
    public Bench(Scenario scenario, Func<string, Air, Action, FrontEnd>? createFrontEnd = null)
    {
        Air = new Air(scenario.Transmitters, scenario.Start, scenario.Seed);
        Guide = scenario.Transmitters.Any(transmitter => transmitter.Guide != null) ? new() : null;
        createFrontEnd ??= (name, air, wake) => Chips.FrontEnds.Create(name, air, wake, Guide?.CreateListener());
        FrontEnds = [.. scenario.Tuners.Select(name => createFrontEnd(name, Air, Wake))];
        _faults = new Queue<PlannedFault>(scenario.Faults.OrderBy(fault => fault.Seconds));
    }

    public Air Air { get; }

    public FrontEnd[] FrontEnds { get; }

    /// <summary>Null unless a transmitter sends one.</summary>
    public SimulatedGuide? Guide { get; }

    public Tuner[] Tuners => [.. FrontEnds.Select(frontEnd => frontEnd.Tuner)];

    public IEnumerable<string> Violations => FrontEnds.SelectMany(frontEnd => frontEnd.Violations);

    /// <summary>What the firmware has allocated inside its polls.</summary>
    public long AllocatedBytes { get; private set; }

    /// <summary>Makes the next poll happen at once, as an interrupt or a console key does.</summary>
    public void Wake() => _interrupted = true;

    /// <summary>Runs up to the time given, polling the firmware only when it has asked for it or a chip interrupts.</summary>
    public void RunUntil(long endMs, Func<long, long> poll)
    {
        while (true)
        {
            long nowMs = Air.NowMs;
            for (; _faults.TryPeek(out PlannedFault? fault) && fault.Seconds * 1000 <= nowMs; _faults.Dequeue())
            {
                FrontEnds[fault.Tuner].CauseFault(fault.Name);
            }

            foreach (FrontEnd frontEnd in FrontEnds)
            {
                frontEnd.Advance();
            }

            if (_interrupted || nowMs >= _dueMs)
            {
                _interrupted = false;
                long before = AllocationMeter.Reading;
                _dueMs = poll(nowMs);
                AllocatedBytes += AllocationMeter.Reading - before;
            }

            if (nowMs >= endMs)
            {
                return;
            }

            long nextMs = Math.Min(_interrupted ? nowMs : _dueMs, endMs);
            foreach (FrontEnd frontEnd in FrontEnds)
            {
                nextMs = Math.Min(nextMs, frontEnd.NextEventMs);
            }

            Air.NowMs = Math.Max(nextMs, nowMs + 1);
        }
    }

    public void Dispose()
    {
        foreach (FrontEnd frontEnd in FrontEnds)
        {
            frontEnd.Dispose();
        }
    }
}
