using System.Net;

namespace Receiver.Guide.Flo;

/// <summary>7.1.7.</summary>
public enum FloServiceType
{
    Unspecified,
    RealTime,
    NonRealTime,
    IpDatacast,
}

/// <summary>Table 4. A reserved value is kept as its number.</summary>
public enum FloRoutingType
{
    Reserved = 0,
    Video = 1,
    Audio = 2,
    TimedText = 3,
    NonRealTimeBearer = 4,
    NonRealTimeSignalling = 5,
    IpDatacast = 6,
    TestApplication = 7,
    VideoFreezeFrame = 8,
}

/// <summary>9.3.</summary>
public sealed class FloFlow
{
    public uint Id { get; internal init; }

    public FloRoutingType RoutingType { get; internal init; }

    /// <summary>A MIME type or a term reference.</summary>
    public string? MimeType { get; internal init; }

    public string? Language { get; internal init; }

    public IPEndPoint? IpDatacastAddress { get; internal init; }
}

/// <summary>7.1.</summary>
public sealed class FloService : FloRecord
{
    // Table 3.
    internal const byte WithinTitleOnly = 0;
    internal const byte LatestOnly = 1;
    internal const byte SeveralPresentations = 2;

    public ushort Id { get; internal init; }

    public string? CorporateAffiliation { get; internal init; }

    public string? AbbreviatedName { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? Genre { get; internal init; }

    public string? DefaultLanguage { get; internal init; }

    public FloServiceType Type { get; internal init; }

    /// <summary>A value of table 2 for a real time service, and of table 3 for a non real time one.</summary>
    public byte? Subtype { get; internal init; }

    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    public uint? StorageRequirementKB { get; internal init; }

    public IReadOnlyList<FloRating> Ratings { get; internal init; } = [];

    public IReadOnlyList<FloFlow> Flows { get; internal init; } = [];

    /// <summary>Null means everywhere.</summary>
    public FloAreas? AvailableAreas { get; internal init; }

    public byte? MaximumCacheDepth { get; internal init; }

    public uint? MaximumPresentationSizeKB { get; internal init; }

    public IReadOnlyList<FloResource> Resources { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloService), Id);
}
