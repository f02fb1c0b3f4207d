using System.Collections.Concurrent;
using Receiver.Maps.Placing;
using Receiver.Messages.Content;

namespace Receiver.Maps.Tables;

/// <summary>A point or a segment, with the codes of its neighbours. A code of 0 means that there is none.</summary>
internal abstract class LinkedLocation
{
    public int Code { get; init; }

    public int Negative { get; set; }

    public int Positive { get; set; }

    public int Segment { get; init; }

    public int Road { get; init; }

    public string? RoadName { get; init; }

    public RoadKind Kind { get; init; }

    public int Neighbour(bool positive) => positive ? Positive : Negative;
}

internal sealed class TablePoint : LinkedLocation
{
    public string? Name { get; init; }

    public string? JunctionNumber { get; init; }

    public Position Position { get; set; }

    public int Area { get; init; }

    public int OtherArea { get; init; }

    /// <summary>The point at which an interrupted road goes on.</summary>
    public int AcrossGap { get; init; }

    public RoadPoint ToRoadPoint() => new(Code, Name, JunctionNumber, Position);
}

/// <summary>A road or a segment of one.</summary>
internal sealed class TableLine : LinkedLocation
{
    public string? RoadNumber { get; init; }

    /// <summary>See <see cref="RoadPlace.RoadClass"/>.</summary>
    public int RoadClass { get; init; }
}

internal sealed record TableArea(string? Name, int Parent);

/// <summary>One TMC location table (ISO 14819-3). It does not change once it is read.</summary>
internal sealed class LocationTable
{
    // Segments and areas nest only a few deep; the bound ends a circle in a faulty table.
    private const int DeepestNesting = 16;

    private readonly Lazy<ILookup<int, TablePoint>> _members;
    private readonly ConcurrentDictionary<int, Shape?> _outlines = [];

    public LocationTable() => _members = new(() =>
        Points.Values.SelectMany(point => HoldersOf(point).Distinct(), (point, holder) => (point, holder))
            .ToLookup(pair => pair.holder, pair => pair.point));

    /// <summary>The country's number in the table's files, which is not the code that should be sent.</summary>
    public int CountryId { get; init; }

    public int CountryCode { get; init; }

    public int? ExtendedCountryCode { get; init; }

    public int Number { get; init; }

    /// <summary>Other numbers under which the table is sent.</summary>
    public HashSet<int> Aliases { get; } = [];

    /// <summary>Major and minor, if the table states them.</summary>
    public Version? Edition { get; set; }

    public Dictionary<int, TablePoint> Points { get; } = [];

    public Dictionary<int, TableLine> Lines { get; } = [];

    public Dictionary<int, TableArea> Areas { get; } = [];

    /// <summary>The points of a segment, a road or an area.</summary>
    public IEnumerable<TablePoint> PointsIn(int code) => _members.Value[code];

    public Shape? OutlineOf(int area) =>
        _outlines.GetOrAdd(area, code => Outline.Around(PointsIn(code).Select(point => point.Position)));

    /// <summary>The segments that hold a point or a segment, from the smallest, and then its road.</summary>
    public IEnumerable<TableLine> LinesAbove(LinkedLocation location)
    {
        int road = location.Road;
        for (int depth = 0; depth < DeepestNesting && Lines.TryGetValue(location.Segment, out TableLine? segment); depth++)
        {
            yield return segment;
            location = segment;
            if (road == 0)
            {
                road = segment.Road;
            }
        }

        if (Lines.TryGetValue(road, out TableLine? line))
        {
            yield return line;
        }
    }

    public (string? Number, string? Name, int Class) RoadOf(LinkedLocation location)
    {
        List<TableLine> lines = location is TableLine own ? [own, .. LinesAbove(own)] : [.. LinesAbove(location)];
        return (lines.Find(line => line.RoadNumber != null)?.RoadNumber,
            location.RoadName ?? lines.Find(line => line.RoadName != null)?.RoadName,
            lines.Find(line => line.RoadClass > 0)?.RoadClass ?? 0);
    }

    public RoadKind KindOf(LinkedLocation location) => LinesAbove(location).Append(location).Max(each => each.Kind);

    /// <summary>The points that follow one in a direction, until the road ends or a ring is closed.</summary>
    public IEnumerable<TablePoint> Walk(TablePoint from, bool positive)
    {
        HashSet<TablePoint> seen = [];
        for (TablePoint? at = Next(from, positive); at != null && seen.Add(at); at = Next(at, positive))
        {
            yield return at;
            if (at == from)
            {
                break;
            }
        }
    }

    /// <summary>Each road as an unbroken row of points, so that every step is in exactly one row.</summary>
    public IEnumerable<List<TablePoint>> Chains()
    {
        HashSet<TablePoint> left = [];
        foreach (TablePoint start in Points.Values.OrderBy(point => Points.ContainsKey(point.Negative)))
        {
            List<TablePoint> chain = [start];
            while (left.Add(chain[^1]) && Points.TryGetValue(chain[^1].Positive, out TablePoint? next))
            {
                chain.Add(next);
            }

            if (chain.Count > 1)
            {
                yield return chain;
            }
        }
    }

    private TablePoint? Next(TablePoint point, bool positive) =>
        Points.GetValueOrDefault(point.Neighbour(positive)) ?? AcrossGap(point, positive);

    private TablePoint? AcrossGap(TablePoint point, bool positive) =>
        Points.TryGetValue(point.AcrossGap, out TablePoint? far) && far.AcrossGap == point.Code && far.Neighbour(!positive) == 0
            ? far
            : null;

    private IEnumerable<int> HoldersOf(TablePoint point) =>
        LinesAbove(point).Select(line => line.Code).Concat(AreasFrom(point.Area)).Concat(AreasFrom(point.OtherArea));

    private IEnumerable<int> AreasFrom(int code)
    {
        for (int depth = 0; depth < DeepestNesting && Areas.TryGetValue(code, out TableArea? area); depth++, code = area.Parent)
        {
            yield return code;
        }
    }
}
