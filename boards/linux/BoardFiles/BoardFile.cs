using Receiver.Hal.Darc;
using Receiver.Hal.Si468x;

namespace Receiver.Boards.Linux.BoardFiles;

/// <summary>How a board is wired. docs/linux-board.md describes the file.</summary>
internal sealed record BoardFile(string Name, IReadOnlyList<TunerWiring> Tuners)
{
    public const string DefaultPath = "/etc/tpeg-receiver/board.json";
    public const string DefaultImageFolder = "/lib/firmware/si468x";
    public const string DefaultStateFolder = "/var/lib/tpeg-receiver";

    /// <summary>The number of the GPIO chip that the pins belong to.</summary>
    public int GpioChip { get; init; }

    /// <summary>If set, all buses and pins are those of an FT232H: the one with this serial number, or the first if it is empty.</summary>
    public string? Ft232h { get; init; }

    /// <summary>If set, all buses and pins are played by a rig on this port.</summary>
    public Port? Bridge { get; init; }

    public Port? Console { get; init; }

    public Port? HeadUnit { get; init; }

    public Port? Nmea { get; init; }

    public string ImageFolder { get; init; } = DefaultImageFolder;

    public string StateFolder { get; init; } = DefaultStateFolder;

    public bool Internet { get; init; }

    public GuideSettings? Guide { get; init; }
}

internal sealed record GuideSettings(string? Language, bool RadioDns);

internal sealed record Port(string Path, int Baud = Port.DefaultBaud)
{
    public const int DefaultBaud = 115200;
    public const int NmeaBaud = 9600;

    /// <summary>Standard input and output.</summary>
    public bool IsStandard => Path == "-";
}

internal sealed record SpiWiring(int Bus, int ChipSelect, int ClockHz);

internal sealed record I2cWiring(int Bus, int Address);

/// <summary>An image on the host, whose name may hold *, or in the chip's flash.</summary>
internal sealed record ImageSource(string? File, int FlashAddress = Si468xImages.NotInFlash);

internal abstract record TunerWiring
{
    public SpiWiring? Spi { get; init; }

    public I2cWiring? I2c { get; init; }

    public int? ResetPin { get; init; }

    public int? InterruptPin { get; init; }
}

/// <summary><paramref name="Options"/> has no pins yet.</summary>
internal sealed record Si468xWiring(Si468xOptions Options, IReadOnlyDictionary<Si468xImage, ImageSource> Images) : TunerWiring;

/// <summary>The FM tuner is on I2C, the decoder on SPI. <paramref name="PatchFiles"/> is empty, or names each part.</summary>
internal sealed record DarcWiring(DarcOptions Options, int ChipEnablePin, string[] PatchFiles) : TunerWiring;

/// <summary>A tuner that the rig plays, with its pins and images.</summary>
internal sealed record BridgedWiring(bool IsDarc, bool UsesI2c) : TunerWiring;
