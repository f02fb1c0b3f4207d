namespace Receiver.Stm32F405.Chip;

/// <summary>The Cortex-M4's own registers: protection, interrupts, the tick and reset (ARMv7-M reference manual, B3).</summary>
internal static class Processor
{
    public const uint NonMaskableException = 2;
    public const uint RequestedException = 14;
    public const uint CyclesPerTick = Clocks.CoreHz / 1000;

    private const uint TickControl = 0xE000_E010;
    private const uint TickReload = 0xE000_E014;
    private const uint TickValue = 0xE000_E018;
    private const uint InterruptEnable = 0xE000_E100;
    private const uint InterruptDisable = 0xE000_E180;
    private const uint InterruptState = 0xE000_ED04;
    private const uint VectorTable = 0xE000_ED08;
    private const uint ResetControl = 0xE000_ED0C;
    private const uint Configuration = 0xE000_ED14;
    private const uint FaultStatusRegister = 0xE000_ED28;
    private const uint FaultAddressRegister = 0xE000_ED34;
    private const uint ProtectionControl = 0xE000_ED94;
    private const uint RegionBase = 0xE000_ED9C;
    private const uint RegionAttributes = 0xE000_EDA0;

    private const uint TickPending = 1 << 26;
    private const uint NoAccess = 0 << 24;
    private const uint ReadWrite = 3 << 24;
    private const uint ReadOnly = 6 << 24;
    private const uint NormalMemory = 1 << 17;

    /// <summary>The number of the exception that is being handled.</summary>
    public static uint Exception => Register.Read(InterruptState) & 0x1FF;

    public static uint FaultStatus => Register.Read(FaultStatusRegister);

    /// <summary>The address that the memory protection refused.</summary>
    public static uint FaultAddress => Register.Read(FaultAddressRegister);

    /// <summary>With interrupts masked, the counter may have wrapped while its tick still waits for the handler.</summary>
    public static uint CyclesSinceHandledTick
    {
        get
        {
            uint left = Register.Read(TickValue);
            return Bits.Any(InterruptState, TickPending) ? (2 * CyclesPerTick) - Register.Read(TickValue) : CyclesPerTick - left;
        }
    }

    /// <summary>
    /// Makes faults of a zero divisor, a write to the flash outside the saved state, and any access below the SRAM that is not to
    /// the flash or the CCM. The last catches null references, since the chip shows its flash at address 0 too, and the overflow
    /// of the stack.
    /// </summary>
    public static void Protect()
    {
        Register.Write(VectorTable, Layout.ImageStart);
        Bits.Set(Configuration, 1 << 4);

        // Where regions overlap, the later one counts. A region is aligned to its size, so each sector of the state has its own.
        SetRegion(0, 0, 29, NoAccess);
        SetRegion(1, Layout.FlashStart, 20, ReadOnly | NormalMemory);
        SetRegion(2, Layout.StateStart, 17, ReadWrite | NormalMemory);
        SetRegion(3, Layout.StateStart + FlashStorage.SectorBytes, 17, ReadWrite | NormalMemory);
        SetRegion(4, Layout.CcmStart, 16, ReadWrite | NormalMemory);

        // On, with the default map for everything else.
        Register.Write(ProtectionControl, 5);
        Cpu.Synchronise();
    }

    /// <summary>An interrupt every millisecond.</summary>
    public static void StartTick()
    {
        Register.Write(TickReload, CyclesPerTick - 1);
        Register.Write(TickValue, 0);
        Register.Write(TickControl, 7);
    }

    public static void AllowInterrupt(int number, bool isAllowed) =>
        Register.Write((isAllowed ? InterruptEnable : InterruptDisable) + (uint)(number >> 5 << 2), 1u << number);

    /// <summary>Raises PendSV once the running handler has returned.</summary>
    public static void RequestException() => Register.Write(InterruptState, 1 << 28);

    public static void Restart()
    {
        Cpu.Synchronise();
        Register.Write(ResetControl, 0x05FA_0004);
        while (true)
        {
            Cpu.Synchronise();
        }
    }

    private static void SetRegion(uint region, uint start, uint sizeLog2, uint attributes)
    {
        Register.Write(RegionBase, start | (1 << 4) | region);
        Register.Write(RegionAttributes, attributes | ((sizeLog2 - 1) << 1) | 1);
    }
}
