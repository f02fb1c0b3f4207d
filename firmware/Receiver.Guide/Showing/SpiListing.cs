using Receiver.Guide.Spi;

namespace Receiver.Guide.Showing;

/// <summary>What to show of a guide.</summary>
/// <param name="Time">The clock.</param>
/// <param name="WholeSchedule">Every programme, and not only now and next.</param>
/// <param name="Here">Decides which streams may be used.</param>
/// <param name="Language">For names that the common view does not have.</param>
internal sealed record ListingOptions(DateTimeOffset Time, bool WholeSchedule, Whereabouts Here, string? Language);

/// <summary><paramref name="Slot"/> is "now", "next" or null.</summary>
internal sealed record ListedProgramme(GuideProgramme Programme, string? Slot)
{
    public SpiShowing Showing => (SpiShowing)Programme.Detail!;
}

/// <summary>One service at one time and place. Text and JSON show the same of it.</summary>
internal sealed class SpiListing
{
    public SpiListing(SpiGuide guide, GuideService service, ListingOptions options)
    {
        (Guide, Service, Options) = (guide, service, options);
        (GuideProgramme? now, GuideProgramme? next) = (service.Now(options.Time), service.Next(options.Time));
        Programmes =
        [
            .. service.Programmes.Select(
                programme => new ListedProgramme(programme, programme == now ? "now" : programme == next ? "next" : null))
                .Where(listed => listed.Slot != null || options.WholeSchedule),
        ];
    }

    public SpiGuide Guide { get; }

    public GuideService Service { get; }

    public ListingOptions Options { get; }

    public SpiService? Detail => Service.Detail as SpiService;

    public ListedProgramme[] Programmes { get; }

    public IReadOnlyList<BearerVerdict> Choice => BearerChoice.Rank(BearerChoice.BearersAt(Service, Options.Time), Options.Here);

    public IEnumerable<string> Groups => Guide.GroupsOf(Service).Select(group => group.Name(Options.Language) ?? group.Id);

    public IEnumerable<SpiProgramme> OnDemand => Guide.OnDemand(Service, Options.Time);

    public string NameOf(SpiContent content) => content.Name(Options.Language) ?? content.Id ?? "unnamed";
}
