using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Dab;
using Receiver.Hal.Tracing;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips;

/// <summary>
/// All that the simulator and the rig know of one driver and its chips. <see cref="FrontEnds"/> lists the families.
/// </summary>
internal abstract class ChipFamily
{
    /// <summary>The driver's <see cref="Tuner.Name"/>.</summary>
    public abstract string Name { get; }

    /// <summary>The parts and wirings that a scenario can name, the usual one first.</summary>
    public abstract string[] Variants { get; }

    public virtual string[] Faults => [];

    /// <summary>The chips that a board addresses over the bus bridge.</summary>
    public virtual BridgeChip[] Chips => [];

    /// <summary><paramref name="wake"/> is called when a chip interrupts. Only DAB has a guide.</summary>
    public abstract FrontEnd Create(string variant, Air air, Action wake, DataGroupListener? guide);

    /// <summary>The driver alone, on the board's end of the bridge. Null for a tuner without a bus.</summary>
    public virtual Tuner? CreateOnBridge(string variant, BridgeSlot slot) => null;

    /// <summary>The driver alone, on what real chips once answered. Null for a tuner without a bus.</summary>
    public virtual Tuner? CreateOnRecording(RecordedBus spi, RecordedBus i2c) => null;
}

/// <summary>A tuner's place on a simulated board: traced buses and pins over the bridge.</summary>
internal sealed record BridgeSlot(BusBridge Bridge, int Index, BusTrace Trace, Func<DataGroupListener?> CreateGuideListener)
{
    public SpiBus Spi(BridgeChip chip, string name) => new TracedSpiBus(Bridge.Spi(Index, chip), $"{name}.{Index}", Trace);

    public I2cBus I2c(BridgeChip chip, string name) => new TracedI2cBus(Bridge.I2c(Index, chip), $"{name}.{Index}", Trace);

    public OutputPin Pin(BridgeChip chip, int number, string name) =>
        new TracedOutputPin(Bridge.Pin(Index, chip, number), $"{name}.{Index}", Trace);
}
