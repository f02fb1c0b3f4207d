using System.Globalization;
using static Receiver.Messages.Content.Phrases;
using static System.FormattableString;

namespace Receiver.Messages.Content;

/// <summary>Times in English.</summary>
internal static class TimeText
{
    public static string? Of(DateTimeOffset? time, TimeZoneInfo zone)
    {
        if (time == null)
        {
            return null;
        }

        DateTimeOffset local = TimeZoneInfo.ConvertTime(time.Value, zone);
        return Invariant($"{local:yyyy-MM-dd HH:mm} {NameOf(local.Offset)}");
    }

    /// <summary>ISO 8601 with the zone's offset, or with Z where that is 0.</summary>
    public static string Exact(long utcSeconds, TimeZoneInfo zone)
    {
        DateTimeOffset local = TimeZoneInfo.ConvertTime(DateTimeOffset.FromUnixTimeSeconds(utcSeconds), zone);
        return local.Offset == TimeSpan.Zero ? Invariant($"{local:s}Z") : Invariant($"{local:s}{local:zzz}");
    }

    public static string NameOf(TimeSpan offset) =>
        offset == TimeSpan.Zero ? "UTC" : Invariant($"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}");

    public static string Between(DateTimeOffset? start, DateTimeOffset? stop, TimeZoneInfo zone) =>
        Join(" ", Say("from ", Of(start, zone)), Say("until ", Of(stop, zone)));

    /// <summary>A TimeToolkit, ISO/TS 18234-7 A.4.2.5.3. It has no zone, so it is given as sent.</summary>
    public static string Period(Element time)
    {
        (string start, string stop) = (Point(time["startTime"]), Point(time["stopTime"]));
        string length = Join(" ", time["duration"].Items.Select(unit => Count(unit.Number, unit.Field.Name[..^1])));
        return Join(
            " ",
            Narrowing(time["specialDay"], "days"),
            Join("/", time["daySelector"].Items.Where(day => day.IsSet).Reverse().Select(day => day.Field.Name[..3])),
            start != "" && stop != "" ? $"{start} to {stop}" : Say("from ", start) ?? Say("until ", stop),
            Say(start + stop == "" ? "" : "for ", length));
    }

    private static string Point(Element at)
    {
        (long? year, long? month, long? day) = (at["year"].Number, at["month"].Number, at["day"].Number);
        (long? hour, long? minute, long? second) = (at["hour"].Number, at["minute"].Number, at["second"].Number);
        string? monthName = month is >= 1 and <= 12
            ? CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName((int)month)
            : Say("month ", month);
        string date = year != null && month != null && day != null
            ? Invariant($"{year}-{month:00}-{day:00}")
            : Join(" ", Say(month == null ? "day " : "", day), monthName, Say("", year));
        string clock = hour != null
            ? Invariant($"{hour:00}:{minute ?? 0:00}") + (second > 0 ? Invariant($":{second:00}") : "")
            : Join(" ", Say("minute ", minute), Say("second ", second));
        return Join(" ", date, clock);
    }
}
