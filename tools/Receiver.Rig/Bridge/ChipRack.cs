using Receiver.Hal.Bridge;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Devices;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Bridge;

/// <summary>
/// A scenario's air, and the chip models of each tuner. A tuner gets the models that the board addresses; the scenario's list
/// only chooses the part number.
/// </summary>
internal sealed class ChipRack(Scenario scenario) : IDisposable
{
    private readonly FrontEnd?[] _frontEnds = new FrontEnd?[BridgeProtocol.MostTuners];
    private readonly Queue<PlannedFault> _faults = new(scenario.Faults.OrderBy(fault => fault.Seconds));
    private int _edges;

    public Air Air { get; } = new(scenario.Transmitters, scenario.Start, scenario.Seed);

    public long NextEventMs => _frontEnds.Min(frontEnd => frontEnd?.NextEventMs ?? long.MaxValue);

    public string[] Violations => [.. _frontEnds.SelectMany(frontEnd => frontEnd?.Violations ?? [])];

    public void Advance(int stepMs)
    {
        Air.NowMs += stepMs;
        for (; _faults.TryPeek(out PlannedFault? fault) && fault.Seconds * 1000 <= Air.NowMs; _faults.Dequeue())
        {
            CauseFault(fault.Tuner, scenario.Tuners[fault.Tuner], fault.Name);
        }

        foreach (FrontEnd? frontEnd in _frontEnds)
        {
            frontEnd?.Advance();
        }
    }

    public byte TakeEdges() => (byte)Interlocked.Exchange(ref _edges, 0);

    public bool CauseFault(int tuner, string tunerName, string fault) => Mount(tuner, tunerName).CauseFault(fault);

    /// <summary>Puts fresh chips in place of all. The air goes on.</summary>
    public void CutPower()
    {
        Dispose();
        Array.Clear(_frontEnds);
    }

    /// <summary>False where a real bus would fail, and for a request that no chip of this kind takes.</summary>
    public bool Serve(int tuner, BridgeCall call) => tuner < _frontEnds.Length
        && FrontEnds.Families.FirstOrDefault(family => family.Chips.Contains(call.Chip)) is ChipFamily family
        && Mount(tuner, family.Name).Serve(call);

    /// <summary>
    /// The tuner's models, made when first asked for. The driver that comes with them stays unused behind a bridge.
    /// </summary>
    public FrontEnd Mount(int tuner, string tunerName)
    {
        if (_frontEnds[tuner] is FrontEnd mounted)
        {
            return mounted;
        }

        // The board may have an interrupt line where the scenario has none, so the models always get one.
        ChipFamily family = FrontEnds.FamilyOf(tunerName);
        string variant = scenario.Tuners.ElementAtOrDefault(tuner) is string listed && family.Variants.Contains(listed)
            && !listed.EndsWith("-polled", StringComparison.Ordinal) ? listed : family.Variants[0];
        return _frontEnds[tuner] = family.Create(variant, Air, () => _edges |= 1 << tuner, guide: null);
    }

    public void Dispose()
    {
        foreach (FrontEnd? frontEnd in _frontEnds)
        {
            frontEnd?.Dispose();
        }
    }
}
