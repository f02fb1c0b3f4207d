using Receiver.Messages.Content;

namespace Receiver.Maps.Tables;

/// <summary>What the types and coordinates in a table mean, in whichever form it is published.</summary>
internal static class TableFields
{
    private const double UnitsPerDegree = 100_000;

    /// <summary>L1.1 to L1.4 are the classes of road, L2.1 is a ring motorway and L5 an urban street.</summary>
    public static int ClassOfLine(int type, int subtype) => (type, subtype) switch
    {
        (1, >= 1 and <= 4) or (2, 1) => subtype,
        (5, _) => 5,
        _ => 0,
    };

    public static RoadKind KindOfLine(int type) => type switch { 7 => RoadKind.Link, 8 => RoadKind.Parallel, _ => RoadKind.Main };

    public static RoadKind KindOfPoint(int type) => type == 4 ? RoadKind.Link : RoadKind.Main;

    /// <summary>Tables leave the two ends of a parallel road, P1.16 and P1.17, without names.</summary>
    public static string? StandInName(int type, int subtype) =>
        (type, subtype) switch { (1, 16) => "its start", (1, 17) => "its end", _ => null };

    /// <summary>Null for a row without coordinates. They are in the file's unit until <see cref="ScaleToDegrees"/>.</summary>
    public static Position? PositionIn(TableRows rows, int north, int east) =>
        (Coordinate(rows, north, 90), Coordinate(rows, east, 180)) is (double latitude, double longitude) and not (0, 0)
            ? new Position(latitude, longitude)
            : null;

    /// <summary>A small whole number is degrees only in a file that has fractions elsewhere.</summary>
    public static void ScaleToDegrees(IReadOnlyCollection<TablePoint> points)
    {
        bool hasDegrees =
            points.Any(point => !double.IsInteger(point.Position.Latitude) || !double.IsInteger(point.Position.Longitude));
        double Scale(double value, double limit) => hasDegrees && Math.Abs(value) <= limit ? value : value / UnitsPerDegree;
        foreach (TablePoint point in points)
        {
            point.Position = new Position(Scale(point.Position.Latitude, 90), Scale(point.Position.Longitude, 180));
        }
    }

    // The format counts 1/100,000 degree, and some tables give degrees. Only those have fractions.
    private static double? Coordinate(TableRows rows, int column, double limit)
    {
        double? value = rows.Number(column);
        return value is not double number || Math.Abs(number) <= (double.IsInteger(number) ? limit * UnitsPerDegree : limit)
            ? value
            : throw rows.Expected(column, "degrees, or a whole number of 1/100,000 degrees");
    }
}
