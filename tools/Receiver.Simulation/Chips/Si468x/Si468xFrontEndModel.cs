using System.Buffers.Binary;
using System.Device.Gpio;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Dab;
using Receiver.Hal.Linux;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>How a simulated board is built.</summary>
internal sealed record Si468xWiring(
    int PartNumber = 4689, bool I2c = false, bool ResetPin = true, bool InterruptPin = true, int MaxTransferBytes = 4096)
{
    /// <summary>By default, those that the part can run, in flash.</summary>
    public Si468xImages? Images { get; init; }

    public DataGroupListener? Guide { get; init; }

    /// <summary>The driver's options without pins. By default, those of a new <see cref="Si468xOptions"/>.</summary>
    public Si468xOptions? Options { get; init; }

    /// <summary>Whether the module is off until its power pin is high.</summary>
    public bool PowerPin { get; init; }
}

/// <summary>The Si468x driver on System.Device.Gpio, with the chip model behind the devices.</summary>
internal sealed class Si468xFrontEndModel : FrontEnd
{
    private const int ResetPin = 25;
    private const int InterruptPin = 23;
    private const int PowerPin = 26;

    private readonly GpioController _gpio;

    // Half a megabyte would take a minute and a half each boot over the bridge, so the images are in the model's flash.
    private readonly ModelImages _usualImages;

    public Si468xFrontEndModel(Air air, Si468xWiring wiring, Action wake)
    {
        Chip = new Si468xModel(air, wiring.PartNumber);
        var lines = new ModelGpioDriver();
        lines.Wire(ResetPin, Chip.SetResetLine);
        lines.Wire(PowerPin, Chip.SetPowerLine);
        Chip.InterruptLine = high => lines.Drive(InterruptPin, high);
        _gpio = new GpioController(lines);
        Si468xOptions options = wiring.Options ?? new Si468xOptions();
        options.Reset = wiring.ResetPin ? new GpioOutputPin(_gpio, ResetPin, initiallyHigh: true) : null;
        options.Interrupt = wiring.InterruptPin ? new GpioInterruptPin(_gpio, InterruptPin, wake) : null;
        options.Power = wiring.PowerPin ? new GpioOutputPin(_gpio, PowerPin, initiallyHigh: false) : null;
        options.Guide = wiring.Guide;
        _usualImages = new ModelImages(inFlash: true, [.. ModelImages.All.Where(Chip.CanRun)]);
        Si468xImages images = wiring.Images ?? _usualImages;
        Tuner = wiring.I2c
            ? new Si468xTuner(
                new DeviceI2cBus(new ModelI2cDevice(Chip, Si468xModel.I2cAddress), wiring.MaxTransferBytes), images, options)
            : new Si468xTuner(
                new DeviceSpiBus(new ModelSpiDevice(Chip, wiring.MaxTransferBytes), wiring.MaxTransferBytes), images, options);
    }

    public Si468xModel Chip { get; }

    public override Tuner Tuner { get; }

    public override long NextEventMs => Chip.NextEventMs;

    public override Transmitter? Locked => Chip.Locked;

    public override IReadOnlyList<string> Violations => Chip.Violations;

    public override void Advance() => Chip.Advance();

    public override bool CauseFault(string name)
    {
        if (!FaultNames.TryParse(name, out Si468xFaults fault))
        {
            return false;
        }

        Chip.Faults = fault == Si468xFaults.None ? fault : Chip.Faults | fault;
        return true;
    }

    public override bool Serve(BridgeCall call) => call.Chip == BridgeChip.Si468x && call.Request switch
    {
        BridgeRequest.ListImages => ListImages(call.Received),
        BridgeRequest.ReadImage =>
            _usualImages.Read(
                (Si468xImage)(call.Argument >> 24), call.Argument & 0xFFFFFF, call.Received, 0, call.Received.Length),
        _ => call.ServePin(Chip.SetResetLine) || call.ServeSpi(Chip) || call.ServeI2c(Chip, Si468xModel.I2cAddress),
    };

    public override void Dispose() => _gpio.Dispose();

    private bool ListImages(byte[] list)
    {
        for (int i = 0; 8 * (i + 1) <= list.Length && i < BridgeProtocol.ImageCount; i++)
        {
            BinaryPrimitives.WriteInt32BigEndian(list.AsSpan(8 * i), _usualImages.Length((Si468xImage)i));
            BinaryPrimitives.WriteInt32BigEndian(list.AsSpan((8 * i) + 4), _usualImages.FlashAddress((Si468xImage)i));
        }

        return true;
    }
}
