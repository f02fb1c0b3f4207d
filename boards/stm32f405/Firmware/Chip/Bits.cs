namespace Receiver.Stm32F405.Chip;

/// <summary>Fields of registers. Sections cited in this folder are those of ST's reference manual RM0090.</summary>
internal static class Bits
{
    // Some milliseconds at 168 MHz, and longer than a byte takes on any of our buses.
    private const int UsualPolls = 50_000;

    public static bool Any(uint address, uint mask) => (Register.Read(address) & mask) != 0;

    public static void Set(uint address, uint mask) => Replace(address, mask, mask);

    public static void Clear(uint address, uint mask) => Replace(address, mask, 0);

    public static void Replace(uint address, uint mask, uint value) =>
        Register.Write(address, (Register.Read(address) & ~mask) | value);

    /// <summary>Waits for a field to take a value. No wait is endless: false means that it never did.</summary>
    public static bool Await(uint address, uint mask, uint value, int polls = UsualPolls)
    {
        while ((Register.Read(address) & mask) != value)
        {
            if (--polls <= 0)
            {
                return false;
            }
        }

        return true;
    }
}
