using System.Collections.ObjectModel;

namespace Receiver.Guide.Flo;

/// <summary>An entry of the media presentation guide (8.2.3).</summary>
public sealed class FloTitle : FloRecord
{
    /// <summary>The service that it is on.</summary>
    public ushort ServiceId { get; internal init; }

    /// <summary>When it goes on air or, if it is stored, may first be shown.</summary>
    public DateTimeOffset Start { get; internal init; }

    /// <summary>Null if the duration is 0, which defines no end (8.2.3.3).</summary>
    public DateTimeOffset? End { get; internal init; }

    /// <summary>The network's number for the title, if it gives one.</summary>
    public uint? TitleId { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? Genre { get; internal init; }

    /// <summary>Its parental ratings, which are passed on and not enforced.</summary>
    public IReadOnlyList<FloRating> Ratings { get; internal init; } = [];

    /// <summary>Its names and descriptions, one record for each language.</summary>
    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    /// <summary>The International Standard Audiovisual Numbers of its content.</summary>
    public IReadOnlyList<string> Isans { get; internal init; } = [];

    /// <summary>The TV-Anytime references to its content.</summary>
    public IReadOnlyList<string> Crids { get; internal init; } = [];

    /// <summary>The non real time presentation, by which contact windows name it.</summary>
    public uint? PresentationId { get; internal init; }

    /// <summary>How long the stored presentation plays.</summary>
    public TimeSpan? PresentationDuration { get; internal init; }

    /// <summary>The areas in which it must not be shown; null if there are none.</summary>
    public FloAreas? Blackout { get; internal init; }

    /// <summary>The forms in which retailers sell it on its own.</summary>
    public IReadOnlyList<FloEvent> Events { get; internal init; } = [];

    /// <summary>The texts that retailers put in place of <see cref="Texts"/> on their channels (8.2.3.11.3).</summary>
    public IReadOnlyDictionary<(ushort RetailerId, ushort ChannelId), IReadOnlyList<FloText>> ChannelTexts
    {
        get => field ?? ReadOnlyDictionary<(ushort, ushort), IReadOnlyList<FloText>>.Empty;
        internal init => field = value.Count > 0 ? value : null;
    }

    // The start time distinguishes titles (8.2.3.1), but stored presentations may share one.
    internal override RecordKey Key => new(typeof(FloTitle), ServiceId, Start.ToUnixTimeSeconds(), PresentationId ?? -1L);
}

/// <summary>A retailer's view of one title, sold apart from any channel (8.2.3.11.2).</summary>
public sealed class FloEvent
{
    /// <summary>The content retailer that defines it.</summary>
    public ushort RetailerId { get; internal init; }

    /// <summary>The number by which the retailer's packages name it.</summary>
    public uint Id { get; internal init; }

    /// <summary>Packages that open it, besides those that name it themselves.</summary>
    public IReadOnlyList<ushort> PackageIds { get; internal init; } = [];

    /// <summary>Its names and descriptions, one record for each language.</summary>
    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    /// <summary>What conditional access systems need in order to open it.</summary>
    public IReadOnlyList<FloConditionalAccess> CaSpecifications { get; internal init; } = [];
}

/// <summary>A presentation that a contact window delivers, and the file that holds it (8.2.4.6).</summary>
public sealed record FloPresentation(uint Id, ushort? FileTransportId);

/// <summary>8.2.4.7. The type is a MIME type or a term reference.</summary>
public sealed record FloFile(ushort FileTransportId, string? MimeType);

/// <summary>A time in which the files of a non real time service are sent (8.2.4).</summary>
public sealed class FloContactWindow : FloRecord
{
    /// <summary>The service that it is on.</summary>
    public ushort ServiceId { get; internal init; }

    /// <summary>When sending begins.</summary>
    public DateTimeOffset Start { get; internal init; }

    /// <summary>When sending is over.</summary>
    public DateTimeOffset End { get; internal init; }

    /// <summary>About how long a device must listen to get the file.</summary>
    public TimeSpan? ContactDuration { get; internal init; }

    /// <summary>What a device gets by listening.</summary>
    public IReadOnlyList<FloPresentation> Presentations { get; internal init; } = [];

    /// <summary>The files that are described, with their types.</summary>
    public IReadOnlyList<FloFile> Files { get; internal init; } = [];

    // The standard gives a window no id. Two that start together on one service differ in what they deliver.
    internal override RecordKey Key => new(
        typeof(FloContactWindow), ServiceId, Start.ToUnixTimeSeconds(),
        Presentations.Count > 0 ? Presentations[0].Id : Files.Count > 0 ? -2L - Files[0].FileTransportId : -1);
}
