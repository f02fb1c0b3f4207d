using System.Text.RegularExpressions;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Maps.Page;

namespace Receiver.Cli.GuideExport;

/// <summary>Markup that the schedule and the cards share.</summary>
internal static partial class PageParts
{
    public static string ClassOf(Emphasis emphasis) => emphasis switch
    {
        Emphasis.Good => "good",
        Emphasis.Warning => "warning",
        Emphasis.Bad => "bad",
        _ => "",
    };

    /// <summary>The terminal's lines, each with its label, its times and its colour.</summary>
    public static IEnumerable<Html> Lines(IEnumerable<GuideLine> lines) =>
        from line in lines
        where line.TimedText.Length > 0
        let label = line.Label.Length == 0 ? null : Html.Of($"<span class=\"label\">{line.Label}</span> ")
        let times = line.When == null ? null : Html.Of($"<time>{line.When}</time> ")
        select Html.Of($"<span class=\"line {ClassOf(line.Emphasis)}\">{label}{times}<bdi>{Text(line.Text)}</bdi></span>\n");

    /// <summary>Keeps a date from being broken at its hyphens.</summary>
    public static Html Text(string text)
    {
        // Every second part is a date, and the spaces around it are put back because escaping trims them.
        IEnumerable<Html> parts = Date().Split(text).Select((part, index) =>
            index % 2 == 0 ? Html.Of($"{part}") : Html.Of($" <span class=\"date\">{part}</span> "));
        return Html.Of($"{parts}");
    }

    public static Html? Tags(IEnumerable<string> genres) => Html.List("tags", genres.Select(genre => Html.Of($"{genre}")));

    /// <summary>An address that a click should not open is shown as text.</summary>
    public static Html? Links(SpiEntry? entry, DateTimeOffset time) => Html.List(
        "links", entry?.LinksAt(time).Select(link => Html.Link(link.Uri, link.Description) ?? AsText(link)) ?? []);

    private static Html AsText(SpiLink link)
    {
        string address = link.PostalAddress.Count > 0 ? string.Join(", ", link.PostalAddress) : link.Uri;
        return Html.Of($"{(link.Description == null ? address : $"{link.Description}: {address}")}");
    }

    [GeneratedRegex(@"(?<= )([0-9]{4}-[0-9]{2}-[0-9]{2}[0-9:TZ;]{0,11})(?= |\z)")]
    private static partial Regex Date();
}
