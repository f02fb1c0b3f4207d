using System.Runtime;
using Internal.Runtime;
using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Core.Shell.Link;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.SampleCipher;
using Receiver.Stm32F405.Chip;
using Receiver.Stm32F405.Tuners;

namespace Receiver.Stm32F405;

/// <summary>Starts the chip, makes the firmware, seals the heap and runs the loop.</summary>
internal sealed class Program : Board
{
    private const int BridgeTimeoutMs = 5000;
    private const int LongestFarewellMs = 100;
    private const int RigCipherBytes = 256;

    // The longest command and its line ends. A head unit waits for each reply before it sends more.
    private const int HeadUnitInputBytes = RequestLine.Capacity + 4;

    private readonly Uart _console = new(Wiring.Console, Wiring.ConsoleSendPin, Wiring.ConsoleBaud, 320, 128);
    private readonly Uart _headUnit = new(Wiring.HeadUnit, Wiring.HeadUnitSendPin, Wiring.HeadUnitBaud, HeadUnitInputBytes, 512);
    private readonly BusBridge? _bridge;
    private readonly BoardCommand _command;
    private readonly Firmware _firmware;

    private Program()
    {
        var rigUart = new Uart(Wiring.Bridge, Wiring.BridgeSendPin, Wiring.BridgeBaud, 128, 64);
        Interrupts.Start(new Uart[] { _console, _headUnit, rigUart });
        bool isBridged = !Retained.TakePinsRequest() && !Gpio.IsHigh(Wiring.BridgeStrapPin);
        _bridge = isBridged ? new BusBridge(new UartBridgeLine(rigUart), BridgeTimeoutMs) : null;
        var parts = new TunerParts(_bridge);
        Tuner[] tuners = Wiring.CreateTuners(parts);
        _command = new BoardCommand(isBridged);
        parts.AddCommand(_command);
        FirmwareOptions options = Budget.Options(tuners.Length, CountDarc(tuners));
        options.HeadUnit = _headUnit;
        options.Storage = _bridge?.Storage(FlashStorage.PageBytes) ?? new FlashStorage();
        options.BusTrace = parts.Trace;
        options.Commands = parts.Commands;

        // Your own cipher goes here. The sample's is only for the rig, since a real service may use its indicator.
        options.Decryptor = isBridged ? new ToyDecryptor(RigCipherBytes) : null;
        _firmware = new Firmware(this, tuners, _console, options);
    }

    public override string Name => "stm32f405";

    public override void Restart()
    {
        for (long untilMs = Interrupts.NowMs + LongestFarewellMs; _console.IsSending && Interrupts.NowMs < untilMs;)
        {
            _console.Pump();
        }

        Processor.Restart();
    }

    public override void AddStats(ConsoleWriter output) =>
        output.Number("consoleOverruns", _console.Overruns).Number("bridgeFailures", _bridge?.Failures ?? 0);

    [RuntimeExport("board_main")]
    public static void Run()
    {
        Processor.Protect();
        Watchdog.Start();
        Clocks.Start(Wiring.CrystalMHz);
        Gpio.MakeInput(Wiring.BridgeStrapPin);

        // From here on a fault can be printed.
        Uart.Open(Wiring.Console, Wiring.ConsoleSendPin, Wiring.ConsoleBaud);
        if (Clocks.TakeWatchdogReset())
        {
            Fault.Announce(FaultCause.Watchdog, 0, 0);
        }

        var program = new Program();
        Heap.Seal();
        while (true)
        {
            program.Turn();
        }
    }

    private static int CountDarc(Tuner[] tuners)
    {
        int count = 0;
        foreach (Tuner tuner in tuners)
        {
            count += tuner.Supports(Bearer.Darc) ? 1 : 0;
        }

        return count;
    }

    private void Turn()
    {
        Interrupts.NoteProgress();
        long nowMs = Interrupts.NowMs;
        long busyCycles = Load.BusyCycles;
        long nextMs = _bridge?.Poll(_firmware, nowMs) ?? _firmware.Poll(nowMs);
        Load.NotePoll(busyCycles);
        bool isConsoleIdle = _firmware.IsConsoleIdle;
        if (isConsoleIdle && !_console.IsSending)
        {
            _command.CommitFault();
        }

        // The tick ends each sleep within a millisecond. A console that is busy has asked for its next poll, and keys can wait.
        bool hearsHeadUnit = _firmware.Link!.IsListening;
        while (Interrupts.NowMs < nextMs && !(isConsoleIdle && _console.HasInput) && !(hearsHeadUnit && _headUnit.HasInput)
            && !EdgeInput.NoticeEdges())
        {
            Load.Sleep();
        }
    }
}
