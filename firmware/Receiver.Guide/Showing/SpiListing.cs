using Receiver.Guide.Spi;

namespace Receiver.Guide.Showing;

/// <summary>What to show of a guide.</summary>
/// <param name="Time">The clock.</param>
/// <param name="WholeSchedule">Every programme, and not only now and next.</param>
/// <param name="Here">Decides which streams may be used.</param>
/// <param name="Language">For names that the common view does not have.</param>
internal sealed record ListingOptions(DateTimeOffset Time, bool WholeSchedule, Whereabouts Here, string? Language)
{
    /// <summary>The bearer that is heard. Programmes on the service's other bearers are then left out.</summary>
    public BearerUri? Bearer { get; init; }

    /// <summary>Whether the text has the descriptions, genres and links of programmes.</summary>
    public bool Details { get; init; }
}

/// <summary><paramref name="Slot"/> is "now", "next" or null.</summary>
internal sealed record ListedProgramme(GuideProgramme Programme, string? Slot)
{
    public SpiShowing Showing => (SpiShowing)Programme.Detail!;
}

/// <summary>One service at one time and place. Text and JSON show the same of it.</summary>
internal sealed class SpiListing
{
    private readonly BearerUri? _heard;

    public SpiListing(SpiGuide guide, GuideService service, ListingOptions options)
    {
        (Guide, Service, Options, _heard) = (guide, service, options, SplitSchedule.AsBearer(options.Bearer));
        IReadOnlyList<GuideProgramme> all = _heard == null ? service.Programmes : SplitSchedule.On(service, _heard);
        IEnumerable<GuideProgramme?> onAir = _heard == null
            ? SplitSchedule.Now(service, options.Time).Select(now => now.Programme).Prepend(service.Now(options.Time))
            : [SplitSchedule.NowOn(service, options.Time, _heard)];
        DateTimeOffset? nextStart = all.FirstOrDefault(programme => programme.Start > options.Time)?.Start;
        HashSet<GuideProgramme> now = [.. onAir.OfType<GuideProgramme>().DistinctBy(programme => programme.Name)];
        HashSet<GuideProgramme> next =
            [.. all.Where(programme => programme.Start == nextStart).DistinctBy(programme => programme.Name)];
        Programmes =
        [
            .. all.Select(one => new ListedProgramme(one, now.Contains(one) ? "now" : next.Contains(one) ? "next" : null))
                .Where(listed => listed.Slot != null || options.WholeSchedule),
        ];
    }

    public SpiGuide Guide { get; }

    public GuideService Service { get; }

    public ListingOptions Options { get; }

    public SpiService? Detail => Service.Detail as SpiService;

    public ListedProgramme[] Programmes { get; }

    public IReadOnlyList<BearerVerdict> Choice => BearerChoice.Rank(
        _heard == null ? BearerChoice.BearersAt(Service, Options.Time) : BearerChoice.BearersAt(Service, Options.Time, _heard),
        Options.Here);

    public IEnumerable<string> Groups => Guide.GroupsOf(Service).Select(group => group.Name(Options.Language) ?? group.Id);

    public IEnumerable<SpiProgramme> OnDemand => Guide.OnDemand(Service, Options.Time);

    public string NameOf(SpiContent content) => content.Name(Options.Language) ?? content.Id ?? "unnamed";
}
