using System.Globalization;
using Receiver.Guide.Flo;

namespace Receiver.Cli.GuideExport;

/// <summary>Chooses the days of a page: from the day before the clock's on, or the last ones of a guide that is over.</summary>
internal sealed class GuideDays
{
    public const int Most = 15;

    public GuideDays(IReadOnlyList<GuideChannel> channels, GuideZone zone, DateTimeOffset clock)
    {
        List<DateOnly> all = DaysOf(channels, zone);
        int past = all.Count(day => day.DayNumber < zone.DayOf(clock).DayNumber - 1);
        int first = Math.Max(0, Math.Min(past, all.Count - Most));
        Grids = [.. all.Skip(first).Take(Most).Select(day => new DayGrid(channels, day, zone)).Where(day => day.Columns > 0)];
        string[] leftOut =
            [.. new[] { all[..first], all[Math.Min(first + Most, all.Count)..] }.Where(days => days.Count > 0).Select(Named)];
        LeftOut = leftOut.Length == 0 ? null : string.Join(", and ", leftOut);

        // A guide that is over opens on its last real day, and not on the end of its last night.
        Opened = Array.Find(Grids, day => clock < day.NextMidnight)
            ?? Array.FindLast(Grids, day => day.Cells.Exists(cell => cell.Programme.Start >= day.Midnight))
            ?? Grids.LastOrDefault();
    }

    /// <summary>Of the days on which something is on.</summary>
    public DayGrid[] Grids { get; }

    /// <summary>Null if there are no days.</summary>
    public DayGrid? Opened { get; }

    /// <summary>Names the days that have programmes but no room; null if there are none.</summary>
    public string? LeftOut { get; }

    /// <summary>Names the days between those of the page on which nothing is on; empty if there are none.</summary>
    public string Empty => Wording.List(
        Grids.Zip(Grids.Skip(1), (one, next) => (First: one.Day.AddDays(1), Last: next.Day.AddDays(-1)))
            .Where(gap => gap.First <= gap.Last).Select(gap => Named(gap.First, gap.Last)),
        "and");

    // Every day that a programme touches, so that the one which runs past the last midnight has its morning too.
    private static List<DateOnly> DaysOf(IEnumerable<GuideChannel> channels, GuideZone zone)
    {
        List<DateOnly> days = [];
        foreach ((DateOnly first, DateOnly last) in channels.SelectMany(channel => channel.Drawn)
            .Select(one => (zone.DayOf(one.Programme.Start), zone.DayOf(one.End.AddTicks(-1)))).Distinct().Order())
        {
            DateOnly firstNew = days.Count == 0 || days[^1] < first ? first : days[^1].AddDays(1);
            for (DateOnly day = firstNew; day <= last; day = day.AddDays(1))
            {
                days.Add(day);
            }
        }

        return days;
    }

    private static string Named(List<DateOnly> days) => Named(days[0], days[^1]);

    private static string Named(DateOnly first, DateOnly last) => first == last
        ? string.Create(CultureInfo.InvariantCulture, $"{first:d MMMM yyyy}")
        : string.Create(CultureInfo.InvariantCulture, $"{first:d MMMM yyyy} to {last:d MMMM yyyy}");
}
