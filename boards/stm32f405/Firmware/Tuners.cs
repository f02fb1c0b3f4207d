using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Darc;
using Receiver.Hal.Si468x;
using Receiver.Hal.Tracing;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>The board's two front ends, on its own pins or over the bridge.</summary>
internal sealed class Tuners
{
    private EdgeInput? _si468xInterrupt;
    private EdgeInput? _darcInterrupt;

    public Tuners(BusBridge? bridge) => All = new Tuner[] { MakeSi468x(bridge), MakeDarc(bridge) };

    public Tuner[] All { get; }

    public BusTrace Trace { get; } = new();

    public bool HasEdge => _si468xInterrupt is { HasEdge: true } || _darcInterrupt is { HasEdge: true };

    private Si468xTuner MakeSi468x(BusBridge? bridge)
    {
        const int Index = 0;
        _si468xInterrupt = bridge == null ? new EdgeInput(Wiring.Si468xInterruptPin) : null;
        SpiBus bus = bridge?.Spi(Index, BridgeChip.Si468x)
            ?? new Spi(Wiring.Si468xBus, Wiring.Si468xClockPin, Wiring.Si468xSelectPin, Wiring.Si468xHz);
        var options = new Si468xOptions
        {
            Reset = bridge?.Pin(Index, BridgeChip.Si468x, 0) ?? new GpioOutput(Wiring.Si468xResetPin, false),
            Interrupt = bridge?.Interrupt(Index) ?? _si468xInterrupt,
        };
        return new Si468xTuner(new TracedSpiBus(bus, "si468x", Trace), bridge?.Images(Index) ?? new FlashImages(), options);
    }

    private DarcTuner MakeDarc(BusBridge? bridge)
    {
        const int Index = 1;
        _darcInterrupt = bridge == null ? new EdgeInput(Wiring.DarcInterruptPin) : null;
        I2cBus fm = bridge?.I2c(Index, BridgeChip.FmTuner) ?? new I2c(Wiring.FmClockPin, Wiring.FmDataPin, Wiring.FmAddress);
        SpiBus bus = bridge?.Spi(Index, BridgeChip.DarcDecoder)
            ?? new Spi(Wiring.DarcBus, Wiring.DarcClockPin, Wiring.DarcSelectPin, Wiring.DarcHz);
        OutputPin chipEnable = bridge?.Pin(Index, BridgeChip.DarcDecoder, 0) ?? new GpioOutput(Wiring.DarcEnablePin, false);
        var options = new DarcOptions
        {
            Reset = bridge?.Pin(Index, BridgeChip.DarcDecoder, 1) ?? new GpioOutput(Wiring.DarcResetPin, false),
            Interrupt = bridge?.Interrupt(Index) ?? _darcInterrupt,
        };
        return new DarcTuner(new TracedI2cBus(fm, "tef668x", Trace), new TracedSpiBus(bus, "lc72717", Trace), chipEnable, options);
    }
}
