using Receiver.Guide;

namespace Receiver.Cli.GuideExport;

/// <summary>
/// Lays out one day: a column for each channel, and a row from each hour, start or end to the next. Rows grow to hold their text,
/// so a bulletin of two minutes stays readable. Programmes that overlap stand side by side.
/// </summary>
internal sealed class DayGrid
{
    private static readonly TimeSpan AssumedDuration = TimeSpan.FromHours(1);

    /// <param name="channels">Those that have nothing on that day get no column.</param>
    /// <param name="midnight">The start of the day.</param>
    /// <param name="nextMidnight">Its end.</param>
    public DayGrid(IEnumerable<GuideChannel> channels, DateTimeOffset midnight, DateTimeOffset nextMidnight)
    {
        Midnight = midnight;
        int column = 0;
        foreach (GuideChannel channel in channels)
        {
            Cell[] cells = [.. Place(channel, column, nextMidnight)];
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
            Hours = [.. Enumerable.Range(0, 26).Select(hour => midnight.AddHours(hour))
                .Where(hour => hour.AddHours(1) > first && hour < last)];
            Lines = [.. Cells.SelectMany(cell => new[] { cell.Start, cell.End }).Union(Hours).Order()];
        }
    }

    public DateTimeOffset Midnight { get; }

    public int Columns { get; }

    public List<(GuideChannel Channel, int Column, int Width)> Heads { get; } = [];

    public List<Cell> Cells { get; } = [];

    public DateTimeOffset[] Hours { get; } = [];

    /// <summary>The times at which rows begin and end, in order.</summary>
    public DateTimeOffset[] Lines { get; } = [];

    public int LineOf(DateTimeOffset time) => Array.BinarySearch(Lines, time);

    private static DateTimeOffset Earlier(DateTimeOffset one, DateTimeOffset other) => one < other ? one : other;

    private IEnumerable<Cell> Place(GuideChannel channel, int firstColumn, DateTimeOffset nextMidnight)
    {
        List<DateTimeOffset> columnEnds = [];
        foreach ((int index, GuideProgramme programme) in channel.Programmes.TakeWhile(one => one.Start < nextMidnight).Index())
        {
            DateTimeOffset? next = channel.Programmes.ElementAtOrDefault(index + 1)?.Start;
            DateTimeOffset end = GuideChannel.EndOf(programme)
                ?? (next > programme.Start ? Earlier(next.Value, programme.Start.AddDays(1)) : programme.Start + AssumedDuration);
            if (end <= Midnight)
            {
                continue;
            }

            int column = columnEnds.FindIndex(taken => taken <= programme.Start);
            if (column < 0)
            {
                column = columnEnds.Count;
                columnEnds.Add(end);
            }

            columnEnds[column] = end;
            DateTimeOffset start = programme.Start > Midnight ? programme.Start : Midnight;
            yield return new(channel, programme, firstColumn + column, start, Earlier(end, nextMidnight));
        }
    }

    /// <summary>A programme, with its times cut to the day.</summary>
    public sealed record Cell(
        GuideChannel Channel, GuideProgramme Programme, int Column, DateTimeOffset Start, DateTimeOffset End);
}
