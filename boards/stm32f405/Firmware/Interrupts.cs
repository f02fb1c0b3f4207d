using System.Runtime;
using Internal.Runtime;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>The handlers in the vector table of start.S. They move bytes and count time; all else is the loop's.</summary>
internal static class Interrupts
{
    // Well before the independent watchdog, which cannot say where the loop was.
    private const int StuckAfterMs = 8000;

    // The runtime library has no static references, but an object's address never changes.
    private static uint _uarts;
    private static long _nowMs;
    private static int _stuckMs;

    public static long NowMs
    {
        get
        {
            Cpu.MaskInterrupts();
            long nowMs = _nowMs;
            Cpu.UnmaskInterrupts();
            return nowMs;
        }
    }

    /// <summary>The processor's clock, which wraps after 25 s. Read it with interrupts masked.</summary>
    public static uint Cycles => ((uint)_nowMs * Processor.CyclesPerTick) + Processor.CyclesSinceHandledTick;

    public static void Start(Uart[] uarts)
    {
        _uarts = Heap.AddressOf(uarts);
        foreach (Uart uart in uarts)
        {
            uart.Pump();
        }

        Processor.StartTick();
    }

    /// <summary>Tells both watchdogs that the loop has come round.</summary>
    public static void NoteProgress()
    {
        _stuckMs = 0;
        Watchdog.Feed();
    }

    [RuntimeExport("on_tick")]
    public static void OnTick()
    {
        _nowMs++;
        if (++_stuckMs > StuckAfterMs)
        {
            // That handler sees where the loop is.
            Processor.RequestException();
        }
    }

    [RuntimeExport("on_uart")]
    public static void OnUart()
    {
        foreach (Uart uart in Heap.At<Uart[]>(_uarts))
        {
            if (uart.Exception == Processor.Exception)
            {
                uart.Serve();
            }
        }
    }
}
