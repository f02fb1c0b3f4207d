namespace Receiver.Guide.Flo;

/// <summary>The language-specific data of a package, service, channel or title.</summary>
public sealed record FloText
{
    /// <summary>Empty if the document gave none.</summary>
    public string Language { get; internal init; } = "";

    public string? Name { get; internal init; }

    public string? Description { get; internal init; }

    public string? AdditionalDescription { get; internal init; }

    public string? AdditionalDescriptionUrl { get; internal init; }

    public IReadOnlyList<FloLink> SubscribedUrls { get; internal init; } = [];

    public IReadOnlyList<FloLink> UnsubscribedUrls { get; internal init; } = [];
}

public sealed record FloLink(string Url, string? Description);

/// <summary>A parental rating (7.1.10). The level and the modifiers are term references.</summary>
public sealed record FloRating(string Level, IReadOnlyList<string> Modifiers);

/// <summary>Auxiliary data, such as an icon (7.1.14). The descriptors are term references.</summary>
public sealed record FloResource(string Url, IReadOnlyList<string> Descriptors);

/// <summary>Conditional access data (6.2.6.15), or the source of a provider's entitlement messages (6.1.2.8).</summary>
public sealed class FloConditionalAccess
{
    public ushort CaSystemId { get; internal init; }

    public ushort? OperatorId { get; internal init; }

    /// <summary>The element's text, or its XML if it holds elements. It is not interpreted.</summary>
    public string? PrivateData { get; internal init; }

    public FloLink? EmmInteractiveUrl { get; internal init; }

    public string? SdpInfo { get; internal init; }
}

/// <summary>Local and wide areas, by the ids of their infrastructure (9.1).</summary>
public sealed class FloAreas
{
    public IReadOnlySet<ushort> LoiIds { get; internal init; } = new HashSet<ushort>();

    public IReadOnlySet<ushort> WoiIds { get; internal init; } = new HashSet<ushort>();

    /// <summary>An id could not be read, so a device that matches no other may still be inside.</summary>
    internal bool IsIncomplete { get; init; }
}

/// <summary>A short name for a classification scheme (6.1.1.1).</summary>
public sealed class FloAlias : FloRecord
{
    public string Alias { get; internal init; } = "";

    public string Href { get; internal init; } = "";

    internal override RecordKey Key => new(typeof(FloAlias), 0, Name: Alias);
}
