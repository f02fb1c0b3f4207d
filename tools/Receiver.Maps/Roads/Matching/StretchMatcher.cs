using Receiver.Messages.Content;

namespace Receiver.Maps.Roads.Matching;

/// <summary>
/// Leads a row of a TMC table's points along the roads. A table has neither bearings nor lengths, so the road's number, name and
/// class must show the way.
/// </summary>
/// <param name="network">The roads.</param>
/// <param name="number">The road's number in the table.</param>
/// <param name="name">Its name there.</param>
/// <param name="tableClass">See <see cref="RoadPlace.RoadClass"/>.</param>
internal sealed class StretchMatcher(RoadNetwork network, string? number, string? name, int tableClass)
{
    // A table has one point for a whole interchange.
    private const double RadiusMetres = 250;
    private const int MostAnchors = 8;
    private const double KeptMargin = 150;

    private const double WeightOfSlipRoad = 1.6;
    private const double WeightOfPossibleRoad = 1.5;
    private const double WeightOfOtherRoad = 4;
    private const double MostMeanWeight = 2;
    private const double CostPerWeight = 100;
    private const double CostPerDetourMetre = 0.1;

    // Hairpins can make a road this much longer than the straight line, but only a road with the right number is believed.
    private const double MostWinding = 3;
    private const double MostWindingOfPossibleRoad = 1.6;

    // Tables shorten the ends of names, as in "Hauptstr.".
    private const int ComparedLetters = 6;

    private readonly Dictionary<Road, double> _weights = new(ReferenceEqualityComparer.Instance);

    /// <summary>A course with a stop for each point. Where no road fits it runs straight, and the mismatch says why.</summary>
    public Course Follow(IReadOnlyList<Position> points, out Mismatch? mismatch)
    {
        var search = new PathSearch(network);
        var trail = new Trail(network);
        mismatch = null;
        List<Chain> chains = Chain.Start(AnchorsAt(points[0], isLast: false, out bool wasNearRoads));
        for (int i = 1; i < points.Count; i++)
        {
            Anchor[] ends = AnchorsAt(points[i], i == points.Count - 1, out bool isNearRoads);
            List<Chain> longer = Chain.Extend(chains, LegOf(points[i - 1], points[i], ends), search, KeptMargin);
            if (longer.Count == 0)
            {
                mismatch ??= wasNearRoads && isNearRoads ? Mismatch.Doubtful : Mismatch.NoRoad;
                EndAt(points[i - 1]);
            }

            (chains, wasNearRoads) = (longer.Count > 0 ? longer : Chain.Start(ends), isNearRoads);
        }

        EndAt(points[^1]);
        return trail.ToCourse();

        void EndAt(Position point)
        {
            if (chains is [{ LastPath: not null } best, ..])
            {
                trail.Add(best);
            }
            else
            {
                trail.Add(point);
            }
        }
    }

    private static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static string StartOf(string name) => string.Concat(Plain(name).Take(ComparedLetters));

    // One map may write "A 8" and another "A8", or leave out the letter altogether.
    private static bool IsSameNumber(string inTable, string onRoad) => inTable == onRoad
        || (inTable.All(char.IsAsciiDigit) && inTable == string.Concat(onRoad.SkipWhile(char.IsLetter)));

    private Anchor[] AnchorsAt(Position point, bool isLast, out bool isNearRoads)
    {
        List<Anchor> near = Anchor.Near(network, point, RadiusMetres);
        isNearRoads = near.Count > 0;
        double CostOf(Anchor anchor) => anchor.Metres + (CostPerWeight * (WeightOf(network.RoadOf(anchor.Step)) - 1));

        // Only the nearest of each way and direction, or one road's many junctions would crowd out the other carriageway.
        return
        [
            .. near.Select(anchor => isLast ? anchor.Reverse : anchor)
                .Where(anchor => network.IsAllowed(anchor.Step) && WeightOf(network.RoadOf(anchor.Step)) < WeightOfOtherRoad)
                .Select(anchor => anchor with { Cost = CostOf(anchor) })
                .OrderBy(anchor => anchor.Cost).DistinctBy(anchor => (network.WayOf(anchor.Step), anchor.Step.IsForward))
                .Take(MostAnchors),
        ];
    }

    private Leg LegOf(Position from, Position to, Anchor[] ends)
    {
        double straight = Shape.GreatCircleMetres(from, to);
        double CostOf(RoadPath path)
        {
            double weight = path.Metres > 0 ? path.WeightedMetres / path.Metres : 1;
            double winding = weight < (1 + WeightOfPossibleRoad) / 2 ? MostWinding : MostWindingOfPossibleRoad;
            return weight > MostMeanWeight || path.Metres < straight / 2 || path.Metres > (winding * straight) + RadiusMetres
                ? double.PositiveInfinity
                : (CostPerWeight * (weight - 1)) + (CostPerDetourMetre * Math.Abs(path.Metres - straight));
        }

        return new Leg(to, ends, (MostWinding * straight) + RadiusMetres, WeightOf, CostOf);
    }

    private double WeightOf(Road road)
    {
        if (!_weights.TryGetValue(road, out double weight))
        {
            _weights[road] = weight = IsTheRoad(road) switch
            {
                not false when road.Form == FormOfWay.SlipRoad => WeightOfSlipRoad,
                true => 1,
                null when IsOfItsClass(road) => WeightOfPossibleRoad,
                _ => WeightOfOtherRoad,
            };
        }

        return weight;
    }

    /// <summary>Null if the table and the map have neither a number nor a name to compare.</summary>
    private bool? IsTheRoad(Road road) =>
        number != null && road.Number != null ? road.Number.Split(';').Any(each => IsSameNumber(Plain(number), Plain(each)))
        : name == null || road.Name == null ? null
        : StartOf(name) == StartOf(road.Name) ? true
        : number == null ? false
        : null;

    private bool IsOfItsClass(Road road) => tableClass switch
    {
        1 => road.Class <= 1,
        0 => road.Class < (number == null ? Road.LowestClass : 5),
        _ => road.Class > 0 && road.Class <= tableClass + 1,
    };
}
