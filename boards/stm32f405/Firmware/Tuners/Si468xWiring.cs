using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Si468x;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405.Tuners;

/// <summary>The Si468x: its pins, its calibration and the places of its images.</summary>
internal static class Si468xWiring
{
    private const uint Bus = Spi.Spi1;
    private const int ClockPin = Gpio.A + 5;
    private const int SelectPin = Gpio.A + 4;
    private const int ClockHz = 10_000_000;
    private const int ResetPin = Gpio.C + 0;
    private const int InterruptPin = Gpio.C + 1;

    // A DABShield's, like the driver's values for the oscillator. Take yours from the module's maker.
    private const int AntennaSlope = 0xF83E;
    private const int AntennaIntercept = 0x01A4;
    private const int AntennaSwitch = 1;

    // The vendor's boot loader patch in our flash, and its size (version 016).
    private const uint PatchAddress = 0x0806_0000;
    private const int PatchBytes = 5796;

    // The vendor's images in the Si468x's own flash; Si468xImages.NotInFlash for one that is not.
    private const int FmHdAddress = 0x00_6000;
    private const int DabAddress = 0x09_2000;
    private const int AmHdAddress = 0x11_E000;

    public static Tuner Create(TunerParts parts)
    {
        parts.BeginTuner();
        SpiBus bus = parts.OpenSpi(Bus, ClockPin, SelectPin, ClockHz, BridgeChip.Si468x, "si468x");
        var options = new Si468xOptions
        {
            Reset = parts.OpenOutput(ResetPin, BridgeChip.Si468x, 0),
            Interrupt = parts.OpenInterrupt(InterruptPin),
        };
        Calibrate(options.DabFrontEnd);
        Calibrate(options.FmFrontEnd);
        var tuner = new Si468xTuner(bus, parts.Bridge?.Images(parts.Index) ?? new Images(), options);
        parts.AddCommand(tuner.CreateFlashCommand());
        return tuner;
    }

    private static void Calibrate(Si468xFrontEnd frontEnd)
    {
        frontEnd.Slope = AntennaSlope;
        frontEnd.Intercept = AntennaIntercept;
        frontEnd.Switch = AntennaSwitch;
    }

    private sealed class Images : Si468xImages
    {
        public override int Length(Si468xImage image) =>
            image == Si468xImage.Patch && !OwnFlash.IsErased(PatchAddress) ? PatchBytes : 0;

        public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count) =>
            OwnFlash.Read(PatchAddress + (uint)position, buffer, offset, count);

        public override int FlashAddress(Si468xImage image) => image switch
        {
            Si468xImage.Dab => DabAddress,
            Si468xImage.FmHd => FmHdAddress,
            Si468xImage.AmHd => AmHdAddress,
            _ => NotInFlash,
        };
    }
}
