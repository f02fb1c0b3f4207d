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
    /// The bearers that may be used at a time (table E.1): those of the programmes on air if they have any, else the service's.
    /// </summary>
    public static IReadOnlyList<SpiBearer> BearersAt(GuideService service, DateTimeOffset time) =>
        [.. SplitSchedule.Now(service, time).Select(now => now.Bearer)];

    /// <summary>The bearers that may be followed from one that is heard: those that have the same programme (7.8).</summary>
    public static IReadOnlyList<SpiBearer> BearersAt(GuideService service, DateTimeOffset time, BearerUri heardOn)
    {
        // One programme may be on at the same time under several locations.
        GuideProgramme? heard = NowOn(service, time, heardOn);
        return
        [
            .. SplitSchedule.Now(service, time)
                .Where(now => heard == null || (now.Programme?.Start == heard.Start && now.Programme.Name == heard.Name))
                .Select(now => now.Bearer),
        ];
    }

    /// <summary>The programme on air on one of the service's bearers, which may differ from that on the others.</summary>
    public static GuideProgramme? NowOn(GuideService service, DateTimeOffset time, BearerUri bearer) =>
        SplitSchedule.NowOn(service, time, bearer);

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
            [.. bearer.Geolocations.Where(
                area => area.Allow != null && (area.Size > 0 || area.Points.Count == 0 || area.IsIncomplete))];
        SpiGeolocation[] bans = [.. rules.Where(rule => rule.Allow == false)];
        string? country = here.Country?.ToUpperInvariant();
        bool? byCountry = rules.Where(rule => rule.Countries.Contains(country)).Min(rule => rule.Allow);

        // The countries' borders are not known here, so a polygon cannot be shown to be smaller than a barred country.
        (bool isAllowed, string reason) =
            bans.Length == 0 ? (true, "no restriction")
            : bans.Any(ban => ban.IsIncomplete) ? (false, "a restriction cannot be read")
            : rules.Sum(rule => (long)rule.Size) > MostCorners ? (false, $"its areas have more than {MostCorners} corners")
            : here.Position == null && (country == null || bans.Any(ban => ban.Polygons.Count > 0))
                ? (false, "restricted, and the position is unknown")
            : byCountry == false ? (false, $"barred in {country}")
            : country == null && bans.Any(ban => ban.Countries.Count > 0)
                ? (false, "barred in some countries, and the country is unknown")
            : ByPolygon(rules, here) is bool inside ? (inside, inside ? "inside an allowed area" : "inside a barred area")
            : byCountry == true ? (true, $"allowed in {country}")
            : bans.All(ban => ban.Size > 0) ? (true, "outside every barred area")
            : country == null && rules.Any(rule => rule.Countries.Count > 0)
                ? (false, "allowed in some countries only, and the country is unknown")
            : (false, "outside every allowed area");
        return new(bearer, isAllowed, reason);
    }

    // The smallest polygon around the receiver decides.
    private static bool? ByPolygon(SpiGeolocation[] rules, Whereabouts here) =>
        (from rule in rules
         from polygon in rule.Polygons
         where here.Position is GeoPoint position && Polygon.Contains(polygon, position)
         orderby Polygon.Area(polygon), rule.Allow
         select rule.Allow).FirstOrDefault();
}
