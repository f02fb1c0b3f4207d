namespace Receiver.Simulation.Chips.Si468x;

/// <summary>
/// The model's back door: ways in which real chips and boards have failed. Each stays until cleared, unless it says
/// otherwise.
/// </summary>
[Flags]
internal enum Si468xFaults
{
    None = 0,
    AllZeros = 1 << 0,
    AllOnes = 1 << 1,

    /// <summary>No acknowledge on I2C; all ones on SPI.</summary>
    Absent = 1 << 2,

    /// <summary>The status is junk, with CTS set, until the patch is loaded.</summary>
    JunkBeforePatch = 1 << 3,
    BootHangs = 1 << 4,

    /// <summary>CTS is lost until the next reset, which clears this.</summary>
    Hang = 1 << 5,
    ReadOffsetHangs = 1 << 6,

    /// <summary>The next command is refused, which clears this.</summary>
    CommandError = 1 << 7,

    /// <summary>Every third data block vanishes, with the overflow flag clear.</summary>
    SilentLoss = 1 << 8,

    /// <summary>GET_COMPONENT_INFO lists no applications.</summary>
    NoComponentInfo = 1 << 9,

    /// <summary>Data headers have 0 for the application, as in older firmware.</summary>
    NoApplicationInHeader = 1 << 10,

    /// <summary>DSPERR until the next reset, which clears this.</summary>
    FatalError = 1 << 11,

    /// <summary>The chip falls back to its reset state, which clears this.</summary>
    Brownout = 1 << 12,
    TuneHangs = 1 << 13,

    /// <summary>START is refused for the first 0.3 s after the service list is ready.</summary>
    SlowStart = 1 << 14,

    /// <summary>INTB stays low, so no new edge comes.</summary>
    InterruptStuck = 1 << 15,

    /// <summary>The service list changes its version and its order every 2 s.</summary>
    ShuffledList = 1 << 16,

    /// <summary>The FM signal is strong and HD is detected, but never acquired.</summary>
    HdNeverLocks = 1 << 17,

    /// <summary>The flash is erased, as on a new board, which clears this.</summary>
    BlankFlash = 1 << 18,

    /// <summary>Writes to the flash are accepted and change nothing.</summary>
    FlashProtected = 1 << 19,
}
