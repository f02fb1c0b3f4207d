using Receiver.Hal.Buses;
using Receiver.Hal.Dab;

namespace Receiver.Hal.Si468x;

/// <summary>
/// How a board is built around its Si468x. The defaults suit a 19.2 MHz crystal and leave the antenna uncalibrated. For a module
/// that is sold ready, start from <see cref="Si468xModule.CreateOptions"/>.
/// </summary>
public sealed class Si468xOptions
{
    /// <summary>RSTB. Without it the chip can be booted only once after each power-up.</summary>
    public OutputPin? Reset { get; set; }

    /// <summary>INTB. Without it the driver polls more often.</summary>
    public InterruptPin? Interrupt { get; set; }

    /// <summary>A pin that switches the module's supply on when it is high. The driver raises it before the first boot.</summary>
    public OutputPin? Power { get; set; }

    /// <summary>The clock with which the chip reads its flash, up to 65,535. 0 leaves the chip's own 25 MHz.</summary>
    public int FlashClockKHz { get; set; }

    /// <summary>The frequency of the chip's clock.</summary>
    public int CrystalHz { get; set; } = 19200000;

    /// <summary>POWER_UP byte 2: clock mode and TR_SIZE.</summary>
    public int ClockMode { get; set; } = 0x17;

    /// <summary>The oscillator's current at start-up, in steps of 10 µA.</summary>
    public int StartBias { get; set; } = 0x48;

    /// <summary>CTUN: the crystal's load capacitance, from 0 to 63.</summary>
    public int CrystalTuning { get; set; } = 0x1F;

    /// <summary>The oscillator's current once it runs, in steps of 10 µA.</summary>
    public int RunBias { get; set; } = 0x18;

    /// <summary>Properties 0x1710 to 0x1712 for DAB.</summary>
    public Si468xFrontEnd DabFrontEnd { get; } = new();

    /// <summary>Properties 0x1710 to 0x1712 for FM.</summary>
    public Si468xFrontEnd FmFrontEnd { get; } = new();

    /// <summary>The carrier-to-noise ratio at which DAB data fails; margins are counted from it.</summary>
    public int DabThresholdDb { get; set; } = 7;

    /// <summary>The Cd/No at which HD Radio data fails.</summary>
    public int HdThresholdDb { get; set; } = 54;

    /// <summary>If set, an ensemble's service guide is received beside TPEG.</summary>
    public DataGroupListener? Guide { get; set; }
}

/// <summary>The calibration of the antenna input. What is left at <see cref="ChipDefault"/> is not sent.</summary>
public sealed class Si468xFrontEnd
{
    /// <summary>Leaves the chip's own value.</summary>
    public const int ChipDefault = -1;

    /// <summary>The varactor's slope times 1,000, as 16 bits in two's complement.</summary>
    public int Slope { get; set; } = ChipDefault;

    /// <summary>The varactor's intercept.</summary>
    public int Intercept { get; set; } = ChipDefault;

    /// <summary>The front-end switch, 0 or 1.</summary>
    public int Switch { get; set; } = ChipDefault;
}
