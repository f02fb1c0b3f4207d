using Receiver.Guide;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Maps.Page;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Cli.GuideExport;

/// <summary>A guide as one page. It has no script and loads nothing, and tells the browser to allow neither.</summary>
internal sealed class GuidePage
{
    private readonly IReadOnlyList<GuideService> _services;
    private readonly SpiGuide _guide;
    private readonly ListingOptions _options;
    private readonly ServiceLogos _logos;
    private readonly SpiPagePart _spi;
    private readonly GuideChannel[] _channels;
    private readonly GuideZone _zone;
    private readonly GuideDays _days;

    public GuidePage(
        IReadOnlyList<GuideService> services, SpiGuide guide, ListingOptions options, Func<GuideService, Image?> logoOf)
    {
        (_services, _guide, _options) = (services, guide, options);
        (_logos, _spi) = (new(services, logoOf), new(guide, options));
        _channels = [.. services.SelectMany(service => GuideChannel.Of(service, options.Bearer))];
        _zone = GuideZone.Of(_channels, options.Time);
        _days = new(_channels, _zone, options.Time);
    }

    /// <summary>It must be given if a service is FLO's.</summary>
    public FloPagePart? Flo { get; init; }

    /// <summary>What was read, for the foot of the page.</summary>
    public IReadOnlyList<GuideLine> Sources { get; init; } = [];

    public bool IsEmpty => Sections.Length == 0;

    /// <summary>Null if the page has every day of the guide.</summary>
    public string? LeftOut => _days.LeftOut == null ? null
        : $"A page holds {GuideDays.Most} days, and --at chooses which. Left out: {_days.LeftOut}.";

    private (string Heading, Html[] Cards)[] Sections => field ??=
    [
        .. new[] { ("Services", _services.Select(Card).ToArray()), ("Groups", Groups()) }.Concat(Flo?.Sections ?? [])
            .Where(((string Heading, Html[] Cards) section) => section.Cards.Length > 0),
    ];

    public string Create()
    {
        string[] providers =
            [.. _guide.Merged.Select(one => one.ProviderName ?? one.Edition.Originator).OfType<string>().Distinct()];
        string title = _services is [var only] ? only.Name : providers is [var provider] ? provider : "Programme guide";
        IEnumerable<Html> days = _days.Grids.Select((day, number) =>
            new DayPanel(day, _zone, _options, _logos, NotesOf).Create($"day{number}"));
        IEnumerable<Html> sections = Sections.Select(section => Html.Of($"""

            <section id="{section.Heading}"><h2>{section.Heading}</h2><div class="cards">{section.Cards}</div></section>
            """));
        return Html.Of($$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{title}}</title>
            <style>{{Style()}}{{_logos.Styles}}{{DayStyles()}}</style>
            </head>
            <body>
            <header><h1 dir="auto">{{title}}</h1><p>{{Summary()}}</p></header>
            <main>
            {{DayChoice()}}{{Contents()}}{{days}}{{sections}}
            </main>
            <footer>{{PageParts.Lines(Sources)}}</footer>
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

    private IEnumerable<Html> DayStyles() =>
        _days.Grids.Select((_, number) => Html.Of($"main:has(#d{number}:checked) #day{number} {{ display: block; }}\n"));

    private Html Summary()
    {
        int programmes = _channels.Sum(channel => channel.Programmes.Length);
        DateTimeOffset clock = _zone.Local(_options.Time);
        bool isOver = _channels.Length > 0 && _channels.All(channel => channel.Programmes.All(one => one.End <= clock));
        return Html.Of($"""
            {Counted(_services.Count, "service")}, {(programmes == 0 ? "no schedule" : Counted(programmes, "programme"))}.
            As of {clock:d MMMM yyyy, HH:mm} UTC{clock:zzz}. {(isOver ? "The schedule is over." : null)}
            """);
    }

    // The days are radio buttons, so that changing between them needs no script. Nothing before them takes the focus.
    private Html? DayChoice()
    {
        int year = _zone.Local(_options.Time).Year;
        IEnumerable<Html> buttons = _days.Grids.Select((day, number) => Html.Of($"""

            <label><input type="radio" name="day" id="d{number}" {(day == _days.Opened ? "checked" : "")}>
            <small>{day.Midnight:ddd}</small> {day.Midnight:d MMM}
            {(day.Day.Year == year ? null : Html.Of($"<small>{day.Day.Year}</small>"))}</label>
            """));
        return _days.Opened == null ? null : Html.Of($"""
            <div class="days" role="radiogroup" aria-label="Day">{buttons}</div>{Html.Paragraph("note", LeftOut)}
            {Html.Paragraph("note", _days.Empty == "" ? null : $"The guide has no programmes for {_days.Empty}.")}
            """);
    }

    private Html? Contents() => _days.Opened == null && Sections.Length < 2 ? null : Html.Of(
        $"<nav>Go to {Sections.Select(section => Html.Of($"<a href=\"#{section.Heading}\">{section.Heading}</a> "))}</nav>");

    private ProgrammeNotes NotesOf(GuideService service, GuideProgramme programme) =>
        service.Standard == GuideStandard.Flo ? Flo!.NotesOf(programme) : _spi.NotesOf(service, programme);

    private Html Card(GuideService service)
    {
        (string name, Html body) = service.Standard == GuideStandard.Flo
            ? (Flo!.NameOf(service), Flo.Card(service))
            : (service.Name, _spi.Card(service));
        return Html.Of($"""

            <article id="{_logos.IdOf(service)}"><header>{_logos.Of(service)}<h3 dir="auto">{name}</h3></header>
            {body}</article>
            """);
    }

    private Html[] Groups() =>
    [
        .. _guide.ProgrammeGroups.Where(group => !group.IsHidden && _options.Bearer == null)
            .Select(group => Html.Of($"<article dir=\"auto\">{SpiLines.Group(group, _options.Language).Text}</article>")),
    ];
}
