// Stand-ins for the two classes through which the drivers reach the chip.
using Receiver.Microcontrollers.Tests.Stm32;

namespace Receiver.Stm32F405.Chip;

internal static class Register
{
    public static uint Read(uint address) => ChipModel.Current.Read(address);

    public static void Write(uint address, uint value) => ChipModel.Current.Write(address, value);

    public static byte ReadByte(uint address) => (byte)(Read(address & ~3u) >> (int)(8 * (address & 3)));

    public static void WriteByte(uint address, byte value) => ChipModel.Current.WriteByte(address, value);
}

internal static class Cpu
{
    public static void MaskInterrupts() => ChipModel.Current.IsMasked = true;

    public static void UnmaskInterrupts() => ChipModel.Current.IsMasked = false;

    public static void Synchronise()
    {
    }
}
