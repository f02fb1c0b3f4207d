namespace Receiver.Guide.Spi;

/// <summary>A service while its guide is put together.</summary>
internal sealed class ServiceEntry(string id)
{
    /// <summary>Null where only schedules name the service.</summary>
    public SpiService? Service { get; set; }

    public string? Name { get; set; }

    public SpiDocument? Document { get; set; }

    public IReadOnlyList<BearerUri> Bearers { get; set; } = [];

    public IReadOnlyList<SpiServiceGroup> Groups { get; set; } = [];

    public SortedSet<Slot> Slots { get; } = new(Comparer<Slot>.Create((a, b) => (a.Start, a.Order).CompareTo((b.Start, b.Order))));

    /// <summary>By the programme's identifier.</summary>
    public Dictionary<object, SpiProgramme> OnDemand { get; } = [];

    public GuideService? View { get; set; }

    public GuideService CreateView(string? language) => new()
    {
        Standard = GuideStandard.Spi,
        Id = id,
        Name = Name ?? id,
        Description = Service?.Description(language),
        Genres = [.. Service?.Genres.Select(genre => genre.Name).Distinct() ?? []],
        Bearers = [.. Bearers.Select(bearer => bearer.ToString())],
        Programmes = [.. Slots.Select(slot => slot.Programme!)],
        Detail = Service,
    };
}

/// <summary>A showing in a service's schedule. <paramref name="Order"/> tells those with the same start apart.</summary>
internal readonly record struct Slot(DateTimeOffset Start, int Order, GuideProgramme? Programme = null);

/// <summary>Finds services by their bearers, in a time that does not grow with the guide.</summary>
internal sealed class ServiceIndex
{
    // One service is in some tens of ensembles at most.
    private const int MostBearersPerKey = 256;

    private readonly Dictionary<string, List<(BearerUri Bearer, ServiceEntry Entry)>> _byKey = [];
    private readonly Dictionary<string, ServiceEntry> _byId = [];

    public List<ServiceEntry> Entries { get; } = [];

    /// <summary>How many services SI documents describe.</summary>
    public int Described { get; private set; }

    public IEnumerable<ServiceEntry> Find(BearerUri bearer) =>
        _byKey.GetValueOrDefault(bearer.Key)?.Where(known => known.Bearer.Matches(bearer)).Select(known => known.Entry).Distinct()
            ?? [];

    /// <summary>Adds a document's services. One that an earlier document describes is replaced.</summary>
    public void Describe(SpiDocument document, string? language)
    {
        var groups = document.ServiceGroups.DistinctBy(group => group.Id).ToDictionary(group => group.Id);
        foreach (SpiService service in document.Services)
        {
            BearerUri[] bearers = [.. service.Bearers.Select(bearer => bearer.Id).Distinct()];
            BearerUri[] names =
            [
                .. service.Bearers.Where(bearer => bearer.IsTrusted).Select(bearer => bearer.Id)
                    .Append(service.RadioDns?.Uri).OfType<BearerUri>().OrderBy(name => !name.IsBroadcast),
            ];
            string? name = service.Name(language);

            // Regional services may share a stream, so it tells who a service is only where no broadcast bearer does.
            ServiceEntry entry = names.Where(own => own.IsBroadcast || own.Scheme == "id" || !names[0].IsBroadcast)
                .SelectMany(Find).Where(known => known.Document != document)
                .OrderBy(known => known.Name != name).FirstOrDefault()
                ?? Create(names.FirstOrDefault()?.ToString() ?? name ?? "unnamed");

            // An advanced-profile object repeats a service without its names, only to add to it.
            if (name != null || entry.Service == null)
            {
                (entry.Service, entry.Name, entry.Document, entry.Bearers) = (service, name, document, bearers);
                entry.Groups = [.. service.GroupIds.Distinct().Select(groups.GetValueOrDefault).OfType<SpiServiceGroup>()];
                Register(entry, names);
            }
        }

        Described = Entries.Count;
    }

    /// <summary>The service for programmes that no SI document accounts for.</summary>
    public ServiceEntry StandIn(IReadOnlyList<BearerUri> bearers, string otherwise)
    {
        string id = bearers.Count > 0 ? bearers[0].ToString() : otherwise;
        if (!_byId.TryGetValue(id, out ServiceEntry? entry))
        {
            _byId[id] = entry = Create(id);
            entry.Bearers = bearers;
            Register(entry, bearers);
        }

        return entry;
    }

    private ServiceEntry Create(string id)
    {
        Entries.Add(new(id));
        return Entries[^1];
    }

    private void Register(ServiceEntry entry, IEnumerable<BearerUri> bearers)
    {
        foreach (BearerUri bearer in bearers)
        {
            _byKey.TryAdd(bearer.Key, []);
            if (_byKey[bearer.Key] is { Count: < MostBearersPerKey } known && !known.Contains((bearer, entry)))
            {
                known.Add((bearer, entry));
            }
        }
    }
}
