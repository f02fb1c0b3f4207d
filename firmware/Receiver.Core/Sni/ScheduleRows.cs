namespace Receiver.Core.Sni;

/// <summary>GST2, ISO/TS 21219-9 A.2.11 and 9.1 to 9.4. The time fields are as sent: 0 means any.</summary>
public sealed class ScheduleRows() : SniRows(SniId.TimeSchedule)
{
    private const int Tpeg1RowLength = 12;
    private const int YearDays = 400;
    private const int LeapDays = 8 * 366;

    /// <summary>The year less 1999.</summary>
    public int Year { get; private set; }

    /// <summary>From 1 for January.</summary>
    public int Month { get; private set; }

    /// <summary>The day of the month.</summary>
    public int Day { get; private set; }

    /// <summary>The hour plus 1.</summary>
    public int Hour { get; private set; }

    /// <summary>The minute plus 1.</summary>
    public int Minute { get; private set; }

    /// <summary>The second plus 1.</summary>
    public int Second { get; private set; }

    /// <summary>0x01 is Sunday, 0x40 Saturday.</summary>
    public int DayMask { get; private set; }

    /// <summary>How long the slot lasts.</summary>
    public uint DurationSeconds { get; private set; }

    /// <summary>Whether this table's durations are TPEG1's four bytes rather than TPEG2's multi-byte numbers.</summary>
    public bool HasFixedDurations { get; private set; }

    /// <summary>Whether a slot that started at or before this time still runs.</summary>
    public bool IsRunningAt(uint utcSeconds)
    {
        int today = (int)(utcSeconds / CivilDate.SecondsPerDay);
        int secondOfDay = (int)(utcSeconds % CivilDate.SecondsPerDay);

        // A slot of a named year starts by that year's last masked weekday. Any other start recurs within a year, or eight.
        int first = Year == 0 ? 0 : Numbers.Max(0, today - CivilDate.ToDays(Year + 2000, 1, 7));
        int recursWithin = Month == 2 && Day == 29 ? LeapDays : YearDays;
        int last = Numbers.Min((int)(DurationSeconds / CivilDate.SecondsPerDay) + 1, first + recursWithin);
        for (int back = first; back <= last && back + 7 <= today; back++)
        {
            int start = StartsOn(today - back) ? LatestStart(back == 0 ? secondOfDay : CivilDate.SecondsPerDay - 1) : -1;
            if (start >= 0)
            {
                return (uint)((back * CivilDate.SecondsPerDay) + secondOfDay - start) < DurationSeconds;
            }
        }

        return false;
    }

    // Nothing marks the generation, so the reading that uses the table up with valid times wins. If both do, a first
    // duration byte of 0 means four bytes: as a multi-byte number it would be a slot of no length.
    private protected override void ReadHead()
    {
        if (Reader.Failed)
        {
            return;
        }

        int start = Reader.Position;
        int length = Reader.Remaining;
        HasFixedDurations = true;
        if (length == 0 || length % Tpeg1RowLength != 0 || !ReadsToEnd(start, length))
        {
            HasFixedDurations = false;
        }
        else if (Data[start + Tpeg1RowLength - 4] != 0)
        {
            HasFixedDurations = false;
            HasFixedDurations = !ReadsToEnd(start, length);
        }
    }

    private protected override void ReadRow()
    {
        Year = Reader.UInt8();
        Month = Reader.UInt8();
        Day = Reader.UInt8();
        Hour = Reader.UInt8();
        Minute = Reader.UInt8();
        Second = Reader.UInt8();
        DayMask = Reader.UInt8() & 0x7F;
        DurationSeconds = HasFixedDurations ? Reader.UInt32() : Reader.MultiByte();
        if (Month > 12 || Day > 31 || Hour > 24 || Minute > 60 || Second > 60)
        {
            Reader.Fail();
        }
    }

    private bool ReadsToEnd(int start, int length)
    {
        while (Next())
        {
        }

        bool valid = !Reader.Failed;
        Reader.Open(Data, start, length);
        return valid;
    }

    private bool StartsOn(int days)
    {
        if (DayMask != 0 && (DayMask & (1 << CivilDate.Weekday(days))) == 0)
        {
            return false;
        }

        // With both a day and a day mask, the slot starts on the masked weekdays from that day on (9.3).
        int reach = DayMask != 0 && Day != 0 ? 6 : 0;
        for (int back = 0; back <= reach; back++)
        {
            CivilDate.FromDays(days - back, out int year, out int month, out int day);
            if ((Year == 0 || Year == year - 1999) && (Month == 0 || Month == month) && (Day == 0 || Day == day))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The last second of the day, up to the limit, that fits the mask; else -1.</summary>
    private int LatestStart(int limit)
    {
        while (limit >= 0)
        {
            if (Hour != 0 && limit / 3600 != Hour - 1)
            {
                limit -= (limit % 3600) + 1;
            }
            else if (Minute != 0 && limit / 60 % 60 != Minute - 1)
            {
                limit -= (limit % 60) + 1;
            }
            else if (Second != 0 && limit % 60 != Second - 1)
            {
                limit--;
            }
            else
            {
                break;
            }
        }

        return limit;
    }
}
