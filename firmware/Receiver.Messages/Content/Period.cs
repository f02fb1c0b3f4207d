namespace Receiver.Messages.Content;

/// <summary>
/// What a TimeToolkit (ISO/TS 18234-7 A.4.2.5) means. The standard gives it no zone, so we take it as the clock on the spot.
/// Fields above the first one given repeat: an hour alone is daily, and a month alone yearly.
/// </summary>
internal static class Period
{
    private const int Year = 0;
    private const int Month = 1;
    private const int Day = 2;
    private const int Hour = 3;
    private const int Minute = 4;

    private static readonly string[] Fields = ["year", "month", "day", "hour", "minute", "second"];

    /// <summary>An absent period includes every time.</summary>
    public static Answer Includes(Element period, DateTime clock)
    {
        int?[] start = [.. Fields.Select(name => period["startTime"][name].Int32)];
        int?[] stop = [.. Fields.Select(name => period["stopTime"][name].Int32)];
        if (clock.Year is < 1900 or > 9000 || start[Month] is < 1 or > 12 || stop[Month] is < 1 or > 12)
        {
            return Answer.Maybe;
        }

        if (start[Day] != null || stop[Day] != null)
        {
            return Answers.All(Covers(start, stop, period["duration"], clock, out _), IsOnItsDays(period, clock));
        }

        // Without a day, the hours hold on each day of the months. A night belongs to the day on which it begins.
        Element length = period["duration"];
        static int?[] ClockOf(int?[] point) => [null, null, null, .. point[Hour..]];
        Answer hours = Covers(ClockOf(start), ClockOf(stop), length, clock, out DateTime day);
        Answer months = Covers(start[..Day], stop[..Day], start[Hour] == null ? length : default, day, out _);
        return Answers.All(hours, months, IsOnItsDays(period, day));
    }

    /// <summary>The period's duration. A month counts 30 days and a year 365.</summary>
    public static TimeSpan? LengthOf(Element period) => period["duration"] is { Exists: true } length
        ? new TimeSpan(
            (365 * Part(length, Year)) + (30 * Part(length, Month)) + Part(length, Day), Part(length, Hour), Part(length, Minute),
            Part(length, Minute + 1))
        : null;

    private static Answer Covers(int?[] start, int?[] stop, Element length, DateTime clock, out DateTime begin)
    {
        (int startLevel, int stopLevel) = (FirstGiven(start), FirstGiven(stop));
        begin = clock;
        if (startLevel < 0)
        {
            return Answers.Of(stopLevel < 0 || clock < EndOf(stop, clock));
        }

        begin = BeginningOf(start, clock);
        if (begin > clock && startLevel == Year)
        {
            return Answer.No;
        }

        bool isOfThisCycle = begin <= clock;
        if (!isOfThisCycle)
        {
            begin = BeginningOf(start, Add(clock, startLevel - 1, -1));
        }

        if (stopLevel >= 0)
        {
            DateTime end = EndOf(stop, begin);
            return Answers.Of(clock < (end > begin || stopLevel == Year ? end : EndOf(stop, Add(begin, stopLevel - 1, 1))));
        }

        return length.Exists
            ? Answers.Of(clock < Enumerable.Range(0, Fields.Length).Aggregate(begin, (at, i) => Add(at, i, Part(length, i))))
            : isOfThisCycle ? Answer.Yes : Answer.Maybe;
    }

    // Fields before the first given one come from `near`; the others that are missing are at their least.
    private static DateTime BeginningOf(int?[] point, DateTime near)
    {
        int[] fields = [near.Year, near.Month, near.Day, near.Hour, near.Minute, near.Second];
        for (int i = FirstGiven(point); i < fields.Length; i++)
        {
            fields[i] = point.ElementAtOrDefault(i) ?? (i <= Day ? 1 : 0);
        }

        int day = Math.Clamp(fields[Day], 1, DateTime.DaysInMonth(fields[Year], fields[Month]));
        return new DateTime(fields[Year], fields[Month], day) + new TimeSpan(fields[Hour], fields[Minute], fields[^1]);
    }

    // "To October" and "to day 10" include them, and 23:59 is how people write midnight.
    private static DateTime EndOf(int?[] point, DateTime near)
    {
        int last = Array.FindLastIndex(point, field => field != null);
        bool isIncluded = last <= Day || (last >= Minute && point[Hour] == 23 && point[Minute] == 59);
        return Add(BeginningOf(point, near), last, isIncluded ? 1 : 0);
    }

    // The standard does not say whether a special day and a day selector add up or narrow each other.
    private static Answer IsOnItsDays(Element period, DateTime day)
    {
        bool isWeekend = day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        Answer? special = period["specialDay"].Number switch
        {
            null => null,
            1 => Answers.Of(!isWeekend),
            2 => Answers.Of(isWeekend),
            10 => Answer.Yes,
            _ => Answer.Maybe,
        };

        // The selector runs from Saturday back to Sunday.
        Element days = period["daySelector"];
        Answer? selected = days.Exists ? Answers.Of(days.Items.ElementAtOrDefault(6 - (int)day.DayOfWeek).IsSet) : null;
        return special != null && selected != null && special != selected ? Answer.Maybe : special ?? selected ?? Answer.Yes;
    }

    private static int FirstGiven(int?[] point) => Array.FindIndex(point, field => field != null);

    private static int Part(Element length, int level) => length[Fields[level] + "s"].Int32 ?? 0;

    private static DateTime Add(DateTime time, int level, int count) => level switch
    {
        Year => time.AddYears(count),
        Month => time.AddMonths(count),
        Day => time.AddDays(count),
        Hour => time.AddHours(count),
        Minute => time.AddMinutes(count),
        _ => time.AddSeconds(count),
    };
}
