using System;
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
    private const int FmClockHz = 9_216_000;
    private const bool FmHasExternalClock = false;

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
        var options = new DarcOptions
        {
            Reset = new ShieldPin(hardware, ResetPin),
            Interrupt = alarm,
            CrystalHz = FmClockHz,
            ExternalClock = FmHasExternalClock,
            Patch = new PatchFiles(hardware),
        };
        var decoder = new TracedSpiBus(new ShieldSpiBus(hardware, Bus), "lc72717", trace);
        return new DarcTuner(new TracedI2cBus(fmTuner, "tef668x", trace), decoder, new ShieldPin(hardware, EnablePin), options);
    }

    private sealed class PatchFiles(Hardware hardware) : Tef668xPatch
    {
        private readonly byte[]? _code102 = hardware.ReadFile("I:\\tef668x.102.code.bin");
        private readonly byte[]? _table102 = hardware.ReadFile("I:\\tef668x.102.table.bin");
        private readonly byte[]? _code205 = hardware.ReadFile("I:\\tef668x.205.code.bin");
        private readonly byte[]? _table205 = hardware.ReadFile("I:\\tef668x.205.table.bin");
        private byte[]? _code;
        private byte[]? _table;

        public override bool SelectVersion(int version)
        {
            _code = version == 205 ? _code205 : _code102;
            _table = version == 205 ? _table205 : _table102;
            return version is 102 or 205 && _code != null && _table != null;
        }

        public override int Length(Tef668xPatchPart part) => Of(part).Length;

        public override bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count)
        {
            Array.Copy(Of(part), position, buffer, offset, count);
            return true;
        }

        private byte[] Of(Tef668xPatchPart part) => part == Tef668xPatchPart.Code ? _code! : _table!;
    }
}
