using System.Net;

namespace Receiver.Guide.Flo;

/// <summary>7.1.7.</summary>
public enum FloServiceType
{
    /// <summary>The record names no type.</summary>
    Unspecified,

    /// <summary>Shown as it is received.</summary>
    RealTime,

    /// <summary>Downloaded, and shown later.</summary>
    NonRealTime,

    /// <summary>IP multicast packets for an application.</summary>
    IpDatacast,
}

/// <summary>Table 4. A reserved value is kept as its number.</summary>
public enum FloRoutingType
{
    /// <summary>Has no meaning.</summary>
    Reserved = 0,

    /// <summary>Moving pictures.</summary>
    Video = 1,

    /// <summary>Sound, in one language.</summary>
    Audio = 2,

    /// <summary>Subtitles and captions.</summary>
    TimedText = 3,

    /// <summary>The files of a non real time service.</summary>
    NonRealTimeBearer = 4,

    /// <summary>What controls the delivery of those files.</summary>
    NonRealTimeSignalling = 5,

    /// <summary>IP multicast packets.</summary>
    IpDatacast = 6,

    /// <summary>Data for testing devices.</summary>
    TestApplication = 7,

    /// <summary>Still pictures, sent as video.</summary>
    VideoFreezeFrame = 8,
}

/// <summary>9.3.</summary>
public sealed class FloFlow
{
    /// <summary>The number by which the transport selects it.</summary>
    public uint Id { get; internal init; }

    /// <summary>What it carries.</summary>
    public FloRoutingType RoutingType { get; internal init; }

    /// <summary>A MIME type or a term reference.</summary>
    public string? MimeType { get; internal init; }

    /// <summary>Null if it suits every language.</summary>
    public string? Language { get; internal init; }

    /// <summary>The multicast address and port of an IP datacast flow.</summary>
    public IPEndPoint? IpDatacastAddress { get; internal init; }
}

/// <summary>7.1.</summary>
public sealed class FloService : FloRecord
{
    // Table 3.
    internal const byte WithinTitleOnly = 0;
    internal const byte LatestOnly = 1;
    internal const byte SeveralPresentations = 2;

    /// <summary>Unique in the network.</summary>
    public ushort Id { get; internal init; }

    /// <summary>The company or brand behind it.</summary>
    public string? CorporateAffiliation { get; internal init; }

    /// <summary>A name for small displays.</summary>
    public string? AbbreviatedName { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? Genre { get; internal init; }

    /// <summary>The language to use where the user's is not offered.</summary>
    public string? DefaultLanguage { get; internal init; }

    /// <summary>How its content is delivered.</summary>
    public FloServiceType Type { get; internal init; }

    /// <summary>A value of table 2 for a real time service, and of table 3 for a non real time one.</summary>
    public byte? Subtype { get; internal init; }

    /// <summary>Its names and descriptions, one record for each language.</summary>
    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    /// <summary>The memory that a device needs for it.</summary>
    public uint? StorageRequirementKB { get; internal init; }

    /// <summary>Its parental ratings, which are passed on and not enforced.</summary>
    public IReadOnlyList<FloRating> Ratings { get; internal init; } = [];

    /// <summary>The streams that it is made of.</summary>
    public IReadOnlyList<FloFlow> Flows { get; internal init; } = [];

    /// <summary>Null means everywhere.</summary>
    public FloAreas? AvailableAreas { get; internal init; }

    /// <summary>How many stored presentations a device keeps.</summary>
    public byte? MaximumCacheDepth { get; internal init; }

    /// <summary>The size of its largest stored presentation.</summary>
    public uint? MaximumPresentationSizeKB { get; internal init; }

    /// <summary>Icons and other auxiliary data.</summary>
    public IReadOnlyList<FloResource> Resources { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloService), Id);
}
