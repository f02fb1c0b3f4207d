using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405.Tuners;

/// <summary>Reads the vendors' files that were written to the STM32's flash beside the image.</summary>
internal static class OwnFlash
{
    public static bool IsErased(uint address) => Register.Read(address) == uint.MaxValue;

    public static bool Read(uint address, byte[] buffer, int offset, int count)
    {
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = Register.ReadByte(address + (uint)i);
        }

        return true;
    }
}
