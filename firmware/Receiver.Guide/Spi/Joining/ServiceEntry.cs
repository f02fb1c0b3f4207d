namespace Receiver.Guide.Spi;

/// <summary>A service while its guide is put together.</summary>
internal sealed class ServiceEntry
{
    /// <summary>Null where only schedules name the service.</summary>
    public SpiService? Service { get; set; }

    public string? Name { get; set; }

    public SpiDocument? Document { get; set; }

    public IReadOnlyList<BearerUri> Bearers { get; set; } = [];

    /// <summary>Its trusted bearers and its RadioDNS identifier, those on air first.</summary>
    public IReadOnlyList<BearerUri> Identifiers { get; set; } = [];

    public IReadOnlyList<SpiServiceGroup> Groups { get; set; } = [];

    public SortedSet<Slot> Slots { get; } =
        new(Comparer<Slot>.Create((a, b) => (a.Start, a.Order).CompareTo((b.Start, b.Order))));

    /// <summary>By the identifier and the name of the programme or event.</summary>
    public Dictionary<(object Id, string? Name), Offer> Offers { get; } = [];

    public GuideService? View { get; set; }

    public GuideService CreateView(string id, string? language) => new()
    {
        Standard = GuideStandard.Spi,
        Id = id,
        Name = Name ?? id,
        Description = Service?.Description(language),
        Genres = [.. Service?.Genres.Select(genre => genre.Name).Distinct() ?? []],
        Bearers = [.. Bearers.Select(bearer => bearer.ToString())],
        Programmes = [.. Slots.Select(slot => slot.Programme!)],
        Detail = Service,
    };
}

/// <summary>A showing in a service's schedule. <paramref name="Order"/> tells those with the same start apart.</summary>
internal readonly record struct Slot(
    DateTimeOffset Start, int Order, GuideProgramme? Programme = null, SpiDocument? Document = null);

/// <summary>A programme or event that is offered on demand, or a programme that has no time.</summary>
/// <param name="Content">The programme or event.</param>
/// <param name="Live">The programme whose showing it comes with, if it has one.</param>
/// <param name="From">The part of a schedule that brought it.</param>
internal sealed record Offer(SpiProgramme Content, SpiProgramme? Live, SchedulePart From);
