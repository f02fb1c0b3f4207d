using System.Xml.Linq;

namespace Receiver.Guide.Spi;

/// <summary>Gives each schedule's programmes to the services that it is for. Documents come oldest first.</summary>
internal sealed class ScheduleJoiner(ServiceIndex index, string? language)
{
    /// <summary>A schedule counts once for each of its services, so a small document could ask for any number.</summary>
    public const int MostShowings = 1_000_000;

    /// <summary>Repeats share their memory, but whoever lists them goes through each.</summary>
    public const long MostSize = 512 << 20;

    private readonly ScheduleMatcher _matcher = new(index);
    private readonly List<SchedulePart> _unnamed = [];
    private readonly Dictionary<object, ServiceEntry> _apart = [];
    private readonly HashSet<string> _namesApart = [];
    private long _showings;
    private long _size;
    private int _order;

    public List<GuideWarning> Warnings { get; } = [];

    /// <summary>What was done with schedules that name no service, which the standard allows.</summary>
    public List<GuideWarning> Notes { get; } = [];

    public void Add(SpiDocument document)
    {
        (SpiSchedule Schedule, ServiceEntry[] Scoped, Assignment[] Assignments)[] schedules =
        [
            .. from schedule in document.Schedules
               let scoped = _matcher.ServicesOf(schedule, document)
               select (schedule, scoped, Assign(schedule, scoped).ToArray()),
        ];
        Assignment[] all = [.. schedules.SelectMany(schedule => schedule.Assignments)];
        long showings = all.Sum(assignment => assignment.Copies);

        // Each schedule is also compared with all that its services have.
        long size = all.Sum(assignment => assignment.Copies * assignment.Size)
            + schedules.Sum(schedule => schedule.Scoped.Sum(service => 4L * (service.Slots.Count + service.Offers.Count)));
        if (_showings + showings > MostShowings || _size + size > MostSize)
        {
            string limit = $"{MostShowings} showings, or {MostSize >> 20} MB in all its repeats";
            Warnings.Add(new(document.Source, 0, $"the guide would have more than {limit}; these schedules are left out"));
            return;
        }

        (_showings, _size) = (_showings + showings, _size + size);
        Apply([.. schedules.SelectMany(one => Divide(document, one.Schedule, one.Scoped, one.Assignments))]);
    }

    /// <summary>
    /// Places what named no service. It is the only service's if nothing speaks against that, and else stands apart.
    /// </summary>
    public void Finish()
    {
        ServiceEntry[] described = [.. index.Entries.Where(entry => entry.Service != null)];
        ServiceEntry? only = described is [var single] && CanAllBelongTo(single) ? single : null;
        foreach (SchedulePart part in _unnamed)
        {
            ServiceEntry service = only ?? ServiceOfItsOwn(part);
            Apply([(part, service)]);
            if (described.Length > 0 || _unnamed.Count > 1)
            {
                string outcome = only == null ? $"shown apart, as {service.Name}" : $"taken to be for {only.Name}, the only one";
                Notes.Add(new(part.Document.Source, 0, $"a schedule names no service; it is {outcome}"));
            }
        }
    }

    private static long SizeOf(SpiProgramme programme) => programme.Element.DescendantsAndSelf().Sum(part =>
        16L + part.Attributes().Sum(attribute => attribute.Value.Length) + (part.HasElements ? 0 : part.Value.Length));

    // Days whose files have the same word in their names stay together, and so do copies of one schedule.
    private ServiceEntry ServiceOfItsOwn(SchedulePart part)
    {
        string source = part.Document.Source;
        string? label = ScheduleName.Label(source);
        object key = label == null
            ? part.Schedule.Element.ToString(SaveOptions.DisableFormatting)
            : (Path.GetDirectoryName(source), label.ToUpperInvariant());
        if (!_apart.TryGetValue(key, out ServiceEntry? service))
        {
            string name = label ?? (part.Schedule.Edition.Originator is { Length: > 0 } originator ? originator : source);
            bool isUnique = _namesApart.Add(name) || name == source;
            _apart[key] = service = index.AddUndescribed([], isUnique ? name : $"{name} ({Path.GetFileName(source)})");
        }

        return service;
    }

