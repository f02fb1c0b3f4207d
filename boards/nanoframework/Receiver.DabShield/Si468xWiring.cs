using System;
using System.Threading;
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
    private const int ClockHz = 2_000_000;
    private const int ResetPin = 14;
    private const int InterruptPin = 26;
    private const int PowerPin = 27;
    private const int PowerUpMs = 100;

    private const int AntennaSlope = 0xF83E;
    private const int AntennaIntercept = 0x01A4;
    private const int AntennaSwitch = 1;

    private const string PatchFile = "I:\\rom00_patch.016.bin";

    // Where the shield's own flash holds the images. A module with an Si4688 or Si4689 can have those for HD Radio too.
    private const int DabAddress = 0x6000;
    private const int FmHdAddress = Si468xImages.NotInFlash;
    private const int AmHdAddress = Si468xImages.NotInFlash;

    public static Si468xTuner Create(Hardware hardware, Alarm alarm, BusTrace trace)
    {
        hardware.WritePin(ResetPin, false);
        hardware.WritePin(PowerPin, true);
        Thread.Sleep(PowerUpMs);
        hardware.OpenSpi(Bus, ClockPin, InputPin, OutputPin, SelectPin, ClockHz);
        hardware.WatchPin(InterruptPin, alarm);

        var options = new Si468xOptions { Reset = new ShieldPin(hardware, ResetPin), Interrupt = alarm };
        Calibrate(options.DabFrontEnd);
        Calibrate(options.FmFrontEnd);
        var images = new Images(hardware.ReadFile(PatchFile) ?? new byte[0]);
        return new Si468xTuner(new TracedSpiBus(new ShieldSpiBus(hardware, Bus), "si468x", trace), images, options);
    }

    private static void Calibrate(Si468xFrontEnd frontEnd)
    {
        frontEnd.Slope = AntennaSlope;
        frontEnd.Intercept = AntennaIntercept;
        frontEnd.Switch = AntennaSwitch;
    }

    private sealed class Images(byte[] patch) : Si468xImages
    {
        public override int Length(Si468xImage image) => image == Si468xImage.Patch ? patch.Length : 0;

        public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count)
        {
            Array.Copy(patch, position, buffer, offset, count);
            return true;
        }

        public override int FlashAddress(Si468xImage image) => image switch
        {
            Si468xImage.Dab => DabAddress,
            Si468xImage.FmHd => FmHdAddress,
            Si468xImage.AmHd => AmHdAddress,
            _ => NotInFlash,
        };
    }
}
