using Internal.Runtime;
using Receiver.Core.Shell;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>Shows what the image really takes, and lets a bench see each kind of fault handled.</summary>
internal sealed class BoardCommand(bool isBridged) : ConsoleCommand(
    "board",
    "[pins | fault allocation|index|null|division|stack|hang]",
    "Shows memory, faults and load, leaves the bridge at reboot, or causes a fault.")
{
    private readonly byte[] _empty = new byte[0];
    private byte[]? _victim;
    private int _zero;
    private FaultCause _ordered;
    private long _longestPollCycles;

    public override string? Run(ConsoleArguments arguments)
    {
        bool wantsPins = arguments.Take("pins");
        FaultCause cause = wantsPins || !arguments.Take("fault") ? FaultCause.None
            : arguments.Take("allocation") ? FaultCause.LateAllocation
            : arguments.Take("index") ? FaultCause.IndexOutOfRange
            : arguments.Take("null") ? FaultCause.NullReference
            : arguments.Take("division") ? FaultCause.DivisionByZero
            : arguments.Take("stack") ? FaultCause.StackOverflow
            : arguments.Take("hang") ? FaultCause.LoopStuck
            : FaultCause.Runtime;
        if (!arguments.IsAtEnd || cause == FaultCause.Runtime)
        {
            return WrongUsage;
        }

        if (wantsPins)
        {
            Retained.RequestPins();
        }

        if (cause != FaultCause.None)
        {
            _ordered = cause;
        }

        // Each reply gives the longest poll since the one before.
        _longestPollCycles = Load.LongestPollCycles;
        Load.LongestPollCycles = 0;
        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index == 0)
        {
            output.Begin("memory").Number("staticBytes", Layout.StaticBytes).Number("heapBytes", Heap.UsedBytes)
                .Number("stackBytes", Layout.StackBytes).Number("stackUsedBytes", Layout.MeasureStackBytes())
                .Number("freeBytes", Heap.FreeBytes);
        }
        else if (index == 1)
        {
            output.Begin("chip").Text("buses", isBridged ? "bridge" : "pins").Flag("crystal", Clocks.RunsFromCrystal)
                .Number("faults", Retained.Faults).Text("lastFault", Fault.NameOf(Retained.LastFault))
                .Number("brownOutLevel", Clocks.BrownOutLevel);
        }
        else if (index == 2)
        {
            output.Begin("load").Seconds("t", Interrupts.NowMs).Number("busyCycles", Load.BusyCycles).Number("polls", Load.Polls)
                .Number("pollCycles", Load.PollCycles).Number("longestPollCycles", _longestPollCycles);
        }

        return index <= 2;
    }

    /// <summary>
    /// Makes the ordered mistake itself, so that what must catch it is put to the test. Call it once the reply has left.
    /// </summary>
    public void CommitFault()
    {
        _zero = _ordered switch
        {
            FaultCause.LateAllocation => (_victim = new byte[1])[0],
            FaultCause.IndexOutOfRange => _empty[_zero],
            FaultCause.NullReference => _victim![0],
            FaultCause.DivisionByZero => 1 / _zero,
            FaultCause.StackOverflow => Recurse(),
            _ => 0,
        };
        while (_ordered == FaultCause.LoopStuck)
        {
            Cpu.WaitForInterrupt();
        }
    }

    private int Recurse() => Recurse() + _zero;
}
