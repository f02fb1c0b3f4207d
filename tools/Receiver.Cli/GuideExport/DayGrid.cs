using Receiver.Guide;

namespace Receiver.Cli.GuideExport;

/// <summary>
/// Lays out one day: a column for each channel, and a row from each hour, start or end to the next. Rows grow to hold their text,
/// so a bulletin of two minutes stays readable. Programmes that overlap stand side by side.
/// </summary>
internal sealed class DayGrid
{
    /// <param name="channels">Those that have nothing on that day get no column.</param>
    /// <param name="day">The day.</param>
    /// <param name="zone">Decides when the day starts and ends.</param>
    public DayGrid(IEnumerable<GuideChannel> channels, DateOnly day, GuideZone zone)
    {
        (Day, Midnight, NextMidnight) = (day, zone.StartOf(day), zone.StartOf(day.AddDays(1)));
        Changes = [.. zone.ChangesWithin(Midnight, NextMidnight)];
        int column = 0;
        foreach (GuideChannel channel in channels)
        {
            Cell[] cells = [.. Place(channel, column)];
            if (cells.Length > 0)
            {
                int width = cells.Max(cell => cell.Column) + 1 - column;
                Heads.Add((channel, column, width));
                Cells.AddRange(cells);
                column += width;
            }
        }

        Columns = column;
        if (Cells.Count > 0)
        {
            (DateTimeOffset first, DateTimeOffset last) = (Cells.Min(cell => cell.Start), Cells.Max(cell => cell.End));
            Hours = [.. Enumerable.Range(0, 26).Select(hour => zone.Local(Midnight.AddHours(hour)))
                .Where(hour => hour.AddHours(1) > first && hour < last)];
            Lines = [.. Cells.SelectMany(cell => new[] { cell.Start, cell.End }).Union(Hours).Order()];
        }
    }

    public DateOnly Day { get; }

    public DateTimeOffset Midnight { get; }

    public DateTimeOffset NextMidnight { get; }

    /// <summary>When the clocks change on this day.</summary>
    public DateTimeOffset[] Changes { get; }

    public int Columns { get; }

    public List<(GuideChannel Channel, int Column, int Width)> Heads { get; } = [];

    public List<Cell> Cells { get; } = [];

    public DateTimeOffset[] Hours { get; } = [];

    /// <summary>The times at which rows begin and end, in order.</summary>
    public DateTimeOffset[] Lines { get; } = [];

    public int LineOf(DateTimeOffset time) => Array.BinarySearch(Lines, time);

    private static DateTimeOffset Earlier(DateTimeOffset one, DateTimeOffset other) => one < other ? one : other;

    private IEnumerable<Cell> Place(GuideChannel channel, int firstColumn)
    {
        List<DateTimeOffset> columnEnds = [];
        foreach ((GuideProgramme programme, DateTimeOffset end) in
            channel.Drawn.TakeWhile(one => one.Programme.Start < NextMidnight).Where(one => one.End > Midnight))
        {
            int column = columnEnds.FindIndex(taken => taken <= programme.Start);
            if (column < 0)
            {
                column = columnEnds.Count;
                columnEnds.Add(end);
            }

            columnEnds[column] = end;
            DateTimeOffset start = programme.Start > Midnight ? programme.Start : Midnight;
            yield return new(channel, programme, firstColumn + column, start, Earlier(end, NextMidnight));
        }
    }

    /// <summary>A programme, with its times cut to the day.</summary>
    public sealed record Cell(
        GuideChannel Channel, GuideProgramme Programme, int Column, DateTimeOffset Start, DateTimeOffset End);
}
