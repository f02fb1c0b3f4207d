namespace Receiver.Guide.Flo;

/// <summary>The language-specific data of a package, service, channel or title.</summary>
public sealed record FloText
{
    /// <summary>Empty if the document gave none.</summary>
    public string Language { get; internal init; } = "";

    /// <summary>As shown in lists.</summary>
    public string? Name { get; internal init; }

    /// <summary>A short account of the content.</summary>
    public string? Description { get; internal init; }

    /// <summary>More, for a page of details.</summary>
    public string? AdditionalDescription { get; internal init; }

    /// <summary>Where still more is to be found.</summary>
    public string? AdditionalDescriptionUrl { get; internal init; }

    /// <summary>The links to show to subscribers.</summary>
    public IReadOnlyList<FloLink> SubscribedUrls { get; internal init; } = [];

    /// <summary>The links to show to everybody else.</summary>
    public IReadOnlyList<FloLink> UnsubscribedUrls { get; internal init; } = [];
}

/// <summary>An address, and the words to show for it.</summary>
public sealed record FloLink(string Url, string? Description);

/// <summary>A parental rating (7.1.10). The level and the modifiers are term references.</summary>
public sealed record FloRating(string Level, IReadOnlyList<string> Modifiers);

/// <summary>Auxiliary data, such as an icon (7.1.14). The descriptors are term references.</summary>
public sealed record FloResource(string Url, IReadOnlyList<string> Descriptors);

/// <summary>Conditional access data (6.2.6.15), or the source of a provider's entitlement messages (6.1.2.8).</summary>
public sealed class FloConditionalAccess
{
    /// <summary>The conditional access system that it is for.</summary>
    public ushort CaSystemId { get; internal init; }

    /// <summary>Who runs that system.</summary>
    public ushort? OperatorId { get; internal init; }

    /// <summary>The element's text, or its XML if it holds elements. It is not interpreted.</summary>
    public string? PrivateData { get; internal init; }

    /// <summary>Where a device can ask for entitlement messages.</summary>
    public FloLink? EmmInteractiveUrl { get; internal init; }

    /// <summary>The session description of their broadcast, not interpreted.</summary>
    public string? SdpInfo { get; internal init; }
}

/// <summary>Local and wide areas, by the ids of their infrastructure (9.1).</summary>
public sealed class FloAreas
{
    /// <summary>The local areas.</summary>
    public IReadOnlySet<ushort> LoiIds { get; internal init; } = new HashSet<ushort>();

    /// <summary>The wide areas.</summary>
    public IReadOnlySet<ushort> WoiIds { get; internal init; } = new HashSet<ushort>();

    /// <summary>An id could not be read, so a device that matches no other may still be inside.</summary>
    internal bool IsIncomplete { get; init; }
}

/// <summary>A short name for a classification scheme (6.1.1.1).</summary>
public sealed class FloAlias : FloRecord
{
    /// <summary>The middle part of a term reference such as ":alias:term".</summary>
    public string Alias { get; internal init; } = "";

    /// <summary>The URI of the scheme.</summary>
    public string Href { get; internal init; } = "";

    internal override RecordKey Key => new(typeof(FloAlias), 0, Name: Alias);
}