    private bool CanAllBelongTo(ServiceEntry service)
    {
        IEnumerable<string?> originators = _unnamed.Select(part => part.Schedule.Edition.Originator);
        if (_unnamed.Count == 0
            || originators.Append(service.Document!.Edition.Originator).OfType<string>().Distinct().Count() > 1
            || _unnamed.Select(part => ScheduleName.Label(part.Document.Source)).Distinct().Count() > 1)
        {
            return false;
        }

        (GuideProgramme Showing, SchedulePart? Part)[] all =
        [
            .. service.Slots.Select(slot => (slot.Programme!, (SchedulePart?)null)),
            .. _unnamed.SelectMany(part => part.Showings, (part, showing) => (showing, part)),
        ];
        (DateTimeOffset End, SchedulePart? Part) latest = default;
        foreach ((GuideProgramme showing, SchedulePart? part) in all
            .DistinctBy(one => (one.Showing.Start, one.Showing.Name)).OrderBy(one => one.Showing.Start))
        {
            if (showing.Start < latest.End && part != latest.Part)
            {
                return false;
            }

            if (showing.End.AddTicks(1) > latest.End)
            {
                latest = (showing.Duration > TimeSpan.Zero ? showing.End : showing.End.AddTicks(1), part);
            }
        }

        return true;
    }

    // Everything old goes first, so that the schedules of one document do not replace each other.
    private void Apply(List<(SchedulePart Part, ServiceEntry Service)> parts)
    {
        parts.ForEach(one => one.Part.RemoveOlder(one.Service));
        parts.ForEach(one => one.Part.AddTo(one.Service, ref _order));
    }

    private IEnumerable<(SchedulePart, ServiceEntry)> Divide(
        SpiDocument document, SpiSchedule schedule, ServiceEntry[] scoped, Assignment[] assignments)
    {
        var parts = scoped.ToDictionary(service => service, _ => new SchedulePart(document, schedule) { IsOwn = true });
        var unnamed = new SchedulePart(document, schedule);
        foreach (Assignment assignment in assignments)
        {
            foreach (SchedulePart part in assignment.Services.Select(PartFor).DefaultIfEmpty(unnamed))
            {
                part.Programmes.Add(assignment.Programme);
                part.Showings.AddRange(assignment.Showings);
            }
        }

        if (unnamed.Programmes.Count > 0)
        {
            _unnamed.Add(unnamed);
        }

        foreach ((ServiceEntry service, SchedulePart part) in parts)
        {
            part.IsOwn |= part.Programmes.Count == assignments.Length;
            yield return (part, service);
        }

        SchedulePart PartFor(ServiceEntry service) =>
            parts.TryGetValue(service, out SchedulePart? part) ? part : parts[service] = new(document, schedule);
    }

    private IEnumerable<Assignment> Assign(SpiSchedule schedule, ServiceEntry[] scoped)
    {
        HashSet<ServiceEntry> inScope = [.. scoped];
        bool allHaveBearers = scoped.Length == 0 && schedule.Programmes
            .All(programme => programme.Locations is { Count: > 0 } all && all.All(location => location.Bearers.Count > 0));
        foreach (SpiProgramme programme in schedule.Programmes)
        {
            long size = SizeOf(programme);
            string name = programme.Name(language) ?? programme.Id ?? "unnamed";
            string? description = programme.Description(language);
            string[] genres = [.. programme.Genres.Select(genre => genre.Name).Distinct()];
            foreach (SpiLocation? location in programme.Locations.DefaultIfEmpty())
            {
                IReadOnlyList<SpiBearer> bearers = location?.Bearers ?? [];
                yield return new(programme, size, ServicesFor(bearers),
                [
                    .. from time in location?.Times ?? []
                       let showing = SpiShowing.Of(programme, time, bearers)
                       select new GuideProgramme
                       {
                           Name = name,
                           Start = showing.Start,
                           Duration = showing.Duration,
                           Description = description,
                           Genres = genres,
                           Detail = showing,
                       },
                ]);
            }
        }

        ServiceEntry[] ServicesFor(IReadOnlyList<SpiBearer> bearers) => bearers.Count == 0 || scoped.Length == 1 ? scoped
            : scoped.Length == 0 ? _matcher.ServicesOn(bearers, allHaveBearers)
            : _matcher.Narrow(inScope, bearers) is { Length: > 0 } some ? some
            : scoped;
    }

    /// <summary>The showings of one location of a programme, and the services that get them; none if nothing tells.</summary>
    private sealed record Assignment(SpiProgramme Programme, long Size, ServiceEntry[] Services, GuideProgramme[] Showings)
    {
        public long Copies => (long)Math.Max(1, Services.Length) * Math.Max(1, Showings.Length);
    }
}
