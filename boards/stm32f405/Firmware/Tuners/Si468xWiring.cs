using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Si468x;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405.Tuners;

/// <summary>The Si468x: which module it is on, and that module's pins.</summary>
internal static class Si468xWiring
{
    private const uint Bus = Spi.Spi1;
    private const int ClockPin = Gpio.A + 5;
    private const int SelectPin = Gpio.A + 4;
    private const int ResetPin = Gpio.C + 0;
    private const int InterruptPin = Gpio.C + 1;

    // Left alone unless the module has a power pin.
    private const int PowerPin = Gpio.C + 5;

    // The vendor's boot loader patch in our flash, and its size (version 016).
    private const uint PatchAddress = 0x0806_0000;
    private const int PatchBytes = 5796;

    public static Tuner Create(TunerParts parts)
    {
        Si468xModule module = Si468xModule.Raspiaudio();

        parts.BeginTuner();
        SpiBus bus = parts.OpenSpi(Bus, ClockPin, SelectPin, module.SpiClockHz, BridgeChip.Si468x, "si468x");
        Si468xOptions options = module.CreateOptions();
        options.Reset = parts.OpenOutput(ResetPin, BridgeChip.Si468x, 0);
        options.Interrupt = parts.OpenInterrupt(InterruptPin);
        options.Power = module.HasPowerPin && parts.Bridge == null ? new GpioOutput(PowerPin, false) : null;
        var tuner = new Si468xTuner(bus, parts.Bridge?.Images(parts.Index) ?? new Images(module), options);
        parts.AddCommand(tuner.CreateFlashCommand());
        return tuner;
    }

    private sealed class Images(Si468xModule module) : Si468xImages
    {
        public override int Length(Si468xImage image) =>
            image == Si468xImage.Patch && !OwnFlash.IsErased(PatchAddress) ? PatchBytes : 0;

        public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count) =>
            OwnFlash.Read(PatchAddress + (uint)position, buffer, offset, count);

        public override int FlashAddress(Si468xImage image) => module.FlashAddress(image);
    }
}
