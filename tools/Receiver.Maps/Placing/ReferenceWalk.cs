using Receiver.Maps.Roads;
using Receiver.Maps.Roads.Matching;
using Receiver.Maps.Tables;
using Receiver.Messages.Content;

namespace Receiver.Maps.Placing;

/// <summary>
/// Follows a TMC reference through its table (TPEG2-TLR). The reference names the downstream end, and its direction and
/// extent lead upstream from there.
/// </summary>
internal sealed class ReferenceWalk(LocationTable table, TmcLocation tmc, TrafficFlow? flow, RoadNetwork? roads)
{
    private const int MetresPerUnit = 100;

    // An offset that passes the extent's end by less than this is taken for the bends that a straight line lacks.
    private const double MostBends = 1.15;

    private bool _followsRoads;
    private Mismatch? _mismatch;

    /// <summary>Whether the road ends in the table before the extent does.</summary>
    public bool IsCutShort { get; private set; }

    private bool Upstream => tmc.IsPositiveDirection;

    /// <summary>Null if the table has nothing under the code.</summary>
    public RoadPlace? Place() =>
        table.Points.TryGetValue(tmc.LocationId, out TablePoint? point) ? PlacePoint(point)
        : table.Lines.TryGetValue(tmc.LocationId, out TableLine? line) ? PlaceLine(line)
        : table.Areas.TryGetValue(tmc.LocationId, out TableArea? area)
            ? new RoadPlace { AreaName = area.Name ?? $"area {tmc.LocationId}", Shape = table.OutlineOf(tmc.LocationId) }
        : null;

    private RoadPlace PlacePoint(TablePoint primary)
    {
        List<TablePoint> points = [.. table.Walk(primary, Upstream).Take(tmc.Extent).Reverse(), primary];
        IsCutShort = points.Count <= tmc.Extent;
        return Place(primary, points);
    }

    // Of a road that has gaps, the longest piece.
    private RoadPlace? PlaceLine(TableLine primary)
    {
        HashSet<TablePoint> members = [.. table.PointsIn(primary.Code)];
        TableLine? line = primary;
        for (int step = 0; step < tmc.Extent && table.Lines.TryGetValue(line.Neighbour(Upstream), out line); step++)
        {
            members.UnionWith(table.PointsIn(line.Code));
        }

        IEnumerable<TablePoint> starts = members.Where(point => !table.Walk(point, Upstream).Take(1).Any(members.Contains));
        List<TablePoint>? points = (starts.Any() ? starts : members.Take(1))
            .Select(start => table.Walk(start, !Upstream).TakeWhile(members.Contains).Prepend(start).ToList())
            .MaxBy(piece => piece.Count);
        IsCutShort = line == null || points?.Count < members.Count;
        return points == null ? null : Place(primary, points);
    }

    private RoadPlace Place(LinkedLocation primary, List<TablePoint> points)
    {
        int primaryIndex = points.Count - 1;
        Course course = CourseOf(primary, points);
        (double from, double to) = (course.LengthMetres, 0);
        (double From, double To)? offsets = OffsetsFor(course);
        if (offsets != null)
        {
            List<TablePoint> before = Reach(points[0], Upstream, offsets.Value.From - course.LengthMetres);
            List<TablePoint> after = Reach(points[^1], !Upstream, -offsets.Value.To);
            points = [.. Enumerable.Reverse(before), .. points, .. after];
            primaryIndex += before.Count;
            course = before.Count + after.Count == 0 ? course : CourseOf(primary, points);
            from = Math.Clamp(course.MetresAtStop(primaryIndex) + offsets.Value.From, 0, course.LengthMetres);
            to = Math.Clamp(course.MetresAtStop(primaryIndex) + offsets.Value.To, 0, course.LengthMetres);
        }

        Range enclosing = offsets == null ? .. : course.Enclosing(from, to);
        List<TablePoint> named = points[enclosing];
        (string? number, string? name, int roadClass) = table.RoadOf(primary);
        RoadKind kind = table.KindOf(primary);
        return new RoadPlace
        {
            RoadNumber = number,
            RoadName = name,
            RoadClass = roadClass,
            Kind = kind,
            FollowsRoads = _followsRoads,
            Mismatch = _mismatch,
            Points =
            [
                .. named.Select(
                    (point, i) => point.ToRoadPoint() with { Position = course.PositionOfStop(enclosing.Start.Value + i) }),
            ],
            Shape = offsets == null ? course.Whole() : course.Cut(from, to),
            Stretches = flow == null
                ? []
                : FlowStretches.Of(flow, course, from, to, step => course.MetresAtStop(Math.Max(0, primaryIndex - step))),
            IsBothDirections = tmc.IsBothDirections,
            IsPrecise = offsets != null && named.Count > 1,
            Ramps = kind == RoadKind.Link && tmc.Ramps == Ramps.None ? Ramps.Entry | Ramps.Exit : tmc.Ramps,
            Before = named.Count == 1 ? table.Walk(named[0], Upstream).FirstOrDefault()?.ToRoadPoint() : null,
            After = named.Count == 1 ? table.Walk(named[0], !Upstream).FirstOrDefault()?.ToRoadPoint() : null,
        };
    }

    // A parallel road bears the main road's number, so the search would lead it along that road.
    private Course CourseOf(LinkedLocation primary, List<TablePoint> points)
    {
        Position[] positions = [.. points.Select(point => point.Position)];
        if (roads == null || points.Count == 1)
        {
            return new Course(positions);
        }

        if (table.KindOf(primary) != RoadKind.Main)
        {
            _mismatch = Mismatch.Doubtful;
            return new Course(positions);
        }

        (string? number, string? name, int roadClass) = table.RoadOf(primary);
        Course course = new StretchMatcher(roads, number, name, roadClass).Follow(positions, out _mismatch);
        _followsRoads = _mismatch == null;
        return course;
    }

    /// <summary>
    /// The problem's start and end in metres upstream of the primary point. The hazard distance leads to its start, and its
    /// length runs downstream from there. Where one of them is missing, it ends at the primary point.
    /// </summary>
    private (double From, double To)? OffsetsFor(Course extent)
    {
        Element precise = tmc.Element["preciseTMCInfo"];
        long? length = (precise["problemLength2"].Number ?? precise["problemLength1"].Number) * MetresPerUnit;
        long? distance = (precise["hazardDistance2"].Number ?? precise["hazardDistance1"].Number) * MetresPerUnit ?? length;
        if (distance is not long from)
        {
            return null;
        }

        double to = from - (length ?? from);
        return !_followsRoads && from > extent.LengthMetres && from <= extent.LengthMetres * MostBends
            ? (extent.LengthMetres, to * extent.LengthMetres / from)
            : (from, to);
    }

    /// <summary>The further points that it takes to cover a distance.</summary>
    private List<TablePoint> Reach(TablePoint from, bool positive, double metres)
    {
        List<TablePoint> points = [];
        foreach (TablePoint point in table.Walk(from, positive).TakeWhile(_ => metres > 0))
        {
            metres -= Shape.GreatCircleMetres(points.Count == 0 ? from.Position : points[^1].Position, point.Position);
            points.Add(point);
        }

        return points;
    }
}
