using System;
using System.Threading;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Si468x;
using Receiver.Hal.Tracing;

namespace Receiver.DabShield;

/// <summary>The firmware on an ESP32 with a DABShield.</summary>
internal sealed class ShieldBoard(Hardware hardware, SerialLine console, Alarm alarm) : Board
{
    // Half of what the Cortex-M4 takes: without PSRAM the interpreter's heap is small, and each field costs it 12 bytes.
    private const int FrameBytes = 8 * 1024;
    private const int PowerUpMs = 100;
    private const int LongestSleepMs = 1000;
    private const int FarewellMs = 20;
    private const int PauseAfterFaultMs = 1000;

    private bool _isRestarting;

    public override string Name => "esp32-dabshield";

    /// <summary>Runs until a restart. An exception prints its cause and is followed by one.</summary>
    public static void Run(Hardware hardware, AutoResetEvent bell)
    {
        var alarm = new Alarm(bell);
        SerialLine console =
            hardware.OpenSerial(Wiring.ConsolePort, Wiring.ConsoleSendPin, Wiring.ConsoleReceivePin, Wiring.Baud, alarm);
        try
        {
            new ShieldBoard(hardware, new PacedLine(console, hardware), alarm).Loop();
            Thread.Sleep(FarewellMs);
        }
        catch (Exception error)
        {
            Print(console, "\r\n! panic cause=\"" + error.Message + "\"\r\n");
            Thread.Sleep(PauseAfterFaultMs);
        }

        hardware.Restart();
    }

    public override void Restart() => _isRestarting = true;

    private static void Print(SerialLine line, string text)
    {
        byte[] bytes = new byte[text.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)text[i];
        }

        line.Write(bytes, 0, bytes.Length);
    }

    private void Loop()
    {
        Firmware firmware = MakeFirmware();
        while (!_isRestarting)
        {
            long sleepMs = firmware.Poll(hardware.NowMs) - hardware.NowMs;
            alarm.Await(sleepMs < 0 ? 0 : sleepMs < LongestSleepMs ? (int)sleepMs : LongestSleepMs);
        }
    }

    private Firmware MakeFirmware()
    {
        var trace = new BusTrace();
        SerialLine headUnit =
            hardware.OpenSerial(Wiring.HeadUnitPort, Wiring.HeadUnitSendPin, Wiring.HeadUnitReceivePin, Wiring.Baud, alarm);
        return new Firmware(this, new Tuner[] { MakeTuner(trace) }, console, new FirmwareOptions
        {
            Limits = new Limits
            {
                FrameBytes = FrameBytes,
                InflatedBytes = FrameBytes,
                HeldBytes = 2048,
                Services = 2,
                SniBytes = 1024,
                Components = 32,
                Candidates = 12,
                Stations = 8,
                UrlBytes = 0,
            },
            InjectLimits = new Limits { FrameBytes = 3600, Services = 1, SniBytes = 1024 },
            LineBytes = 300,
            OutputBytes = 1536,
            Storage = new FileStorage(hardware),
            HeadUnit = new PacedLine(headUnit, hardware),
            HeadUnitBytes = FrameBytes + 256,
            BusTrace = trace,
        });
    }

    private Si468xTuner MakeTuner(BusTrace trace)
    {
        hardware.WritePin(Wiring.ResetPin, false);
        hardware.WritePin(Wiring.PowerPin, true);
        Thread.Sleep(PowerUpMs);
        hardware.OpenSpi(Wiring.ClockPin, Wiring.InputPin, Wiring.OutputPin, Wiring.SelectPin, Wiring.SpiHz);
        hardware.WatchPin(Wiring.InterruptPin, alarm);

        var options = new Si468xOptions { Reset = new ShieldPin(hardware, Wiring.ResetPin), Interrupt = alarm };
        options.DabFrontEnd.Slope = Wiring.AntennaSlope;
        options.DabFrontEnd.Intercept = Wiring.AntennaIntercept;
        options.DabFrontEnd.Switch = Wiring.AntennaSwitch;
        var images = new ShieldImages(hardware.ReadFile(Wiring.PatchFile) ?? new byte[0]);
        return new Si468xTuner(new TracedSpiBus(new ShieldSpiBus(hardware), "si468x", trace), images, options);
    }
}
