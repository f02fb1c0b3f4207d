using System;
using Receiver.Core.Shell;
using Receiver.Hal.Si468x;
using Receiver.Hal.Tracing;

namespace Receiver.DabShield;

/// <summary>The DABShield, on the pins that its own driver uses.</summary>
internal static class Si468xWiring
{
    private const int Bus = 1;
    private const int ClockPin = 18;
    private const int InputPin = 19;
    private const int OutputPin = 23;
    private const int SelectPin = 12;
    private const int ResetPin = 14;
    private const int InterruptPin = 26;
    private const int PowerPin = 27;

    private const string PatchFile = "I:\\rom00_patch.016.bin";

    public static Si468xTuner Create(Hardware hardware, Alarm alarm, BusTrace trace)
    {
        Si468xModule module = Si468xModule.DabShield();

        hardware.OpenSpi(Bus, ClockPin, InputPin, OutputPin, SelectPin, module.SpiClockHz);
        hardware.WatchPin(InterruptPin, alarm);
        Si468xOptions options = module.CreateOptions();
        options.Reset = new ShieldPin(hardware, ResetPin);
        options.Interrupt = alarm;
        options.Power = module.HasPowerPin ? new ShieldPin(hardware, PowerPin) : null;
        var images = new Images(module, hardware.ReadFile(PatchFile) ?? new byte[0]);
        return new Si468xTuner(new TracedSpiBus(new ShieldSpiBus(hardware, Bus), "si468x", trace), images, options);
    }

    private sealed class Images(Si468xModule module, byte[] patch) : Si468xImages
    {
        public override int Length(Si468xImage image) => image == Si468xImage.Patch ? patch.Length : 0;

        public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count)
        {
            Array.Copy(patch, position, buffer, offset, count);
            return true;
        }

        public override int FlashAddress(Si468xImage image) => module.FlashAddress(image);
    }
}
