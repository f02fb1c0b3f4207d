using System;
using System.Threading;
using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Si468x;

namespace Receiver.DabShield;

/// <summary>The firmware on an ESP32 with a DABShield.</summary>
internal sealed class ShieldBoard(Hardware hardware, SerialLine console, AutoResetEvent bell, Alarm alarm) : Board
{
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
            new ShieldBoard(hardware, new PacedLine(console, hardware), bell, alarm).Loop();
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
        Si468xTuner shield = Si468xWiring.Create(hardware, alarm, trace);
        Tuner? darc = DarcWiring.CreateIfFitted(hardware, new Alarm(bell), trace);
        FirmwareOptions options = Budget.Options();
        options.Storage = new FileStorage(hardware);
        options.HeadUnit = new PacedLine(headUnit, hardware);
        options.BusTrace = trace;
        options.Commands = new ConsoleCommand[] { shield.CreateFlashCommand() };
        return new Firmware(this, darc == null ? new Tuner[] { shield } : new Tuner[] { shield, darc }, console, options);
    }
}
