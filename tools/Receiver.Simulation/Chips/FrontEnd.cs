using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips;

/// <summary>A real driver wired to its chip models.</summary>
internal abstract class FrontEnd : IDisposable
{
    public abstract Tuner Tuner { get; }

    /// <summary>When the models may next raise an interrupt.</summary>
    public abstract long NextEventMs { get; }

    /// <summary>The transmitter that the models really have a lock on.</summary>
    public abstract Transmitter? Locked { get; }

    /// <summary>What the driver did that the chips forbid.</summary>
    public abstract IReadOnlyList<string> Violations { get; }

    /// <summary>Lets the models catch up with the clock.</summary>
    public abstract void Advance();

    /// <summary>Switches on a fault by its name; "none" clears all. False for a name that these models lack.</summary>
    public abstract bool CauseFault(string name);

    /// <summary>Plays the chips for a driver behind the bus bridge. False where a real bus would fail.</summary>
    public virtual bool Serve(BridgeCall call) => false;

    public abstract void Dispose();
}
