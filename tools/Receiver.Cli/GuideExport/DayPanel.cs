using Receiver.Guide;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Maps.Page;
using static Receiver.Cli.GuideExport.PageParts;

namespace Receiver.Cli.GuideExport;

/// <summary>The markup of one day's schedule.</summary>
internal sealed class DayPanel(
    DayGrid day, GuideZone zone, ListingOptions options, ServiceLogos logos,
    Func<GuideService, GuideProgramme, ProgrammeNotes> notesOf)
{
    private const int PixelsPerHour = 40;
    private const int DaysNamedByWeekday = 6;

    // Grid lines count from 1, and the first row and the first column hold the heads and the hours.
    private const int FirstLine = 2;

    public Html Create(string id)
    {
        IEnumerable<Html> rows = day.Lines.Zip(day.Lines.Skip(1), (start, end) =>
            Html.Of($" minmax({(int)((end - start).TotalHours * PixelsPerHour)}px, auto)"));
        IEnumerable<Html> heads = day.Heads.Select(head => Html.Of($"""
            <a class="head" href="#{logos.IdOf(head.Channel.Service)}" title="{head.Channel.Name}"
             style="grid-column: {head.Column + FirstLine} / span {head.Width}">
            {logos.Of(head.Channel.Service)}<span dir="auto">{head.Channel.Name}</span></a>
            """));
        Html corner = day.Changes.Length > 0 ? Html.Of($"Local<br>time") : Html.Of($"UTC<br>{day.Midnight:zzz}");
        return Html.Of($"""

            <section class="day" id="{id}"><h2>{day.Midnight:dddd d MMMM yyyy}</h2>{day.Changes.Select(Change)}
            <div class="scroller"><div class="grid" style="--columns: {day.Columns}; grid-template-rows: auto{rows}">
            <div class="corner">{corner}</div>
            {heads}{day.Hours.Select(Hour)}{Present()}{day.Cells.Select(Cell)}
            </div></div></section>
            """);
    }

    private int Row(DateTimeOffset time) => (time < day.Lines[^1] ? day.LineOf(time) : day.Lines.Length - 1) + FirstLine;

    private Html Change(DateTimeOffset change)
    {
        DateTimeOffset old = change.ToOffset(zone.Local(change.AddTicks(-1)).Offset);
        return Html.Of($"""
            <p class="note">The clocks go {(change.Offset > old.Offset ? "forward" : "back")} from {old:HH:mm} to {change:HH:mm},
            so each time has its offset from UTC.</p>
            """);
    }

    private Html Hour(DateTimeOffset hour) => Html.Of($"""
        <div class="hour" style="grid-row: {Row(hour)} / {Row(hour.AddHours(1))}"><div>{hour:HH:mm}{Offset(hour)}</div></div>
        """);

    /// <summary>An empty box in the row that the clock is in. The style sheet scrolls there.</summary>
    private Html? Present() => options.Time < day.Lines[0] || options.Time >= day.NextMidnight ? null : Html.Of(
        $"<div class=\"present\" style=\"grid-row: {Row(day.Lines.SkipLast(1).Last(line => line <= options.Time))}\"></div>");

    private Html Cell(DayGrid.Cell cell)
    {
        (GuideService service, GuideProgramme programme) = (cell.Channel.Service, cell.Programme);
        ProgrammeNotes notes = notesOf(service, programme);
        var showing = programme.Detail as SpiShowing;
        IEnumerable<Html> events = showing?.Events.Select(Event) ?? [];
        return Html.Of($"""

            <div class="programme {(notes.IsNow ? "now" : "")} {(notes.IsUnavailable ? "unavailable" : "")}"
             style="grid-area: {Row(cell.Start)} / {cell.Column + FirstLine} / {Row(cell.End)}"><details>
            <summary>{Span(programme.Start, notes.End)} {(notes.IsNow ? Html.Of($"<mark>Now</mark>") : null)}
            <b dir="auto">{programme.Name}</b>{Lines(notes.Remarks)}<span class="about" dir="auto">{programme.Description}</span>
            </summary>{Lines(notes.Details)}{Html.List("events", events)}
            {Tags(GuideChannel.GenreNames(service, programme.Genres))}{Links(showing?.Programme, options.Time)}</details></div>
            """);
    }

    private Html Event(SpiShowing part) => Html.Of($"""
        {Span(part.Start, part.Duration > TimeSpan.Zero ? part.Start + part.Duration : null)}
        <bdi>{part.Programme.Name(options.Language) ?? part.Programme.Id}</bdi>
        """);

    private Html Span(DateTimeOffset from, DateTimeOffset? until)
    {
        DateTimeOffset start = zone.Local(from);
        if (until == null)
        {
            return Html.Of($"<time>from {Clock(start)}{Offset(start)}</time>");
        }

        DateTimeOffset end = zone.Local(until.Value);
        return start.Offset == end.Offset
            ? Html.Of($"<time>{Clock(start)}–{Clock(end)}{Offset(end)}</time>")
            : Html.Of($"<time>{WithOffset(start)} to {WithOffset(end)}</time>");

        Html WithOffset(DateTimeOffset time) => Html.Of($"{Clock(time)}&nbsp;<small>{time:zzz}</small>");
    }

    /// <summary>A time on another day says which.</summary>
    private Html Clock(DateTimeOffset time) =>
        time == day.NextMidnight && time.TimeOfDay == TimeSpan.Zero ? Html.Of($"24:00")
        : zone.DayOf(time) == day.Day ? Html.Of($"{time:HH:mm}")
        : Math.Abs(zone.DayOf(time).DayNumber - day.Day.DayNumber) <= DaysNamedByWeekday ? Html.Of($"{time:ddd HH:mm}")
        : Html.Of($"{time:d MMM yyyy HH:mm}");

    /// <summary>Null where the offset in the grid's corner holds.</summary>
    private Html? Offset(DateTimeOffset time) =>
        day.Changes.Length == 0 && time.Offset == day.Midnight.Offset ? null : Html.Of($" <small>{time:zzz}</small>");
}
