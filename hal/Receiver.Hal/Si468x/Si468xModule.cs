namespace Receiver.Hal.Si468x;

/// <summary>
/// What is fixed when a tuner module is made: its oscillator, its antenna's calibration, the map of its flash and its power pin.
/// These belong together, and every board takes them from here.
/// </summary>
public sealed class Si468xModule
{
    private const int None = Si468xImages.NotInFlash;

    private int _startBias;
    private int _crystalTuning;
    private int _runBias;
    private int _slope;
    private int _intercept;
    private int _switch;
    private int _flashClockKHz;
    private int _dabAddress = None;
    private int _fmHdAddress = None;
    private int _amHdAddress = None;

    private Si468xModule(int spiClockHz) => SpiClockHz = spiClockHz;

    /// <summary>A clock for the host's SPI bus at which the module is known to work.</summary>
    public int SpiClockHz { get; }

    /// <summary>Whether the module stays off unless the board supplies <see cref="Si468xOptions.Power"/>.</summary>
    public bool HasPowerPin { get; private set; }

    /// <summary>Raspiaudio's Digital Radio shield, an Si4689 for DAB and HD Radio, as its maker's driver sets it up.</summary>
    public static Si468xModule Raspiaudio() => new(10_000_000)
    {
        _startBias = 0x28,
        _crystalTuning = 0x07,
        _runBias = 0x18,
        _slope = 0xFD12,
        _intercept = 0x009B,
        _switch = 0,
        _dabAddress = 0x09_2000,
        _fmHdAddress = 0x00_6000,
        _amHdAddress = 0x11_E000,
    };

    /// <summary>
    /// The DABShield, for DAB, as its maker's driver sets it up. Its flash also holds an FM image, from 0x86000 on, which is of no
    /// use here.
    /// </summary>
    public static Si468xModule DabShield() => new(2_000_000)
    {
        HasPowerPin = true,
        _startBias = 0x48,
        _crystalTuning = 0x1F,
        _runBias = 0x18,
        _slope = 0xF83E,
        _intercept = 0x01A4,
        _switch = 1,
        _flashClockKHz = 10_000,
        _dabAddress = 0x00_6000,
    };

    /// <summary>New options with the module's values, to which the board adds its pins.</summary>
    public Si468xOptions CreateOptions()
    {
        var options = new Si468xOptions
        {
            StartBias = _startBias,
            CrystalTuning = _crystalTuning,
            RunBias = _runBias,
            FlashClockKHz = _flashClockKHz,
        };
        Calibrate(options.DabFrontEnd);
        Calibrate(options.FmFrontEnd);
        return options;
    }

    /// <summary>Where a band's image belongs in the module's flash, or <see cref="Si468xImages.NotInFlash"/>.</summary>
    public int FlashAddress(Si468xImage image) => image switch
    {
        Si468xImage.Dab => _dabAddress,
        Si468xImage.FmHd => _fmHdAddress,
        Si468xImage.AmHd => _amHdAddress,
        _ => None,
    };

    private void Calibrate(Si468xFrontEnd frontEnd)
    {
        frontEnd.Slope = _slope;
        frontEnd.Intercept = _intercept;
        frontEnd.Switch = _switch;
    }
}
