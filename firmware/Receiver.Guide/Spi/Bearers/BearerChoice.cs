namespace Receiver.Guide.Spi;

/// <summary>Where the receiver is, as far as it knows.</summary>
/// <param name="Position">Null if unknown.</param>
/// <param name="Country">Its ISO 3166-1 code; null if unknown.</param>
public sealed record Whereabouts(GeoPoint? Position = null, string? Country = null);

/// <summary>Whether a bearer may be used, and why.</summary>
public sealed record BearerVerdict(SpiBearer Bearer, bool IsAllowed, string Reason);

/// <summary>Chooses among bearers, by Annex E and clause 5.12.</summary>
public static class BearerChoice
{
    // Ten times what the standard allows a stream, and still quick for every bearer of the largest document.
    private const int MostCorners = 1000;

    /// <summary>
    /// The bearers that may be followed at a time (table E.1): those of the programme on air if it has any, else the service's.
    /// </summary>
    public static IReadOnlyList<SpiBearer> BearersAt(GuideService service, DateTimeOffset time)
    {
        // One programme may be on at the same time under several locations.
        GuideProgramme? now = service.Now(time);
        SpiShowing[] showings =
            [.. service.Programmes.Where(other => other.Start == now?.Start).Select(other => other.Detail).OfType<SpiShowing>()];
        IReadOnlyList<SpiBearer> own = (service.Detail as SpiService)?.Bearers ?? [];
        return showings.All(showing => showing.Bearers.Count == 0)
            ? own
            : [.. showings.Select(showing => showing.Bearers.Count == 0 ? own : showing.Bearers).Distinct().SelectMany(all => all)
                .DistinctBy(b => b.Id)];
    }

    /// <summary>
    /// In the order in which to try them (E.2): by cost, after that those out of range, and last those that are not allowed.
    /// </summary>
    public static IReadOnlyList<BearerVerdict> Rank(IEnumerable<SpiBearer> bearers, Whereabouts here) =>
    [
        .. from bearer in bearers
           let isFar = bearer.Id.IsBroadcast && IsOutOfRange(bearer, here)
           let verdict = !bearer.IsTrusted ? new BearerVerdict(bearer, false, "not confirmed by DNS")
               : bearer.Id.IsBroadcast ? new BearerVerdict(bearer, true, isFar ? "outside its transmission area" : "broadcast")
               : JudgeStream(bearer, here)
           orderby !verdict.IsAllowed, isFar, bearer.Cost ?? int.MaxValue, !bearer.Id.IsBroadcast
           select verdict,
    ];

    private static bool IsOutOfRange(SpiBearer bearer, Whereabouts here)
    {
        IReadOnlyList<SpiGeolocation> areas = bearer.Geolocations;
        return here.Position is GeoPoint position && areas.Sum(area => (long)area.Size) <= MostCorners
            && areas.Any(area => area.Polygons.Count > 0)
            && !areas.SelectMany(area => area.Polygons).Any(polygon => Polygon.Contains(polygon, position));
    }

    private static BearerVerdict JudgeStream(SpiBearer bearer, Whereabouts here)
    {
        SpiGeolocation[] rules =
            [.. bearer.Geolocations.Where(area => area.Allow != null && (area.Size > 0 || area.Points.Count == 0))];
        SpiGeolocation[] bans = [.. rules.Where(rule => rule.Allow == false)];
        (bool isAllowed, string reason) =
            bans.Length == 0 ? (true, "no restriction")
            : rules.Sum(rule => (long)rule.Size) > MostCorners ? (false, $"its areas have more than {MostCorners} corners")
            : here.Position == null && (here.Country == null || bans.Any(ban => ban.Polygons.Count > 0))
                ? (false, "restricted, and the position is unknown")
            : ByPolygon(rules, here) is bool inside ? (inside, inside ? "inside an allowed area" : "inside a barred area")
            : here.Country == null && bans.Any(ban => ban.Countries.Count > 0)
                ? (false, "barred in some countries, and the country is unknown")
            : ByCountry(rules, here) is bool allowed
                ? (allowed, $"{(allowed ? "allowed" : "barred")} in {here.Country!.ToUpperInvariant()}")
            : bans.All(ban => ban.Size > 0) ? (true, "outside every barred area")
            : here.Country == null && rules.Any(rule => rule.Countries.Count > 0)
                ? (false, "allowed in some countries only, and the country is unknown")
            : (false, "outside every allowed area");
        return new(bearer, isAllowed, reason);
    }

    // The smallest area around the receiver decides. A polygon is taken to be smaller than a country.
    private static bool? ByPolygon(SpiGeolocation[] rules, Whereabouts here) =>
        (from rule in rules
         from polygon in rule.Polygons
         where here.Position is GeoPoint position && Polygon.Contains(polygon, position)
         orderby Polygon.Area(polygon), rule.Allow
         select rule.Allow).FirstOrDefault();

    private static bool? ByCountry(SpiGeolocation[] rules, Whereabouts here) =>
        rules.Where(rule => rule.Countries.Contains(here.Country?.ToUpperInvariant())).Min(rule => rule.Allow);
}
