namespace Receiver.Guide.Spi;

/// <summary>A service may send different programmes on different bearers (7.8). This tells what is on where.</summary>
internal static class SplitSchedule
{
    /// <summary>Empty where they are the service's.</summary>
    public static IReadOnlyList<SpiBearer> BearersOf(GuideProgramme programme) => (programme.Detail as SpiShowing)?.Bearers ?? [];

    /// <summary>Null for a RadioDNS identifier, which names a whole service.</summary>
    public static BearerUri? AsBearer(BearerUri? uri) => uri?.Scheme == "id" ? null : uri;

    /// <summary>
    /// The programmes on one bearer. One that names it takes the place of one with the same start that names none.
    /// </summary>
    public static GuideProgramme[] On(GuideService service, BearerUri bearer)
    {
        HashSet<DateTimeOffset> taken = [.. service.Programmes.Where(one => Names(one, bearer)).Select(one => one.Start)];
        return [.. service.Programmes.Where(one => BearersOf(one).Count == 0 ? !taken.Contains(one.Start) : Names(one, bearer))];
    }

    public static GuideProgramme? NowOn(GuideService service, DateTimeOffset time, BearerUri bearer) =>
        OnAir(service, time).LastOrDefault(one => Names(one, bearer))
        ?? OnAir(service, time).LastOrDefault(one => BearersOf(one).Count == 0);

    /// <summary>Each bearer that has something on air, with its programme.</summary>
    public static IEnumerable<(SpiBearer Bearer, GuideProgramme? Programme)> Now(GuideService service, DateTimeOffset time)
    {
        GuideProgramme[] latestFirst = [.. OnAir(service, time).Reverse()];
        (SpiBearer Bearer, GuideProgramme? Programme)[] named =
            [.. latestFirst.SelectMany(BearersOf, (one, bearer) => (bearer, (GuideProgramme?)one))
                .DistinctBy(pair => pair.bearer.Id)];
        GuideProgramme? general = Array.Find(latestFirst, one => BearersOf(one).Count == 0);
        ILookup<string, BearerUri> taken = named.ToLookup(pair => pair.Bearer.Id.Key, pair => pair.Bearer.Id);
        IReadOnlyList<SpiBearer> own = general == null && named.Length > 0 ? [] : (service.Detail as SpiService)?.Bearers ?? [];
        return own.Where(bearer => !taken[bearer.Id.Key].Any(bearer.Id.Matches)).Select(bearer => (bearer, general))
            .Concat(named);
    }

    private static IEnumerable<GuideProgramme> OnAir(GuideService service, DateTimeOffset time) =>
        service.Programmes.Where(one => one.Start <= time && time < one.End);

    private static bool Names(GuideProgramme programme, BearerUri bearer) =>
        BearersOf(programme).Any(own => own.Id.Matches(bearer));
}
