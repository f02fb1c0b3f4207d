namespace Receiver.Hal.Dab;

/// <summary>What the FIC says about an ensemble. <paramref name="Time"/> is the first that it gave.</summary>
internal sealed record Ensemble(
    int EId, int? Ecc, string? Label, DateTime? Time, int? LocalOffsetMinutes, int SubChannels, int AudioServices,
    ServiceFollowing Following);

internal enum Transport
{
    Packets,
    Stream,

    /// <summary>Inside an audio sub-channel. Such a service is listed, not read.</summary>
    XPad,
}

/// <summary>User application types, TS 101 756 table 16.</summary>
internal enum UserApplication
{
    SlideShow = 0x002,
    Tpeg = 0x004,
    Spi = 0x007,
    Dmb = 0x009,
    Filecasting = 0x00D,
    Journaline = 0x44A,
}

/// <summary>A data service component. <paramref name="ScId"/> and <paramref name="Address"/> belong to packet mode.</summary>
internal readonly record struct DataService(
    uint SId, Transport Transport, int SubChannel, int DataType, UserApplication? Application, int ScId = 0, int Address = 0)
{
    // DSCTy, TS 101 756 table 2b.
    private const int TransparentData = 5;
    private const int Mot = 60;

    public Label? SentLabel { get; init; }

    /// <summary>Allocates.</summary>
    public string? Label => SentLabel?.ToString();

    public bool UsesDataGroups { get; init; }

    public bool HasFec { get; init; }

    public bool HasConditionalAccess { get; init; }

    public int? Kbps { get; init; }

    public bool MayBeTpeg => Application == UserApplication.Tpeg || (Application == null && DataType == TransparentData);

    public bool MayBeGuide => Application == UserApplication.Spi || (Application == null && DataType == Mot);

    /// <summary>Whether this is the same component, wherever a reconfiguration has put it.</summary>
    public bool Continues(DataService earlier) => (SId, Transport, ScId, Application, HasConditionalAccess)
        == (earlier.SId, earlier.Transport, earlier.ScId, earlier.Application, earlier.HasConditionalAccess);

    public string ApplicationName => Application switch
    {
        UserApplication.Tpeg => "TPEG",
        UserApplication.Spi => "SPI",
        UserApplication.Dmb => "DMB",
        UserApplication known when Enum.IsDefined(known) => known.ToString(),
        UserApplication other => $"application 0x{(int)other:X3}",
        null => DataType switch { TransparentData => "transparent data", Mot => "MOT", _ => $"data of type {DataType}" },
    };
}
