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

    /// <summary>Only the lines of these inputs are unmasked, so no other can be latched.</summary>
    public static bool AnyHasEdge => Bits.Any(Pending, 0xFFFF);

    public bool HasEdge => Bits.Any(Pending, _line);

    public override bool TakeEdge()
    {
        if (!HasEdge)
        {
            return false;
        }

        Register.Write(Pending, _line);
        return true;
    }
}
