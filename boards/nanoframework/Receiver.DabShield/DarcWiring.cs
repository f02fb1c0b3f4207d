using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Darc;
using Receiver.Hal.Tracing;

namespace Receiver.DabShield;

/// <summary>A DARC front end beside the shield: a TEF668x on I2C, and an LC72717 on the second SPI bus.</summary>
internal static class DarcWiring
{
    private const int FmClockPin = 22;
    private const int FmDataPin = 21;
    private const int FmAddress = 0x64;

    private const int Bus = 2;
    private const int ClockPin = 32;
    private const int InputPin = 36;
    private const int OutputPin = 33;
    private const int NoSelectPin = -1;
    private const int ClockHz = 500_000;
    private const int EnablePin = 5;
    private const int ResetPin = 15;
    private const int InterruptPin = 13;

    /// <summary>Null if no TEF668x answers. The LC72717's pins are then left alone.</summary>
    public static Tuner? CreateIfFitted(Hardware hardware, Alarm alarm, BusTrace trace)
    {
        hardware.OpenI2c(FmClockPin, FmDataPin, FmAddress);
        var fmTuner = new ShieldI2cBus(hardware);
        if (!fmTuner.Read(new byte[2], 0, 2))
        {
            return null;
        }

        hardware.OpenSpi(Bus, ClockPin, InputPin, OutputPin, NoSelectPin, ClockHz);
        hardware.WatchPin(InterruptPin, alarm);
        var options = new DarcOptions { Reset = new ShieldPin(hardware, ResetPin), Interrupt = alarm };
        var decoder = new TracedSpiBus(new ShieldSpiBus(hardware, Bus), "lc72717", trace);
        return new DarcTuner(new TracedI2cBus(fmTuner, "tef668x", trace), decoder, new ShieldPin(hardware, EnablePin), options);
    }
}
