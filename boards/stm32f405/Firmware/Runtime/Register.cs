using System.Runtime.CompilerServices;

namespace Receiver.Stm32F405.Chip;

/// <summary>The drivers' only way to the hardware. Each call is one access, since the compiler cannot see into it.</summary>
internal static unsafe class Register
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static uint Read(uint address) => *(uint*)address;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(uint address, uint value) => *(uint*)address = value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static byte ReadByte(uint address) => *(byte*)address;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void WriteByte(uint address, byte value) => *(byte*)address = value;
}
