namespace Receiver.Guide.Spi;

/// <summary>Tells which services a schedule, or one programme of it, is for.</summary>
internal sealed class ScheduleMatcher(ServiceIndex index)
{
    private ILookup<string, ServiceEntry> ByLabel => field ??= (
        from entry in index.Entries
        where entry.Service != null
        let service = entry.Service!
        from name in service.ShortNames.Concat(service.MediumNames).Concat(service.LongNames).Select(name => name.Text)
            .Append(service.RadioDns?.ServiceIdentifier).OfType<string>().Select(Letters).Where(name => name != "").Distinct()
        select (name, entry)).ToLookup(pair => pair.name, pair => pair.entry);

    /// <summary>By its scope, or else by how its document came. None if neither tells.</summary>
    public ServiceEntry[] ServicesOf(SpiSchedule schedule, SpiDocument document)
    {
        ServiceEntry[] hinted = document.Scope == null ? [] : [.. index.Find(document.Scope)];
        BearerUri[] scopes = [.. schedule.ServiceScopes.Distinct().DefaultIfEmpty(document.Scope).OfType<BearerUri>()];
        if (scopes.Length == 0)
        {
            return ScheduleName.Label(document.Source) is string label && ByLabel[Letters(label)].ToArray() is [var named]
                ? [named]
                : [];
        }

        ServiceEntry[] found = Find(scopes, hinted);
        if (found.Length == 0 && hinted.Length > 0 && document.Schedules.Count == 1)
        {
            return hinted;
        }

        return schedule.Programmes.Count == 0 ? found : AddMissing(scopes, found);
    }

    /// <summary>Of the services in a schedule's scope, those that a programme with bearers of its own is for.</summary>
    public ServiceEntry[] Narrow(HashSet<ServiceEntry> scoped, IReadOnlyList<SpiBearer> bearers) =>
        [.. Find(Ids(bearers), []).Where(scoped.Contains)];

    /// <summary>For a programme whose schedule names no service.</summary>
    public ServiceEntry[] ServicesOn(IReadOnlyList<SpiBearer> bearers, bool addsMissing)
    {
        BearerUri[] ids = Ids(bearers);
        return addsMissing ? AddMissing(ids, Find(ids, [])) : Find(ids, []);
    }

    private static BearerUri[] Ids(IReadOnlyList<SpiBearer> bearers) => [.. bearers.Select(bearer => bearer.Id).Distinct()];

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    // A bearer that several services share means those of them that another bearer, or the hint, singles out.
    private ServiceEntry[] Find(BearerUri[] bearers, ServiceEntry[] hinted)
    {
        HashSet<string> schemes = [.. bearers.Where(bearer => bearer.IsBroadcast).Select(bearer => bearer.Scheme)];
        ServiceEntry[][] found =
        [
            // A service that is on air in the same way is named by that bearer, if it is meant, and not by its stream.
            .. bearers.Select(bearer => index.Find(bearer).Where(entry => bearer.IsBroadcast || bearer.Scheme == "id"
                || !entry.Identifiers.Any(own => schemes.Contains(own.Scheme))).ToArray()),
        ];
        HashSet<ServiceEntry> certain = [.. found.Append(hinted).Where(all => all.Length == 1).Select(all => all[0])];
        return [.. found.SelectMany(all => all.Any(certain.Contains) ? all.Where(certain.Contains) : all).Distinct()];
    }

    // Without an SI document, different SIds are taken for different services, and the other bearers go with the first.
    private ServiceEntry[] AddMissing(BearerUri[] bearers, ServiceEntry[] found)
    {
        if (found.Any(entry => entry.Service != null))
        {
            return found;
        }

        string? firstKey = Array.Find(bearers, bearer => bearer.Scheme == "dab")?.Key;
        HashSet<string> known = [.. found.SelectMany(entry => entry.Identifiers).Select(bearer => bearer.Key)];
        return
        [
            .. found,
            .. bearers.GroupBy(bearer => bearer.Scheme == "dab" ? bearer.Key : firstKey)
                .Where(same => found.Length == 0 || (same.Key != null && !known.Contains(same.Key)))
                .Select(same => index.AddUndescribed([.. same])),
        ];
    }
}
