using Receiver.IO;
using System.Globalization;
using Receiver.Guide.Flo;
using Receiver.Guide.Spi;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Guide.Showing;

/// <summary>An SPI listing for people.</summary>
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
            new("  group", string.Join(", ", listing.Groups)),
            .. Links(listing.Detail, options).Select(link => new GuideLine("  link", link)),
            .. listing.Choice.Select(verdict => verdict.IsAllowed
                ? new GuideLine("  bearer", Bearer(verdict))
                : new GuideLine("  barred", Bearer(verdict), Emphasis.Warning)),
            .. listing.Programmes.SelectMany(listed => Programme(listing, listed)),
            new("  ended", listing.Programmes.Length == 0 && service.Programmes.Max(one => (DateTimeOffset?)one.End) is { } end
                && end <= options.Time ? $"its schedule ran until {Clock(end)}" : ""),
            .. listing.OnDemand.SelectMany(
                content => Details(content, options).Prepend(new("  demand", OnDemand(listing, content)))),
        ];
        return lines.Where(line => line.Text.Length > 0);
    }

    public static string Group(SpiProgrammeGroup group, string? language) => Joined(
        group.Name(language) ?? group.Id ?? "unnamed", group.Type, group.NumberOfItems is int count ? $"{count} items" : null);

    private static IEnumerable<GuideLine> Programme(SpiListing listing, ListedProgramme listed)
    {
        SpiProgramme detail = listed.Showing.Programme;
        string[] bearers = [.. listed.Showing.Bearers.Select(bearer => $"{bearer.Id}")];
        return
        [
            new(listed.Slot == null ? "" : $"  {listed.Slot}", $"{Span(listed.Showing)}  " + Joined(
                listed.Programme.Name,
                detail.IsOnAir ? null : "off air",
                detail.IsRecommended ? "recommended" : null,
                listing.Guide.GroupsOf(detail) is [var group, ..] ? $"part of {listing.NameOf(group)}" : null,
                bearers.Length == 0 || bearers.ToHashSet().SetEquals(listing.Service.Bearers)
                    ? null
                    : $"on {Wording.List(bearers, "and")}")),
            .. Details(detail, listing.Options),
            .. listed.Showing.Events.Where(_ => listed.Slot != null || listing.Options.Details)
                .Select(part => new GuideLine("", $"  {Span(part)}  {listing.NameOf(part.Programme)}")),
        ];
    }

    private static IEnumerable<GuideLine> Details(SpiProgramme programme, ListingOptions options) => !options.Details ? [] :
        Links(programme, options)
            .Prepend(
                programme.Genres.Count == 0 ? "" : $"genre: {string.Join(", ", programme.Genres.Select(genre => genre.Name))}")
            .Prepend(OneLine.Of(programme.Description(options.Language)))
            .Where(text => text.Length > 0).Select(text => new GuideLine("", $"  {text}", Emphasis.Quiet));

    private static IEnumerable<string> Links(SpiEntry? entry, ListingOptions options) => entry == null || !options.Details
        ? []
        : entry.LinksAt(options.Time).Select(link => Joined(link.Uri, link.Description));

    private static string OnDemand(SpiListing listing, SpiProgramme programme)
    {
        SpiOnDemand offer = programme.OnDemand.First(offer => offer.MayPresent(listing.Options.Time));
        return $"{listing.NameOf(programme)}  " + Joined(
            $"{Math.Ceiling(offer.Duration.TotalMinutes)} min", offer.Presentation.End is { } end ? $"until {Clock(end)}" : null);
    }

    private static string Bearer(BearerVerdict verdict) => verdict.Bearer.Id + Joined(
        "",
        verdict.Bearer.Cost is int cost and < int.MaxValue ? $"cost {cost}" : null,
        verdict.Bearer.BitrateKbps is int kbps ? $"{kbps} kbit/s" : null,
        verdict.Reason is "broadcast" or "no restriction" ? null : verdict.Reason);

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
