using System.Globalization;
using Receiver.Guide.Spi;

namespace Receiver.Guide.Showing;

/// <summary>A listing as labels and texts. They hold text from the air, which whoever prints them makes printable.</summary>
internal static class SpiLines
{
    public static IEnumerable<(string Label, string Text)> Of(SpiListing listing)
    {
        GuideService service = listing.Service;
        (string Label, string Text)[] lines =
        [
            ("service", service.Name),
            ("", OneLine(listing.Detail?.Description(listing.Options.Language, 400))),
            ("  genre", string.Join(", ", service.Genres)),
            ("  group", string.Join(", ", listing.Groups)),
            .. listing.Choice.Select(verdict => (verdict.IsAllowed ? "  bearer" : "  barred", Bearer(verdict))),
            .. listing.Programmes.SelectMany(listed => Programme(listing, listed)),
            ("  ended", service.Programmes.Count > 0 && listing.Programmes.Length == 0
                ? $"its schedule ran until {Clock(service.Programmes.Max(programme => programme.End))}"
                : ""),
            .. listing.OnDemand.Select(programme => ("  demand", OnDemand(listing, programme))),
        ];
        return lines.Where(line => line.Text.Length > 0);
    }

    public static string Group(SpiProgrammeGroup group, string? language) => Joined(
        group.Name(language) ?? group.Id ?? "unnamed", group.Type, group.NumberOfItems is int count ? $"{count} items" : null);

    private static IEnumerable<(string, string)> Programme(SpiListing listing, ListedProgramme listed)
    {
        SpiProgramme detail = listed.Showing.Programme;
        yield return (listed.Slot == null ? "" : $"  {listed.Slot}", $"{Span(listed.Showing)}  " + Joined(
            listed.Programme.Name,
            detail.IsOnAir ? null : "off air",
            detail.IsRecommended ? "recommended" : null,
            listing.Guide.GroupsOf(detail) is [var group, ..] ? $"part of {listing.NameOf(group)}" : null));
        foreach (SpiShowing part in listed.Slot == null ? [] : listed.Showing.Events)
        {
            yield return ("", $"  {Span(part)}  {listing.NameOf(part.Programme)}");
        }
    }

    private static string OnDemand(SpiListing listing, SpiProgramme programme)
    {
        SpiOnDemand offer = programme.OnDemand.First(offer => offer.MayPresent(listing.Options.Time));
        return $"{listing.NameOf(programme)}  " + Joined(
            $"{Math.Ceiling(offer.Duration.TotalMinutes)} min", offer.Presentation.End is { } end ? $"until {Clock(end)}" : null);
    }

    private static string Bearer(BearerVerdict verdict) => verdict.Bearer.Id + Joined(
        "",
        verdict.Bearer.Cost is int cost ? $"cost {cost}" : null,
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

    private static string OneLine(string? text) =>
        string.Join(' ', text?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? []);
}
