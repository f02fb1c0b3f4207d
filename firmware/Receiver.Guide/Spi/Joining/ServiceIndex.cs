namespace Receiver.Guide.Spi;

/// <summary>The services of a guide. It finds them by their bearers, in a time that does not grow with the guide.</summary>
internal sealed class ServiceIndex
{
    // One service is in some tens of ensembles at most.
    private const int MostBearersPerKey = 256;

    private readonly Dictionary<string, List<(BearerUri Bearer, ServiceEntry Entry)>> _byKey = [];
    private readonly Dictionary<SpiDocument, List<ServiceEntry>> _byDocument = [];
    private readonly List<ServiceEntry> _entries = [];
    private readonly HashSet<ServiceEntry> _withdrawn = [];

    public IEnumerable<ServiceEntry> Entries => _entries.Where(entry => !_withdrawn.Contains(entry));

    public IEnumerable<ServiceEntry> Find(BearerUri bearer) =>
        _byKey.GetValueOrDefault(bearer.Key)?.Where(known => known.Bearer.Matches(bearer)).Select(known => known.Entry).Distinct()
            ?? [];

    /// <summary>Adds a document's services. One that an earlier document describes is replaced.</summary>
    public void Describe(SpiDocument document, string? language)
    {
        var groups = document.ServiceGroups.DistinctBy(group => group.Id).ToDictionary(group => group.Id);
        HashSet<SpiDocument?> overlapped = [];
        _byDocument[document] = [];
        foreach (SpiService service in document.Services)
        {
            BearerUri[] identifiers =
            [
                .. service.Bearers.Where(bearer => bearer.IsTrusted).Select(bearer => bearer.Id).Append(service.RadioDns?.Uri)
                    .OfType<BearerUri>().Distinct().OrderBy(own => !own.IsBroadcast),
            ];
            string? name = service.Name(language);
            ServiceEntry entry = FindEarlier(identifiers, name, document) ?? Create();
            if (name == null && entry.Service != null)
            {
                continue;
            }

            // What was heard on air still names a service that its server describes.
            bool keepsOld = document.IsFetched && entry.Document?.IsFetched == false;
            Register(entry, keepsOld ? [.. entry.Identifiers.Union(identifiers)] : identifiers);
            overlapped.Add(entry.Document);
            (entry.Service, entry.Name, entry.Document) = (service, name, document);
            entry.Bearers = [.. service.Bearers.Select(bearer => bearer.Id).Distinct()];
            entry.Groups = [.. service.GroupIds.Distinct().Select(groups.GetValueOrDefault).OfType<SpiServiceGroup>()];
            _byDocument[document].Add(entry);
        }

        Withdraw(overlapped.OfType<SpiDocument>().Where(older => document.Succeeds(older)), document);
    }

    /// <summary>Adds a service that only schedules tell of.</summary>
    public ServiceEntry AddUndescribed(BearerUri[] bearers, string? name = null)
    {
        ServiceEntry entry = Create();
        (entry.Bearers, entry.Name) = (bearers, name);
        Register(entry, bearers);
        return entry;
    }

    /// <summary>Gives each service the first of its identifiers that no earlier one has, or else a number after it.</summary>
    public void CreateViews(string? language)
    {
        HashSet<string> taken = [];
        Dictionary<string, int> copies = [];
        foreach (ServiceEntry entry in Entries)
        {
            string[] choices = [.. entry.Identifiers.Select(own => $"{own}").DefaultIfEmpty(entry.Name ?? "unnamed")];
            string? id = Array.Find(choices, choice => !taken.Contains(choice));
            while (id == null || !taken.Add(id))
            {
                id = $"{choices[0]}#{copies[choices[0]] = copies.GetValueOrDefault(choices[0], 1) + 1}";
            }

            entry.View = entry.CreateView(id, language);
        }
    }

    private static IEnumerable<string> Ensembles(IEnumerable<BearerUri> bearers) =>
        bearers.Where(bearer => bearer.Scheme == "dab").Select(bearer => bearer.Fields[1]);

    // Regional services may share a stream, so it tells who a service is only where no broadcast bearer does. They may share an
    // FM code too, so one with another name must not differ in its DAB service or its RadioDNS identifier.
    private ServiceEntry? FindEarlier(BearerUri[] identifiers, string? name, SpiDocument document)
    {
        return identifiers.Where(own => own.IsBroadcast || own.Scheme == "id" || !identifiers[0].IsBroadcast)
            .SelectMany(Find).Distinct().Where(known => known.Document != document).OrderBy(known => known.Name != name)
            .FirstOrDefault(known => known.Name == name || !(Differs(known, "dab") || Differs(known, "id")));

        bool Differs(ServiceEntry known, string scheme) =>
            Keys(identifiers, scheme) is { Count: > 0 } own && Keys(known.Identifiers, scheme) is { Count: > 0 } other
            && !own.Overlaps(other);

        static HashSet<string> Keys(IEnumerable<BearerUri> all, string scheme) =>
            [.. all.Where(one => one.Scheme == scheme).Select(one => one.Key)];
    }

    // One originator may describe each of its ensembles apart, and those share services without being editions of one document.
    private void Withdraw(IEnumerable<SpiDocument> editions, SpiDocument newer)
    {
        HashSet<string> covered = [.. Ensembles(_byDocument[newer].SelectMany(entry => entry.Bearers))];
        foreach (ServiceEntry entry in editions.SelectMany(older => _byDocument[older].Where(entry => entry.Document == older))
            .Where(entry => !Ensembles(entry.Bearers).Any() || covered.Overlaps(Ensembles(entry.Bearers))))
        {
            Register(entry, []);
            _withdrawn.Add(entry);
        }
    }

    private ServiceEntry Create()
    {
        _entries.Add(new());
        return _entries[^1];
    }

    private void Register(ServiceEntry entry, BearerUri[] identifiers)
    {
        foreach (BearerUri old in entry.Identifiers)
        {
            _byKey[old.Key].Remove((old, entry));
        }

        entry.Identifiers = identifiers;
        foreach (BearerUri bearer in identifiers)
        {
            _byKey.TryAdd(bearer.Key, []);
            if (_byKey[bearer.Key] is { Count: < MostBearersPerKey } known)
            {
                known.Add((bearer, entry));
            }
        }
    }
}
