using System.Globalization;
using Receiver.Guide.Flo;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;
using Receiver.IO;

namespace Receiver.Guide.Showing;

/// <summary>An SPI listing for people. The terminal prints it whole, and the page is made of its parts.</summary>
internal static class SpiLines
{
    public static IEnumerable<GuideLine> Of(SpiListing listing)
    {
        (GuideService service, ListingOptions options) = (listing.Service, listing.Options);
        GuideLine[] lines =
        [
            new("service", service.Name, Emphasis.Good),
            new("", OneLine.Of(listing.Detail?.Description(options.Language, options.Details ? int.MaxValue : 400))),
            new("  genre", string.Join(", ", service.Genres)),
            Groups(listing),
            .. Links(listing.Detail, options).Select(link => new GuideLine("  link", link)),
            .. listing.Choice.Select(Bearer),
            .. Schedule(listing),
            .. listing.OnDemand.SelectMany(content => Details(content, options)
                .Prepend(new("  demand", $"{listing.NameOf(content)}  {Terms(content, options.Time)}"))),
        ];
        return lines.Where(line => line.TimedText.Length > 0);
    }

    /// <summary>Its text is empty if the service is in no group.</summary>
    public static GuideLine Groups(SpiListing listing) => new("  group", string.Join(", ", listing.Groups));

    public static GuideLine Group(SpiProgrammeGroup group, string? language) => new("group", Joined(
        group.Name(language) ?? group.Id ?? "unnamed", group.Type, group.NumberOfItems is int count ? $"{count} items" : null));

    public static GuideLine Carousel(SpiCarousel carousel) => new("carousel", $"{carousel.Name}: {carousel.State}");

    public static GuideLine Bearer(BearerVerdict verdict)
    {
        string text = Joined(
            $"{verdict.Bearer.Id}",
            verdict.Bearer.Cost is int cost and < int.MaxValue ? $"cost {cost}" : null,
            verdict.Bearer.BitrateKbps is int kbps ? $"{kbps} kbit/s" : null,
            verdict.Reason is "broadcast" or "no restriction" ? null : verdict.Reason);
        return verdict.IsAllowed ? new("  bearer", text) : new("  barred", text, Emphasis.Warning);
    }

    /// <summary>The listed programmes or, if there are none because all are over, when the last one ended.</summary>
    public static IEnumerable<GuideLine> Schedule(SpiListing listing) =>
        listing.Programmes.Length == 0 && listing.Service.Programmes.Max(one => (DateTimeOffset?)one.End) is { } end
            && end <= listing.Options.Time
            ? [new("  ended", $"its schedule ran until {Clock(end)}")]
            : listing.Programmes.SelectMany(listed => Programme(listing, listed));

    /// <summary>What there is to say of a showing beside its name, such as "off air".</summary>
    public static IEnumerable<string> Remarks(SpiListing listing, SpiShowing showing)
    {
        string[] bearers = [.. showing.Bearers.Select(bearer => $"{bearer.Id}")];
        string?[] remarks =
        [
            showing.Programme.IsOnAir ? null : "off air",
            showing.Programme.IsRecommended ? "recommended" : null,
            listing.Guide.GroupsOf(showing.Programme) is [var group, ..] ? $"part of {listing.NameOf(group)}" : null,
            bearers.Length == 0 || bearers.ToHashSet().SetEquals(listing.Service.Bearers)
                ? null
                : $"on {Wording.List(bearers, "and")}",
        ];
        return remarks.OfType<string>();
    }

    /// <summary>How long content that is on demand lasts, and until when it is offered.</summary>
    public static string Terms(SpiProgramme content, DateTimeOffset time)
    {
        SpiOnDemand offer = content.OnDemand.First(offer => offer.MayPresent(time));
        return Joined(
            $"{Math.Ceiling(offer.Duration.TotalMinutes)} min", offer.Presentation.End is { } end ? $"until {Clock(end)}" : null);
    }

    private static IEnumerable<GuideLine> Programme(SpiListing listing, ListedProgramme listed) =>
    [
        new(listed.Slot == null ? "" : $"  {listed.Slot}", Joined([listed.Programme.Name, .. Remarks(listing, listed.Showing)]))
        {
            When = Span(listed.Showing),
        },
        .. Details(listed.Showing.Programme, listing.Options),
        .. listed.Showing.Events.Where(_ => listed.Slot != null || listing.Options.Details)
            .Select(part => new GuideLine("", listing.NameOf(part.Programme)) { When = $"  {Span(part)}" }),
    ];

    private static IEnumerable<GuideLine> Details(SpiProgramme programme, ListingOptions options) => !options.Details ? [] :
        Links(programme, options)
            .Prepend(
                programme.Genres.Count == 0 ? "" : $"genre: {string.Join(", ", programme.Genres.Select(genre => genre.Name))}")
            .Prepend(OneLine.Of(programme.Description(options.Language)))
            .Where(text => text.Length > 0).Select(text => new GuideLine("", $"  {text}", Emphasis.Quiet));

    private static IEnumerable<string> Links(SpiEntry? entry, ListingOptions options) => entry == null || !options.Details
        ? []
        : entry.LinksAt(options.Time).Select(link => Joined(link.Uri, link.Description));

    // Times are shown in the zone in which the broadcaster gave them.
    private static string Span(SpiShowing showing) => string.Create(
        CultureInfo.InvariantCulture,
        $"{showing.Start:yyyy-MM-dd HH:mm}-{showing.Start + showing.Duration:HH:mm} {Zone(showing.Start)}");

    private static string Clock(DateTimeOffset time) =>
        string.Create(CultureInfo.InvariantCulture, $"{time:yyyy-MM-dd HH:mm} {Zone(time)}");

    private static string Zone(DateTimeOffset time) =>
        time.Offset == TimeSpan.Zero ? "UTC" : time.ToString("zzz", CultureInfo.InvariantCulture);

    private static string Joined(params string?[] parts) => string.Join(", ", parts.OfType<string>());
}
