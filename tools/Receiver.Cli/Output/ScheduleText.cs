using Receiver.Core.Sni;
using Receiver.Messages.Content;

namespace Receiver.Cli.Output;

/// <summary>A row of GST2 in the user's zone, ISO/TS 21219-9 9.3. A star is any value.</summary>
internal static class ScheduleText
{
    private const int MinutesPerDay = 24 * 60;
    private const int DaysInEveryMonth = 28;

    private static readonly string[] Days = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

    public static string Of(ScheduleRows row, PrintOptions options)
    {
        static int? Given(int sent, int bias) => sent == 0 ? null : sent + bias;
        static string Field(int? value) => value == null ? "*" : $"{value:00}";
        var utc = new Start(
            Given(row.Year, 1999), Given(row.Month, 0), Given(row.Day, 0), Given(row.Hour, -1), Given(row.Minute, -1),
            row.DayMask);

        // A repeating start is shown with the offset that the zone has at the time of asking.
        DateTime now = options.UtcSeconds == 0 ? DateTime.UtcNow : DateTime.UnixEpoch.AddSeconds(options.UtcSeconds);
        TimeSpan offset = options.Zone.GetUtcOffset(utc.Date?.AddHours(utc.Hour ?? 0).AddMinutes(utc.Minute ?? 0) ?? now);
        Start? local = Shift(utc, (int)offset.TotalMinutes);
        Start start = local ?? utc;
        string days = string.Join(' ', Days.Where((_, day) => (start.DayMask & (1 << day)) != 0));
        return $"{Field(start.Year)}-{Field(start.Month)}-{Field(start.Day)} "
            + $"{Field(start.Hour)}:{Field(start.Minute)}:{Field(Given(row.Second, -1))} "
            + $"{TimeText.NameOf(local == null ? TimeSpan.Zero : offset)}{Phrases.Say(" on ", days)} for {row.DurationSeconds} s"
            + (options.UtcSeconds == 0 ? "" : row.IsRunningAt(options.UtcSeconds) ? ", running" : ", not running");
    }

    /// <summary>Null where no mask says the same in the other zone, as for each night of one month.</summary>
    private static Start? Shift(Start utc, int offsetMinutes)
    {
        bool isAnyDate = utc is { Year: null, Month: null, Day: null };
        if (utc.Hour == null)
        {
            return isAnyDate && utc.DayMask == 0 ? utc with { Minute = (utc.Minute + offsetMinutes + MinutesPerDay) % 60 } : null;
        }

        if (utc.Minute == null && offsetMinutes % 60 != 0)
        {
            return null;
        }

        int minutes = (utc.Hour.Value * 60) + (utc.Minute ?? 0) + offsetMinutes + MinutesPerDay;
        int dayStep = (minutes / MinutesPerDay) - 1;
        int turned = utc.DayMask << ((dayStep + 7) % 7);
        Start local = utc with
        {
            Hour = minutes % MinutesPerDay / 60,
            Minute = utc.Minute == null ? null : minutes % 60,
            DayMask = (turned | (turned >> 7)) & 0x7F,
        };
        if (dayStep == 0 || isAnyDate)
        {
            return local;
        }

        if (utc.Date?.AddDays(dayStep) is DateTime date)
        {
            return local with { Year = date.Year, Month = date.Month, Day = date.Day };
        }

        return utc.Day <= DaysInEveryMonth && utc.Day + dayStep is >= 1 and <= DaysInEveryMonth
            ? local with { Day = utc.Day + dayStep }
            : null;
    }

    private readonly record struct Start(int? Year, int? Month, int? Day, int? Hour, int? Minute, int DayMask)
    {
        public DateTime? Date => Year is int year && Month is int month && Day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, Day.Value, 0, 0, 0, DateTimeKind.Utc)
            : null;
    }
}
