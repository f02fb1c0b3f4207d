using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Dab;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Si468x;

internal sealed class Si468xFamily : ChipFamily
{
    private readonly OrderedDictionary<string, Si468xWiring> _wirings = new()
    {
        ["si4689"] = new(),
        ["si4688"] = new(4688),
        ["si4684"] = new(4684),
        ["si4689-i2c"] = new(I2c: true),
        ["si4689-polled"] = new(InterruptPin: false),
    };

    public override string Name => "si468x";

    public override string[] Variants => [.. _wirings.Keys];

    public override string[] Faults => FaultNames.Of<Si468xFaults>();

    public override BridgeChip[] Chips => [BridgeChip.Si468x];

    public override FrontEnd Create(string variant, Air air, Action wake, DataGroupListener? guide) =>
        new Si468xFrontEndModel(air, _wirings[variant] with { Guide = guide }, wake);

    public override Tuner CreateOnBridge(string variant, BridgeSlot slot)
    {
        var options = new Si468xOptions
        {
            Reset = slot.Pin(BridgeChip.Si468x, 0, "reset"),
            Interrupt = _wirings[variant].InterruptPin ? slot.Bridge.Interrupt(slot.Index) : null,
            Guide = slot.CreateGuideListener(),
        };
        Si468xImages images = slot.Bridge.Images(slot.Index);
        return _wirings[variant].I2c
            ? new Si468xTuner(slot.I2c(BridgeChip.Si468x, Name), images, options)
            : new Si468xTuner(slot.Spi(BridgeChip.Si468x, Name), images, options);
    }

    public override Tuner CreateOnRecording(RecordedBus spi, RecordedBus i2c)
    {
        var chip = new RecordedSi468x(spi.Commands.Count > 0 ? spi : i2c, isSpi: spi.Commands.Count > 0);
        return new Si468xTuner(chip, chip.Images, new Si468xOptions { Reset = chip.WasReset ? new UnconnectedPin() : null });
    }
}
