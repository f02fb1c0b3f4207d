using System.Device.Gpio;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Darc;
using Receiver.Hal.Linux;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>How a simulated DARC board is built.</summary>
internal sealed record DarcWiring(bool ResetPin = true, bool InterruptPin = true)
{
    public Tef668xPatch? Patch { get; init; }

    public DarcBehaviour Behaviour { get; init; } = new();

    /// <summary>What every station sends, in place of its feed and tables.</summary>
    public Multiplex? Multiplex { get; init; }
}

/// <summary>The two chip models of a DARC board, without a driver.</summary>
internal sealed class DarcChips
{
    public DarcChips(Air air, Multiplex? multiplex = null)
    {
        FmTuner = new Tef668xModel(air, Board);
        Demodulator =
            new Lc72717Model(air, Board, FmTuner, transmitter => multiplex ?? new TransmitterMultiplex(transmitter, air));
    }

    public DarcBoard Board { get; } = new();

    public Tef668xModel FmTuner { get; }

    public Lc72717Model Demodulator { get; }

    /// <summary>As <see cref="FrontEnd.CauseFault"/>.</summary>
    public bool CauseFault(string name)
    {
        if (!FaultNames.TryParse(name, out DarcModelFaults fault))
        {
            return false;
        }

        if (fault == DarcModelFaults.Brownout)
        {
            FmTuner.BrownOut();
            Demodulator.Reset();
        }
        else
        {
            Board.Faults = fault == DarcModelFaults.None ? fault : Board.Faults | fault;
        }

        return true;
    }
}

/// <summary>The DARC driver on System.Device.Gpio, with the chip models behind the devices.</summary>
internal sealed class DarcFrontEndModel : FrontEnd
{
    private const int ChipEnablePin = 22;
    private const int ResetPin = 27;
    private const int InterruptPin = 24;

    // The least that the driver promises to work with.
    private const int MaxTransferBytes = 26;

    private readonly GpioController _gpio;

    public DarcFrontEndModel(Air air, DarcWiring wiring, Action wake)
    {
        Chips = new DarcChips(air, wiring.Multiplex);
        Chips.Board.Behaviour = wiring.Behaviour;
        var lines = new ModelGpioDriver();
        lines.Wire(ChipEnablePin, Chips.Demodulator.SetChipEnable);
        lines.Wire(ResetPin, Chips.Demodulator.SetResetLine);
        Chips.Demodulator.InterruptLine = high => lines.Drive(InterruptPin, high);
        _gpio = new GpioController(lines);
        var options = new DarcOptions
        {
            Reset = wiring.ResetPin ? new GpioOutputPin(_gpio, ResetPin, initiallyHigh: true) : null,
            Interrupt = wiring.InterruptPin ? new GpioInterruptPin(_gpio, InterruptPin, wake) : null,
            Patch = wiring.Patch,
            CrystalHz = wiring.Behaviour.ClockHz,
            ExternalClock = wiring.Behaviour.ExternalClock,
        };
        Tuner = new DarcTuner(
            new DeviceI2cBus(new ModelI2cDevice(Chips.FmTuner, Tef668xModel.I2cAddress), MaxTransferBytes),
            new DeviceSpiBus(new ModelSpiDevice(Chips.Demodulator, MaxTransferBytes), MaxTransferBytes),
            new GpioOutputPin(_gpio, ChipEnablePin, initiallyHigh: false),
            options);
    }

    public DarcChips Chips { get; }

    public override Tuner Tuner { get; }

    public override long NextEventMs => Chips.Demodulator.NextEventMs;

    public override Transmitter? Locked => Chips.Demodulator.Locked;

    public override IReadOnlyList<string> Violations => Chips.Board.Violations;

    public override void Advance() => Chips.Demodulator.Advance();

    public override bool CauseFault(string name) => Chips.CauseFault(name);

    public override bool Serve(BridgeCall call) => call.Chip switch
    {
        BridgeChip.FmTuner => call.ServeI2c(Chips.FmTuner, Tef668xModel.I2cAddress),
        BridgeChip.DarcDecoder =>
            call.ServePin(Chips.Demodulator.SetChipEnable, Chips.Demodulator.SetResetLine) || call.ServeSpi(Chips.Demodulator),
        _ => false,
    };

    public override void Dispose() => _gpio.Dispose();
}
