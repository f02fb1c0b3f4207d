using static Receiver.Messages.Content.Phrases;
using static System.FormattableString;

namespace Receiver.Messages.Content;

/// <summary>The end of a message's sentence, which says where.</summary>
internal static class LocationText
{
    private const int MostNames = 3;

    public static string Of(Location location)
    {
        IReadOnlyList<LocalText> sent = location.Names;
        string[] names = [.. sent.Where(name => name.Language == sent[0].Language).Select(name => name.Text).Distinct()];
        string[] roads = [.. location.Places.Select(each => each.Road?.ToString() ?? each.Match?.ToString()).OfType<string>()];
        string? doubt = location.Places.Any(each => each.Mismatch != null) ? "not matched to a road" : null;
        string? place = location.Shapes switch
        {
            _ when roads.Length > 0 => Some(roads),
            [] => location.Tmc is TmcLocation tmc ? Of(tmc) : null,
            [{ Kind: ShapeKind.Line } line, ..] => $"from {Of(line.Points[0])} to {Of(line.Points[^1])}",
            [{ Kind: ShapeKind.Area }] => $"area around {Of(location.Position!.Value)}",
            [{ Kind: ShapeKind.Area }, ..] => $"{location.Shapes.Count} areas, the first around {Of(location.Position!.Value)}",
            _ => $"at {Of(location.Position!.Value)}",
        };
        IEnumerable<string> directions = location.Places.SelectMany(each => each.Directions).Distinct();
        return Join(", ", Some(names), Qualified(place, doubt), Join(", ", directions));
    }

    private static string Some(string[] names) =>
        Join(", ", names.Take(MostNames)) + (names.Length > MostNames ? $" and {names.Length - MostNames} more" : "");

    private static string Of(TmcLocation tmc) => $"TMC {tmc.CountryCode:X}/{tmc.TableNumber} location {tmc.LocationId}, "
        + (tmc.IsBothDirections ? "both directions" : tmc.IsPositiveDirection ? "positive" : "negative")
        + (tmc.Extent > 0 ? $", extent {tmc.Extent}" : "");

    private static string Of(Position point) => Invariant($"{point.Latitude:0.0000},{point.Longitude:0.0000}");
}
