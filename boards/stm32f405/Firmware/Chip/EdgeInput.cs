using Receiver.Hal.Buses;

namespace Receiver.Stm32F405.Chip;

/// <summary>
/// A line whose falling edges the external interrupt controller latches (section 12.2). The loop looks at the latch
/// after every tick, so no handler is needed. Two such pins must differ in their number.
/// </summary>
internal sealed class EdgeInput : InterruptPin
{
    private const uint PortSelection = 0x4001_3808;
    private const uint Unmasked = 0x4001_3C00;
    private const uint FallingEdge = Unmasked + 0x0C;
    private const uint Pending = Unmasked + 0x14;

    // The lines whose edge has woken the loop, and which their driver has not yet taken.
    private static uint _noticed;

    private readonly uint _line;

    public EdgeInput(int pin)
    {
        int shift = (pin & 3) * 4;
        _line = 1u << (pin & 15);
        Gpio.MakeInput(pin);
        Bits.Replace(PortSelection + (uint)(pin & 12), 15u << shift, (uint)(pin >> 4) << shift);
        Bits.Set(FallingEdge, _line);
        Bits.Set(Unmasked, _line);
    }

    /// <summary>
    /// Whether any line has a new edge. One that no driver wants, as from a tuner that is stopped, is news only once.
    /// </summary>
    public static bool NoticeEdges()
    {
        // Only the lines of these inputs are unmasked, so no other can be latched.
        uint fresh = Register.Read(Pending) & 0xFFFF & ~_noticed;
        _noticed |= fresh;
        return fresh != 0;
    }

    public override bool TakeEdge()
    {
        if (!Bits.Any(Pending, _line))
        {
            return false;
        }

        Register.Write(Pending, _line);
        _noticed &= ~_line;
        return true;
    }
}
