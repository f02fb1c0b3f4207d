using System.Runtime;
using System.Runtime.CompilerServices;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

internal enum FaultCause
{
    None,
    LateAllocation,
    OutOfMemory,
    IndexOutOfRange,
    NullReference,
    DivisionByZero,
    StackOverflow,
    LoopStuck,
    CrystalFailed,
    Watchdog,
    Processor,
    Runtime,
}

/// <summary>
/// A fault prints its cause and the calls that led to it on the console, and restarts the board. It needs no heap.
/// </summary>
internal static class Fault
{
    private const int DeepestTrace = 8;
    private const uint ExceptionFrameBytes = 32;
    private const uint StackedReturnAddress = 20;
    private const uint StackedPc = 24;

    // In the configurable fault status register.
    private const uint StackingFailed = (1 << 4) | (1 << 12);
    private const uint AddressRefused = 1 << 7;
    private const uint DividedByZero = 1 << 25;

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "raise")]
    public static extern void Raise(FaultCause cause);

    public static string NameOf(FaultCause cause) => cause switch
    {
        FaultCause.None => "none",
        FaultCause.LateAllocation => "allocation after start-up",
        FaultCause.OutOfMemory => "out of memory",
        FaultCause.IndexOutOfRange => "index out of range",
        FaultCause.NullReference => "null reference",
        FaultCause.DivisionByZero => "division by zero",
        FaultCause.StackOverflow => "stack overflow",
        FaultCause.LoopStuck => "loop stuck",
        FaultCause.CrystalFailed => "crystal failed",
        FaultCause.Watchdog => "watchdog",
        FaultCause.Processor => "processor exception",
        _ => "runtime check failed",
    };

    [RuntimeExport("report_exception")]
    public static void ReportException(uint stack, uint frame)
    {
        uint status = Processor.FaultStatus;
        bool hasStack = (status & StackingFailed) == 0 && Layout.IsOnStack(stack, ExceptionFrameBytes);
        FaultCause cause = !hasStack ? FaultCause.StackOverflow
            : Processor.Exception == Processor.RequestedException ? FaultCause.LoopStuck
            : Processor.Exception == Processor.NonMaskableException ? FaultCause.CrystalFailed
            : (status & DividedByZero) != 0 ? FaultCause.DivisionByZero
            : (status & AddressRefused) != 0 && Processor.FaultAddress < Layout.FlashStart ? FaultCause.NullReference
            : FaultCause.Processor;
        if (cause == FaultCause.CrystalFailed)
        {
            // The chip has fallen back to its internal oscillator, which slows the USART as much as the core.
            Uart.Open(Wiring.Console, Wiring.ConsoleSendPin, Wiring.ConsoleBaud * (Clocks.CoreHz / 1_000_000) / Clocks.InternalMHz);
        }

        uint address = hasStack ? Register.Read(stack + StackedPc) : 0;
        Report(cause, hasStack && Layout.IsInRoutine(address) ? Register.Read(stack + StackedReturnAddress) : address, frame);
    }

    [RuntimeExport("report_fault")]
    public static void Report(FaultCause cause, uint address, uint frame)
    {
        Announce(cause, address, frame);
        Processor.Restart();
    }

    /// <param name="frame">Generated code chains its frames: each starts with the caller's frame and the return address.</param>
    public static void Announce(FaultCause cause, uint address, uint frame)
    {
        Retained.NoteFault(cause);
        Print("\r\n! panic cause=\"");
        Print(NameOf(cause));
        Print("\" at=\"");
        bool hasPrinted = PrintAddress(address, false);
        for (int depth = 0; depth < DeepestTrace && Layout.IsOnStack(frame, 8); depth++)
        {
            hasPrinted |= PrintAddress(Register.Read(frame + 4), hasPrinted);
            frame = Register.Read(frame);
        }

        Print("\"\r\n");
    }

    private static bool PrintAddress(uint address, bool followsAnother)
    {
        if (!Layout.IsInImage(address))
        {
            return false;
        }

        Print(followsAnother ? " 0x" : "0x");
        for (int shift = 28; shift >= 0; shift -= 4)
        {
            Uart.SendAtOnce(Wiring.Console, "0123456789abcdef"[(int)((address & ~1u) >> shift) & 15]);
        }

        return true;
    }

    private static void Print(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            Uart.SendAtOnce(Wiring.Console, text[i]);
        }
    }
}
