using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Darc;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405.Tuners;

/// <summary>The DARC front end: a TEF668x on I2C, and an LC72717 on SPI.</summary>
internal static class DarcWiring
{
    private const int FmClockPin = Gpio.B + 6;
    private const int FmDataPin = Gpio.B + 7;
    private const int FmAddress = 0x64;
    private const int FmClockHz = 9_216_000;
    private const bool FmHasExternalClock = false;

    private const uint Bus = Spi.Spi2;
    private const int ClockPin = Gpio.B + 13;
    private const int ClockHz = 500_000;
    private const int EnablePin = Gpio.C + 4;
    private const int ResetPin = Gpio.C + 2;
    private const int InterruptPin = Gpio.C + 3;

    // Stays unconnected: the LC72717 has its enable instead.
    private const int SelectPin = Gpio.B + 12;

    public static Tuner Create(TunerParts parts)
    {
        parts.BeginTuner();
        I2cBus fmTuner = parts.OpenI2c(FmClockPin, FmDataPin, FmAddress, BridgeChip.FmTuner, "tef668x");
        SpiBus decoder = parts.OpenSpi(Bus, ClockPin, SelectPin, ClockHz, BridgeChip.DarcDecoder, "lc72717");
        OutputPin chipEnable = parts.OpenOutput(EnablePin, BridgeChip.DarcDecoder, 0);
        var options = new DarcOptions
        {
            Reset = parts.OpenOutput(ResetPin, BridgeChip.DarcDecoder, 1),
            Interrupt = parts.OpenInterrupt(InterruptPin),
            CrystalHz = FmClockHz,
            ExternalClock = FmHasExternalClock,
            Patch = new FlashPatch(),
        };
        return new DarcTuner(fmTuner, decoder, chipEnable, options);
    }
}
