using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Dab;
using Receiver.Hal.Darc;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Darc;

internal sealed class DarcFamily : ChipFamily
{
    private const string Polled = "darc-polled";

    public override string Name => "darc";

    public override string[] Variants => [Name, Polled];

    public override string[] Faults => FaultNames.Of<DarcModelFaults>();

    public override BridgeChip[] Chips => [BridgeChip.FmTuner, BridgeChip.DarcDecoder];

    public override FrontEnd Create(string variant, Air air, Action wake, DataGroupListener? guide) =>
        new DarcFrontEndModel(air, new DarcWiring(InterruptPin: variant != Polled), wake);

    public override Tuner CreateOnBridge(string variant, BridgeSlot slot) => new DarcTuner(
        slot.I2c(BridgeChip.FmTuner, "tef668x"),
        slot.Spi(BridgeChip.DarcDecoder, "lc72717"),
        slot.Pin(BridgeChip.DarcDecoder, 0, "enable"),
        new DarcOptions
        {
            Reset = slot.Pin(BridgeChip.DarcDecoder, 1, "reset"),
            Interrupt = variant == Polled ? null : slot.Bridge.Interrupt(slot.Index),
        });

    public override Tuner CreateOnRecording(RecordedBus spi, RecordedBus i2c) =>
        new DarcTuner(new RecordedI2cBus(i2c), new RecordedSpiBus(spi), new UnconnectedPin(), new DarcOptions());
}
