namespace Receiver.Core;

/// <summary>Gregorian dates in 32-bit arithmetic, for boards that have no <c>DateTime</c>.</summary>
public static class CivilDate
{
    internal const int SecondsPerDay = 86400;

    // Years are counted from March, which puts the leap day last.
    private const int DaysBefore1970 = 719468;
    private const int DaysPer400Years = 146097;

    /// <summary>Days since 1970-01-01.</summary>
    internal static int ToDays(int year, int month, int day)
    {
        int marchYear = month <= 2 ? year - 1 : year;
        int marchMonth = (month + 9) % 12;
        return DaysBeforeYear(marchYear) + ((153 * marchMonth) + 2) / 5 + day - 1 - DaysBefore1970;
    }

    /// <summary>The date that lies so many days after 1970-01-01. Months and days count from 1.</summary>
    public static void FromDays(int days, out int year, out int month, out int day)
    {
        days += DaysBefore1970;
        year = (days * 400 / DaysPer400Years) + 1;
        while (DaysBeforeYear(year) > days)
        {
            year--;
        }

        int dayOfYear = days - DaysBeforeYear(year);
        int marchMonth = ((5 * dayOfYear) + 2) / 153;
        day = dayOfYear - (((153 * marchMonth) + 2) / 5) + 1;
        month = ((marchMonth + 2) % 12) + 1;
        year += month <= 2 ? 1 : 0;
    }

    /// <summary>0 is Sunday.</summary>
    internal static int Weekday(int days) => (days + 4) % 7;

    /// <summary>Seconds since 1970, or 0 for fields that are no time between 2000 and 2105.</summary>
    public static uint ToSeconds(int year, int month, int day, int hour, int minute, int second)
    {
        if (year < 2000 || year > 2105 || month < 1 || month > 12 || day < 1 || day > 31 || hour > 23 || minute > 59 || second > 60)
        {
            return 0;
        }

        return ((uint)ToDays(year, month, day) * SecondsPerDay) + (uint)((hour * 3600) + (minute * 60) + second);
    }

    private static int DaysBeforeYear(int year) => (year * 365) + (year / 4) - (year / 100) + (year / 400);
}
