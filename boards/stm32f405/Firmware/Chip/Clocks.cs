namespace Receiver.Stm32F405.Chip;

/// <summary>Reset and clock control (section 7).</summary>
internal static class Clocks
{
    public const int CoreHz = 168_000_000;
    public const int SlowBusHz = CoreHz / 4;
    public const int FastBusHz = CoreHz / 2;
    public const int InternalMHz = 16;

    private const uint Control = 0x4002_3800;
    private const uint PllConfiguration = Control + 0x04;
    private const uint Configuration = Control + 0x08;
    private const uint Ahb1Enable = Control + 0x30;
    private const uint Apb1Enable = Control + 0x40;
    private const uint Apb2Enable = Control + 0x44;
    private const uint ResetStatus = Control + 0x74;
    private const uint FlashAccess = 0x4002_3C00;
    private const uint OptionBytes = FlashAccess + 0x14;

    private const uint CrystalOn = 1 << 16;
    private const uint CrystalReady = 1 << 17;
    private const uint CrystalMonitor = 1 << 19;
    private const uint PllOn = 1 << 24;
    private const uint PllReady = 1 << 25;
    private const uint PllFields = 0x0F43_7FFF;
    private const uint PllFromCrystal = 1 << 22;
    private const int CrystalPolls = 100_000;

    public static bool RunsFromCrystal => Bits.Any(PllConfiguration, PllFromCrystal);

    /// <summary>From 0 for off, to 3. Only 3 resets the chip before its supply is too low for this clock and erasing.</summary>
    public static uint BrownOutLevel => 3 - ((Register.Read(OptionBytes) >> 2) & 3);

    /// <summary>
    /// Brings the core to 168 MHz: from the crystal, or from the less exact internal oscillator if that does not start.
    /// </summary>
    public static void Start(uint crystalMHz)
    {
        Bits.Set(Control, CrystalOn);
        bool hasCrystal = Bits.Await(Control, CrystalReady, CrystalReady, CrystalPolls);
        Bits.Replace(Control, CrystalOn | CrystalMonitor, hasCrystal ? CrystalOn | CrystalMonitor : 0);

        // M gives 1 MHz; N = 336, P = 2 and Q = 7.
        uint source = hasCrystal ? PllFromCrystal | crystalMHz : InternalMHz;
        Bits.Replace(PllConfiguration, PllFields, source | (336 << 6) | (7 << 24));
        Bits.Set(Control, PllOn);
        Bits.Await(Control, PllReady, PllReady);

        // Five wait states, prefetch and the instruction cache. The data cache stays off, so saved state is never read stale.
        Register.Write(FlashAccess, 5 | (1 << 8) | (1 << 9));
        Bits.Await(FlashAccess, 7, 5);

        // APB1 at a quarter and APB2 at half, then the PLL as the system clock.
        Register.Write(Configuration, (5 << 10) | (4 << 13));
        Bits.Set(Configuration, 2);
        Bits.Await(Configuration, 3 << 2, 2 << 2);

        // GPIO A to C; SPI2, USART2, USART3 and I2C1; USART1, SPI1 and SYSCFG.
        Bits.Set(Ahb1Enable, 7);
        Bits.Set(Apb1Enable, (1 << 14) | (1 << 17) | (1 << 18) | (1 << 21));
        Bits.Set(Apb2Enable, (1 << 4) | (1 << 12) | (1 << 14));

        // A peripheral answers only two bus cycles after its clock starts; reading back waits that long.
        Register.Read(Apb2Enable);
    }

    /// <summary>The clock of the peripheral at this address.</summary>
    public static int BusHzOf(uint peripheral) => peripheral >= 0x4001_0000 ? FastBusHz : SlowBusHz;

    /// <summary>Whether the independent watchdog caused the last reset. Asking clears the answer.</summary>
    public static bool TakeWatchdogReset()
    {
        bool wasWatchdog = Bits.Any(ResetStatus, 1 << 29);
        Bits.Set(ResetStatus, 1 << 24);
        return wasWatchdog;
    }
}
