using System.Runtime;
using System.Runtime.CompilerServices;

namespace Receiver.Stm32F405.Chip;

/// <summary>The drivers' only way to the hardware. Each call is one access, since the compiler cannot see start.S.</summary>
internal static class Register
{
    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "read_word")]
    public static extern uint Read(uint address);

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "write_word")]
    public static extern void Write(uint address, uint value);

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "read_byte")]
    public static extern byte ReadByte(uint address);

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "write_byte")]
    public static extern void WriteByte(uint address, byte value);
}
