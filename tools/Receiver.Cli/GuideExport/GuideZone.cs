using Receiver.Guide;

namespace Receiver.Cli.GuideExport;

/// <summary>
/// The time zone of a page. SPI names no zone but gives each time an offset from UTC, so the zone is worked out from these.
/// </summary>
internal sealed class GuideZone
{
    private static readonly TimeSpan SummerTimeShift = TimeSpan.FromHours(1);
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);
    private static readonly TimeSpan ShortestSeason = TimeSpan.FromDays(28);

    private readonly TimeSpan _firstOffset;

    /// <summary>In order. Each has the offset that holds from then on.</summary>
    private readonly List<DateTimeOffset> _changes = [];

    /// <param name="times">In order; at least one.</param>
    private GuideZone(DateTimeOffset[] times)
    {
        TimeSpan offset = _firstOffset = times[0].Offset;
        DateTimeOffset lastUse = times[0];
        Dictionary<TimeSpan, Queue<DateTimeOffset>> coming =
            times.GroupBy(time => time.Offset).ToDictionary(same => same.Key, same => new Queue<DateTimeOffset>(same));
        foreach (DateTimeOffset time in times)
        {
            coming[time.Offset].Dequeue();

            // An offset that is soon back has not ended: some documents write a part of their times in UTC.
            bool hasEnded = !coming[offset].TryPeek(out DateTimeOffset nextUse) || nextUse - time > ShortestSeason;
            if (time.Offset != offset && hasEnded && time > lastUse)
            {
                _changes.Add(MomentOfChange(lastUse, time));
                offset = time.Offset;
            }

            lastUse = time.Offset == offset ? time : lastUse;
        }
    }

    /// <summary>The zone of the SPI service with the most programmes. FLO has only UTC, and takes that of the clock.</summary>
    public static GuideZone Of(IEnumerable<GuideChannel> channels, DateTimeOffset clock)
    {
        DateTimeOffset[][] schedules =
        [
            .. channels.Where(channel => channel.Service.Standard == GuideStandard.Spi)
                .Select(channel => channel.Programmes.Select(programme => programme.Start).ToArray()),
        ];
        if (schedules.MaxBy(starts => starts.Length) is not DateTimeOffset[] lead)
        {
            return new([clock]);
        }

        // Services that keep the same time may reach further, and so show a change that the leading one does not.
        TimeSpan usual = lead.CountBy(start => start.Offset).MaxBy(offset => offset.Value).Key;
        var leadZone = new GuideZone([.. lead.Where(IsNearUsual)]);
        IEnumerable<DateTimeOffset[]> alike = schedules.Where(starts => starts == lead || starts.All(AgreesWithLead));
        return new([.. alike.SelectMany(starts => starts).Where(IsNearUsual).Order()]);

        bool IsNearUsual(DateTimeOffset start) => (start.Offset - usual).Duration() <= SummerTimeShift;

        bool AgreesWithLead(DateTimeOffset start) =>
            start < lead[0] || start > lead[^1] || leadZone.Local(start).Offset == start.Offset;
    }

    public DateTimeOffset Local(DateTimeOffset time) => time.ToOffset(OffsetAfter(ChangesUntil(time)));

    /// <summary>A day lasts until the next one starts, which is 23 or 25 hours when the clocks change.</summary>
    public DateTimeOffset StartOf(DateOnly day)
    {
        var midnight = day.ToDateTime(TimeOnly.MinValue);
        int changes = ChangesUntil(new DateTimeOffset(midnight, TimeSpan.Zero).AddDays(-1));
        DateTimeOffset start = new(midnight, OffsetAfter(changes));
        for (; changes < _changes.Count && _changes[changes] <= start; changes++)
        {
            DateTimeOffset change = _changes[changes];
            start = change.DateTime > midnight ? change : new(midnight, change.Offset);
        }

        return start;
    }

    /// <summary>A day that has begun stays begun, even if the clocks then go back across its midnight.</summary>
    public DateOnly DayOf(DateTimeOffset time)
    {
        var day = DateOnly.FromDateTime(Local(time).DateTime);
        return time < StartOf(day.AddDays(1)) ? day : day.AddDays(1);
    }

    /// <summary>Each has the offset that holds from then on.</summary>
    public IEnumerable<DateTimeOffset> ChangesWithin(DateTimeOffset start, DateTimeOffset end) =>
        _changes.Where(change => start <= change && change < end);

    // A long programme hides the moment. Clocks change on a Sunday: in Europe at 01:00 UTC, and mostly at 02:00 elsewhere.
    private static DateTimeOffset MomentOfChange(DateTimeOffset lastOld, DateTimeOffset firstNew)
    {
        if (firstNew - lastOld > Week)
        {
            // Any Sunday may be the one, so the change goes where no programme starts.
            return (lastOld + ((firstNew - lastOld) / 2)).ToOffset(firstNew.Offset);
        }

        bool isEurope = Math.Min(lastOld.Offset.TotalHours, firstNew.Offset.TotalHours) is >= -1 and <= 2;
        DateTime sunday = firstNew.Date.AddDays(-(int)firstNew.DayOfWeek);
        DateTimeOffset usual = isEurope ? new(sunday.AddHours(1), TimeSpan.Zero) : new(sunday.AddHours(2), lastOld.Offset);
        return lastOld < usual && usual < firstNew ? usual.ToOffset(firstNew.Offset) : firstNew;
    }

    private int ChangesUntil(DateTimeOffset time)
    {
        int found = _changes.BinarySearch(time);
        return found < 0 ? ~found : found + 1;
    }

    private TimeSpan OffsetAfter(int changes) => changes == 0 ? _firstOffset : _changes[changes - 1].Offset;
}
