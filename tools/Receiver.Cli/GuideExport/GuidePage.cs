using Receiver.Guide;
using Receiver.Maps.Page;
using System.Text;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;

namespace Receiver.Cli.GuideExport;

/// <summary>A guide as one page. It has no script and loads nothing, and tells the browser to allow neither.</summary>
internal sealed class GuidePage
{
    public const int MostDays = 15;

    private const int PixelsPerHour = 40;

    private readonly IReadOnlyList<GuideService> _services;
    private readonly SpiGuide _guide;
    private readonly ListingOptions _options;
    private readonly Dictionary<GuideService, (int Number, Image? Logo)> _known;
    private readonly GuideChannel[] _channels;

    public GuidePage(
        IReadOnlyList<GuideService> services, SpiGuide guide, ListingOptions options, Func<GuideService, Image?> logoOf)
    {
        (_services, _guide, _options) = (services, guide, options);
        _known = services.Index().ToDictionary(one => one.Item, one => (one.Index, logoOf(one.Item)));
        _channels = [.. services.SelectMany(service => GuideChannel.Of(service, options.Bearer))];
    }

    public string Create()
    {
        string[] providers =
            [.. _guide.Merged.Select(one => one.ProviderName ?? one.Edition.Originator).OfType<string>().Distinct()];
        string title = _services is [var only] ? only.Name : providers is [var provider] ? provider : "Programme guide";
        DayGrid[] days = Days();
        DayGrid? shown = days.LastOrDefault(day => day.Midnight <= _options.Time) ?? days.FirstOrDefault();
        return Html.Of($$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{title}}</title>
            <style>{{Style()}}{{_known.Values.Select(known => LogoStyle(known.Number, known.Logo))}}</style>
            </head>
            <body>
            <header><h1 dir="auto">{{title}}</h1><p>{{Summary(shown)}}</p></header>
            <main>
            <div class="days">{{days.Select((day, number) => Day(day, number, day == shown))}}</div>
            <h2>Services</h2>
            <div class="services">{{_services.Select(Card)}}</div>
            </main>
            </body>
            </html>

            """).ToString();
    }

    private static Html Style()
    {
        using var css = new StreamReader(typeof(GuidePage).Assembly.GetManifestResourceStream("GuidePage.css")!);
        var style = new Html(0, 0);
        style.AppendLiteral(css.ReadToEnd());
        return style;
    }

    // As a style, a logo is in the file once however many days show it.
    private static Html? LogoStyle(int number, Image? logo) =>
        logo == null ? null : Html.Of($".logo.s{number} {{ background-image: url({logo.DataUrl}); }}\n");

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static Html? Tags(GuideService service, IEnumerable<string> genres) =>
        Html.List("tags", GuideChannel.GenreNames(service, genres).Select(genre => Html.Of($"{genre}")));

    private Html Summary(DayGrid? shown)
    {
        string services = Counted(_services.Count, "service");
        DateTimeOffset clock = _options.Time.ToOffset(shown?.Midnight.Offset ?? TimeSpan.Zero);
        return shown == null
            ? Html.Of($"{services}, no schedule")
            : Html.Of($"{services}, {Counted(_channels.Sum(channel => channel.Programmes.Length), "programme")}. "
                + $"As of {clock:d MMMM yyyy, HH:mm}.");
    }

    /// <summary>
    /// From the day before the clock's on, or the last days of a guide that is over; in the broadcaster's zone.
    /// </summary>
    private DayGrid[] Days()
    {
        DateTimeOffset[] starts = [.. _channels.SelectMany(channel => channel.Programmes).Select(programme => programme.Start)];
        TimeSpan zone = UsualOffset(starts, TimeSpan.Zero);

        // Summer time may begin or end within the guide, so a day lasts until the next one starts.
        var midnights = starts.GroupBy(start => start.ToOffset(zone).Date).ToDictionary(day => day.Key, day =>
            new DateTimeOffset(day.Key, UsualOffset(day.Where(start => Math.Abs((start.Offset - zone).TotalHours) <= 1), zone)));
        int past = midnights.Values.Count(midnight => midnight.AddDays(2) <= _options.Time);
        return
        [
            .. midnights.Values.Order().Skip(Math.Min(past, midnights.Count - MostDays)).Take(MostDays).Select(midnight =>
                new DayGrid(_channels, midnight, midnights.GetValueOrDefault(midnight.Date.AddDays(1), midnight.AddDays(1))))
                .Where(day => day.Cells.Count > 0),
        ];

        static TimeSpan UsualOffset(IEnumerable<DateTimeOffset> times, TimeSpan otherwise) =>
            times.CountBy(time => time.Offset).DefaultIfEmpty(new(otherwise, 0)).MaxBy(offset => offset.Value).Key;
    }

    private Html Day(DayGrid day, int number, bool isShown)
    {
        IEnumerable<Html> rows = day.Lines.Zip(day.Lines.Skip(1), (start, end) =>
            Html.Of($" minmax({(int)((end - start).TotalHours * PixelsPerHour)}px, auto)"));
        IEnumerable<Html> hours = day.Hours.Select(hour => Html.Of(
            $"<div class=\"hour\" style=\"grid-row: {day.LineOf(hour) + 2} / {Row(hour.AddHours(1))}\">{hour:HH:mm}</div>"));
        IEnumerable<Html> heads = day.Heads.Select(head => Html.Of($"""
            <a class="head" href="#s{_known[head.Channel.Service].Number}"
             style="grid-column: {head.Column + 2} / span {head.Width}">
            {Logo(head.Channel.Service)}<span dir="auto">{head.Channel.Name}</span></a>
            """));
        return Html.Of($"""

            <input type="radio" name="day" id="d{number}" {(isShown ? "checked" : "")}>
            <label for="d{number}">{day.Midnight:ddd d MMM}</label>
            <div class="day"><div class="grid" style="--columns: {day.Columns}; grid-template-rows: auto{rows}">
            <div class="corner">UTC<br>{day.Midnight:zzz}</div>{heads}{hours}{day.Cells.Select(cell => Cell(day, cell))}
            </div></div>
            """);

        int Row(DateTimeOffset time) => (time < day.Lines[^1] ? day.LineOf(time) : day.Lines.Length - 1) + 2;
    }

    private Html Cell(DayGrid day, DayGrid.Cell cell)
    {
        GuideProgramme programme = cell.Programme;
        var showing = programme.Detail as SpiShowing;
        bool isNow = programme.Start <= _options.Time && _options.Time < programme.End;
        string state = isNow ? "now" : showing?.Programme.IsOnAir == false ? "off" : "";
        string?[] marks = [isNow ? "On air" : null, showing?.Programme.IsRecommended == true ? "Recommended" : null];
        IEnumerable<Html> events = showing?.Events.Select(part =>
            Html.Of($"{Span(part.Start, null)} {part.Programme.Name(_options.Language)}")) ?? [];

        // With the focus on what is on air, the browser scrolls there.
        return Html.Of($"""

            <details class="programme {state}"
             style="grid-area: {day.LineOf(cell.Start) + 2} / {cell.Column + 2} / {day.LineOf(cell.End) + 2}">
            <summary {(isNow ? "autofocus" : "")}>{Span(programme.Start, GuideChannel.EndOf(programme))}
            {marks.OfType<string>().Select(mark => Html.Of($" <mark>{mark}</mark>"))}
            <b dir="auto">{programme.Name}</b><span class="about" dir="auto">{programme.Description}</span></summary>
            {Html.List("events", events)}{Tags(cell.Channel.Service, programme.Genres)}{Links(showing?.Programme)}</details>
            """);

        Html Span(DateTimeOffset start, DateTimeOffset? end) =>
            Html.Of($"<time>{Clock(start)}{(end == null ? null : Html.Of($"–{Clock(end.Value)}"))}</time>");

        Html Clock(DateTimeOffset time) => Html.Of($"{time.ToOffset(day.Midnight.Offset):HH:mm}");
    }

    private Html Card(GuideService service)
    {
        var detail = service.Detail as SpiService;
        IEnumerable<SpiProgramme> offered = service.Standard == GuideStandard.Spi ? _guide.OnDemand(service, _options.Time) : [];
        return Html.Of($"""

            <article id="s{_known[service].Number}"><header>{Logo(service)}<h3 dir="auto">{service.Name}</h3></header>
            {Html.Paragraph("text", service.Description)}{Tags(service, service.Genres)}
            {Html.List("bearers", Bearers(detail?.Bearers ?? []))}{Links(detail)}{Html.List("offers", offered.Select(Offer))}
            </article>
            """);
    }

    private Html Offer(SpiProgramme content)
    {
        string name = $"On demand: {content.Name(_options.Language)}";
        IEnumerable<SpiBearer> bearers =
            content.OnDemand.Where(one => one.MayPresent(_options.Time)).SelectMany(one => one.Bearers);
        return BearerChoice.Rank(bearers, _options.Here).Where(verdict => verdict.IsAllowed)
            .Select(verdict => Html.Link($"{verdict.Bearer.Id}", name)).OfType<Html>().FirstOrDefault() ?? Html.Of($"{name}");
    }

    // A barred stream is named, but not linked. A network may list hundreds of transmitters, of which a few say enough.
    private IEnumerable<Html> Bearers(IEnumerable<SpiBearer> bearers) =>
        from verdict in BearerChoice.Rank(bearers, _options.Here)
            .DistinctBy(one => (BearerWords.Of(one.Bearer.Id), one.Bearer.BitrateKbps, one.IsAllowed))
            .GroupBy(one => one.Bearer.Id.Scheme).SelectMany(kind => kind.Take(4))
        let words = BearerWords.Of(verdict.Bearer.Id) + (verdict.Bearer.BitrateKbps is int kbps and > 0 ? $" {kbps} kbit/s" : "")
        select !verdict.IsAllowed
            ? Html.Of($"<s title=\"{verdict.Reason}\">{words}</s>")
            : Html.Link($"{verdict.Bearer.Id}", words)
            ?? Html.Of($"<span title=\"{verdict.Bearer.Id.ToString()}\">{words}</span>");

    private Html? Links(SpiEntry? entry) =>
        Html.List("links", entry?.LinksAt(_options.Time).Select(link => Html.Link(link.Uri, link.Description)) ?? []);

    private Html Logo(GuideService service)
    {
        (int number, Image? logo) = _known[service];
        string initials = string.Concat(service.Name.Split(' ').Select(word => word.EnumerateRunes().FirstOrDefault())
            .Where((letter, index) => Rune.IsLetterOrDigit(letter) && (index == 0 || !Rune.IsLower(letter))).Take(3));
        int hue = (210 + (number * 137)) % 360;
        return logo != null
            ? Html.Of($"<span class=\"logo s{number}\"></span>")
            : Html.Of($"<span class=\"logo initials\" aria-hidden=\"true\" style=\"--hue: {hue}\">{initials}</span>");
    }
}
