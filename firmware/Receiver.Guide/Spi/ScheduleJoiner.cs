namespace Receiver.Guide.Spi;

/// <summary>Gives each schedule's programmes to the services that it is for. Documents come oldest first.</summary>
internal sealed class ScheduleJoiner(ServiceIndex index, string? language)
{
    /// <summary>A schedule counts once for each of its services, so a small document could ask for any number.</summary>
    public const int MostShowings = 1_000_000;

    /// <summary>Repeats share their memory, but whoever lists them goes through each.</summary>
    public const long MostSize = 512 << 20;

    private int _showings;
    private long _size;

    public List<GuideWarning> Warnings { get; } = [];

    public void Add(SpiDocument document)
    {
        (SpiSchedule Schedule, ServiceEntry[] Services, GuideProgramme[] Showings)[] parts =
        [
            .. document.Schedules.Select(schedule =>
                (schedule, ServicesOf(schedule, document), (GuideProgramme[])[.. schedule.Programmes.SelectMany(ShowingsOf)])),
        ];

        long wanted =
            parts.Sum(part => (long)part.Services.Length * Math.Max(part.Showings.Length, part.Schedule.Programmes.Count));
        long size = parts.Sum(part => part.Services.Length * part.Schedule.Programmes.Sum(SizeOfShowings));
        if (_showings + wanted > MostShowings || _size + size > MostSize)
        {
            string limit = $"{MostShowings} showings, or {MostSize >> 20} MB in all its repeats";
            Warnings.Add(new(document.Source, 0, $"the guide would have more than {limit}; these schedules are left out"));
            return;
        }

        _size += size;

        // Everything old goes first, so that the schedules of one document do not replace each other.
        foreach ((SpiSchedule schedule, ServiceEntry[] services, GuideProgramme[] showings) in parts)
        {
            // 7.3: an empty schedule deletes. One with programmes but no times is on-demand, and leaves the linear one alone.
            (DateTimeOffset? start, DateTimeOffset? stop) = (schedule.StartTime, schedule.StopTime);
            foreach (ServiceEntry service in services)
            {
                if (start < stop && (showings.Length > 0 || schedule.Programmes.Count == 0))
                {
                    Remove(service, start.Value, stop.Value.AddTicks(-1));
                }

                Array.ForEach(showings, showing => Remove(service, showing.Start, showing.Start));
            }
        }

        foreach ((SpiSchedule schedule, ServiceEntry[] services, GuideProgramme[] showings) in parts)
        {
            SpiProgramme[] onDemand = [.. schedule.Programmes.Where(programme => programme.OnDemand.Count > 0)];
            foreach (ServiceEntry service in services)
            {
                Array.ForEach(showings, showing => service.Slots.Add(new(showing.Start, _showings++, showing)));
                Array.ForEach(
                    onDemand, programme => service.OnDemand[programme.Id ?? (object?)programme.ShortId ?? programme] = programme);
            }
        }
    }

    private static long SizeOfShowings(SpiProgramme programme) =>
        Math.Max(1, programme.Locations.Sum(location => location.Times.Count)) * programme.Element.DescendantsAndSelf().Sum(part =>
            16L + part.Attributes().Sum(attribute => attribute.Value.Length) + (part.HasElements ? 0 : part.Value.Length));

    private static void Remove(ServiceEntry service, DateTimeOffset first, DateTimeOffset last)
    {
        if (service.Slots.Count > 0)
        {
            service.Slots.GetViewBetween(new(first, 0), new(last, int.MaxValue)).Clear();
        }
    }

    private ServiceEntry[] ServicesOf(SpiSchedule schedule, SpiDocument document)
    {
        BearerUri[] scopes = schedule.ServiceScopes is { Count: > 0 } named ? [.. named.Distinct()]
            : document.Scope != null ? [document.Scope]
            : [.. schedule.Programmes.SelectMany(p => p.Locations).SelectMany(location => location.Bearers).Select(b => b.Id)
                .Distinct()];
        ServiceEntry[] services = [.. scopes.SelectMany(index.Find).Distinct()];
        return services.Length > 0 ? services
            : document.Scope != null && index.Find(document.Scope).ToArray() is { Length: > 0 } fetchedFor ? fetchedFor
            : scopes.Length == 0 && index.Described == 1 ? [index.Entries[0]]
            : schedule.Programmes.Count == 0 ? []
            : [index.StandIn(scopes, schedule.Edition.Originator ?? document.Source)];
    }

    private IEnumerable<GuideProgramme> ShowingsOf(SpiProgramme programme)
    {
        string name = programme.Name(language) ?? programme.Id ?? "unnamed";
        string? description = programme.Description(language);
        string[] genres = [.. programme.Genres.Select(genre => genre.Name).Distinct()];
        return from location in programme.Locations
               from time in location.Times
               let showing = new SpiShowing(programme, time.Start, time.Duration, location.Bearers)
               select new GuideProgramme
               {
                   Name = name,
                   Start = showing.Start,
                   Duration = showing.Duration,
                   Description = description,
                   Genres = genres,
                   Detail = showing,
               };
    }
}
