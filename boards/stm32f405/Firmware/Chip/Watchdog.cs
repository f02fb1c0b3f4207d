namespace Receiver.Stm32F405.Chip;

/// <summary>The independent watchdog (section 21). It has its own oscillator, and nothing but a reset stops it.</summary>
internal static class Watchdog
{
    private const uint Key = 0x4000_3000;
    private const uint Prescaler = Key + 0x04;
    private const uint Reload = Key + 0x08;
    private const uint Updating = Key + 0x0C;

    /// <summary>4,096 steps of 32 kHz / 128: 16 s, and over 11 s with the fastest oscillator.</summary>
    public static void Start()
    {
        Register.Write(Key, 0xCCCC);
        Register.Write(Key, 0x5555);
        Register.Write(Prescaler, 5);
        Register.Write(Reload, 0xFFF);
        Bits.Await(Updating, 3, 0);
        Feed();
    }

    public static void Feed() => Register.Write(Key, 0xAAAA);
}
