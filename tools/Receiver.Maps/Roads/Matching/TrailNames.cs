using Receiver.Maps.Placing;
using Receiver.Messages.Content;

namespace Receiver.Maps.Roads.Matching;

/// <summary>Names a matched shape: its roads, the streets that cross at its ends, and the nearest place.</summary>
internal sealed class TrailNames(RoadNetwork network, Trail trail, Shape shape)
{
    // The few metres that a line runs on another road, across a junction, do not name it.
    private const double LeastNamedMetres = 30;
    private const double MostCrossingMetres = 30;
    private const double MostSettlementMetres = 3000;
    private const double MetresBetweenPlaces = 500;

    private readonly CoursePart _part = shape.Part!;

    public MatchedRoad Read()
    {
        (Road Road, double Metres)[] pieces = [.. Pieces()];
        (Road Road, double Metres)[] roads =
        [
            .. pieces.GroupBy(piece => NameOf(piece.Road))
                .Select(same => (same.MaxBy(piece => piece.Metres).Road, same.Sum(piece => piece.Metres))),
        ];
        (Road main, double longest) = roads.MaxBy(road => (NameOf(road.Road) != null, road.Metres));
        Road[] passed = [.. roads.Where(road => road.Metres >= Math.Min(longest, LeastNamedMetres)).Select(road => road.Road)];
        return new MatchedRoad(shape)
        {
            Number = NumberOf(main),
            Name = main.Name,
            Names = [.. passed.Select(NameOf).OfType<string>()],
            IsSlipRoad = passed.All(road => road.Form == FormOfWay.SlipRoad),
            From = CrossingAt(_part.FromMetres, passed),
            To = shape.Kind == ShapeKind.Point ? null : CrossingAt(_part.ToMetres, passed),
            Passed = [.. Passed().OfType<string>().Distinct()],
            Settlement = NearestSettlement(_part.Course.At((_part.FromMetres + _part.ToMetres) / 2)),
        };
    }

    private static string? NameOf(Road road) => road.Name ?? NumberOf(road);

    private static string? NumberOf(Road road) => road.Number?.Replace(';', '/');

    // A point has the steps that it touches, with no length.
    private IEnumerable<(Road Road, double Metres)> Pieces()
    {
        for (int i = 1; i < trail.Steps.Count; i++)
        {
            double metres = Math.Min(_part.FromMetres, _part.Course.MetresAt(i - 1))
                - Math.Max(_part.ToMetres, _part.Course.MetresAt(i));
            if (metres >= 0)
            {
                yield return (network.RoadOf(trail.Steps[i]!.Value), metres);
            }
        }
    }

    private IEnumerable<string?> Passed()
    {
        for (double metres = _part.FromMetres; metres >= _part.ToMetres; metres -= MetresBetweenPlaces)
        {
            yield return NearestSettlement(_part.Course.At(metres));
        }

        for (int i = 1; i < trail.Steps.Count; i++)
        {
            if (_part.Course.MetresAt(i) <= _part.FromMetres && _part.Course.MetresAt(i) >= _part.ToMetres)
            {
                yield return network.JunctionNameAt(trail.Steps[i]!.Value.To);
            }
        }
    }

    private string? CrossingAt(double metres, Road[] own)
    {
        Position spot = _part.Course.At(metres);
        IEnumerable<int> slots = Enumerable.Range(1, trail.Steps.Count - 1)
            .Where(i => _part.Course.MetresAt(i - 1) >= metres - MostCrossingMetres
                && _part.Course.MetresAt(i) <= metres + MostCrossingMetres)
            .SelectMany(i => new[] { trail.Steps[i]!.Value.From, trail.Steps[i]!.Value.To });
        var plane = new Plane(spot);
        double Distance(int slot) => plane.Of(network.PositionOf(slot)).Length();
        return slots.Where(slot => Distance(slot) <= MostCrossingMetres).OrderBy(Distance)
            .Select(slot => network.JunctionNameAt(slot) ?? OtherRoadAt(slot, own)).FirstOrDefault(name => name != null);
    }

    private string? OtherRoadAt(int slot, Road[] own)
    {
        foreach (Step step in network.StepsFrom(slot))
        {
            if (NameOf(network.RoadOf(step)) is string name && !Array.Exists(own, road => NameOf(road) == name))
            {
                return name;
            }
        }

        return null;
    }

    private string? NearestSettlement(Position position)
    {
        var plane = new Plane(position);
        return network.SettlementsIn(plane.Around(MostSettlementMetres)).MinBy(place => plane.Of(place.Position).Length())?.Name;
    }
}
