using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>Counts the cycles in which the processor is awake, and those that its polls take.</summary>
internal static class Load
{
    private static long _cyclesBeforeWaking;
    private static uint _wokeAt;

    /// <summary>Since start-up, interrupt handlers included.</summary>
    public static long BusyCycles
    {
        get
        {
            Cpu.MaskInterrupts();
            long cycles = _cyclesBeforeWaking + CyclesSinceWaking();
            Cpu.UnmaskInterrupts();
            return cycles;
        }
    }

    public static long Polls { get; private set; }

    public static long PollCycles { get; private set; }

    public static long LongestPollCycles { get; set; }

    /// <summary>Sleeps until an interrupt has been handled.</summary>
    public static void Sleep()
    {
        // A masked interrupt still ends the wait, and its handler runs once the count has resumed.
        Cpu.MaskInterrupts();
        _cyclesBeforeWaking += CyclesSinceWaking();
        Cpu.WaitForInterrupt();
        _wokeAt = Interrupts.Cycles;
        Cpu.UnmaskInterrupts();
    }

    /// <summary>Takes back what has been counted since <see cref="BusyCycles"/> had this value.</summary>
    public static void ReturnTo(long busyCycles)
    {
        Cpu.MaskInterrupts();
        _cyclesBeforeWaking = busyCycles;
        _wokeAt = Interrupts.Cycles;
        Cpu.UnmaskInterrupts();
    }

    public static void NotePoll(long busyCyclesBefore)
    {
        long cycles = BusyCycles - busyCyclesBefore;
        Polls++;
        PollCycles += cycles;
        if (cycles > LongestPollCycles)
        {
            LongestPollCycles = cycles;
        }
    }

    // Two ticks that wait for the handler together count as one, which would make the clock go back.
    private static uint CyclesSinceWaking()
    {
        uint cycles = Interrupts.Cycles - _wokeAt;
        return (int)cycles < 0 ? cycles + Processor.CyclesPerTick : cycles;
    }
}
