using System.Numerics;
using Receiver.Messages.Content;
using Plane = Receiver.Maps.Placing.Plane;

namespace Receiver.Maps.Roads.Matching;

/// <summary>
/// Finds an OpenLR line on the roads. The sender's map is another, so nothing fits exactly: each difference in position, bearing,
/// road class, form of way and length has a cost, counted like metres of distance, and the cheapest chain wins.
/// </summary>
internal sealed class LineMatcher(RoadNetwork network)
{
    // Maps put the middle of a large junction tens of metres apart.
    private const double RadiusMetres = 50;
    private const int MostAnchors = 10;

    // OpenLR measures a bearing to the spot this far along the line.
    private const double BearingMetres = 20;
    private const int MostBearingSteps = 32;
    private const double MostDegreesOff = 60;
    private const double CostPerDegree = 0.4;

    // Map makers count road classes differently, so a small difference is free and a large one never rules a road out.
    private const int FreeClasses = 2;
    private const double CostPerClass = 3;
    private const double WeightPerClass = 0.25;
    private const double CostOfOtherForm = 12;

    // Senders put their points at junctions where they can.
    private const double CostBetweenJunctions = 5;

    // A length that went through OpenLR's binary form is 30 m off by rounding alone.
    private const double LengthToleranceMetres = 30;
    private const double LengthToleranceShare = 0.1;
    private const double CostAtLengthTolerance = 25;

    private const double MostCostPerPoint = 50;
    private const double KeptMargin = 40;

    // A rival that costs nearly the same and runs elsewhere makes the match a guess.
    private const double RivalMargin = 3;
    private const double RivalMetres = 15;

    // The sender means the shortest path. Of two that differ by less than maps do, we cannot tell which that was.
    private const double TieShare = 0.01;
    private const double TieApartMetres = 40;

    /// <summary>Null if no chain fits well, or two fit equally well.</summary>
    public Trail? Match(LineReference line, out Mismatch mismatch)
    {
        IReadOnlyList<ReferencePoint> points = line.Points;
        List<Anchor>[] near = [.. points.Select(point => Anchor.Near(network, point.Position, RadiusMetres))];
        mismatch = near.Any(anchors => anchors.Count == 0) ? Mismatch.NoRoad : Mismatch.Doubtful;
        if (mismatch == Mismatch.NoRoad || points.Any(point => point.Form >= FormOfWay.BikePath))
        {
            return null;
        }

        var search = new PathSearch(network);
        List<Chain> chains = Chain.Start(Rate(near[0], points[0], points[0]));
        List<Chain> tried = [];
        for (int i = 1; i < points.Count && chains.Count > 0; i++)
        {
            bool isLast = i == points.Count - 1;
            Anchor[] ends = Rate(near[i], points[i], isLast ? points[i - 1] : points[i]);
            chains = Chain.Extend(chains, LegOf(points[i - 1], points[i], ends), search, isLast ? RivalMargin : KeptMargin);
            tried.AddRange(isLast ? [] : chains);
        }

        if (chains is not [var best, ..] || best.Cost > MostCostPerPoint * points.Count)
        {
            return null;
        }

        IEnumerable<Chain> earlierRivals =
            from own in best.BackToStart().Skip(1)
            from other in tried
            where other.End == own.End && !ReferenceEquals(other, own) && other.Cost <= own.Cost + RivalMargin
            select other;
        var trail = Trail.Along(network, best);
        Shape found = trail.ToCourse().Whole();
        bool isGuess = chains.Skip(1).Concat(earlierRivals).Any(rival => RunsElsewhere(rival.LastPath!, found))
            || best.Paths().Any(path => HasTie(path, found)) || !KeepsBearings(found.Part!.Course, points);
        return isGuess ? null : trail;
    }

    private Leg LegOf(ReferencePoint from, ReferencePoint to, Anchor[] ends)
    {
        double tolerance = LengthToleranceMetres + (LengthToleranceShare * from.MetresToNext);
        double WeightOf(Road road) => 1 + (WeightPerClass * Math.Max(0, road.Class - from.LowestClassToNext - FreeClasses));
        double CostOf(RoadPath path)
        {
            double off = Math.Abs(path.Metres - from.MetresToNext) / tolerance;
            return off > 1 || path.Metres == 0 || HasLoop(path) ? double.PositiveInfinity : off * CostAtLengthTolerance;
        }

        return new Leg(to.Position, ends, from.MetresToNext + tolerance, WeightOf, CostOf)
        {
            IsAgainstTraffic = from.IsAgainstTraffic,
        };
    }

    // A start that faces the wrong way can make up any length by going round a block. A closed line meets itself only at its end.
    private bool HasLoop(RoadPath path)
    {
        HashSet<Position> passed = [];
        return !path.LastRun.BackToStart().Skip(1).All(run => passed.Add(network.PositionOf(run.First.From)));
    }

    // An anchor was rated by its best branch, which need not be the one that the path then took.
    private static bool KeepsBearings(Course course, IReadOnlyList<ReferencePoint> points) => points.Index().All(stop =>
    {
        double onward = stop.Index == points.Count - 1 ? BearingMetres : -BearingMetres;
        Vector2 direction = new Plane(course.PositionOfStop(stop.Index)).Of(course.At(course.MetresAtStop(stop.Index) + onward));
        return Plane.DegreesBetween(stop.Item.BearingDegrees, Plane.BearingOf(direction)) <= MostDegreesOff;
    });

    // OpenStreetMap does not tell a one-way street from half of a dual carriageway, and one map's roundabout is another's point.
    private static double CostOfForm(FormOfWay sent, Road road) => (sent, road.Form) switch
    {
        _ when sent == road.Form => 0,
        (FormOfWay.Undefined or FormOfWay.Other or FormOfWay.TrafficSquare, _) => 0,
        (FormOfWay.MultipleCarriageway, FormOfWay.SingleCarriageway) when road.Traffic != Traffic.BothWays => 0,
        (FormOfWay.SlipRoad or FormOfWay.Motorway, _) or (_, FormOfWay.SlipRoad) => CostOfOtherForm,
        _ => CostOfOtherForm / 2,
    };

    /// <summary>
    /// The anchors that fit a point best. <paramref name="leg"/> is the point at which its leg begins, which is another only for
    /// the last point. That one's bearing looks back, so its anchors are rated facing back and then turned round.
    /// </summary>
    private Anchor[] Rate(List<Anchor> near, ReferencePoint point, ReferencePoint leg)
    {
        bool looksBack = !ReferenceEquals(point, leg);
        double bearingMetres = Math.Clamp(leg.MetresToNext, 1, BearingMetres);
        List<Anchor> rated = [];
        foreach (Anchor anchor in near)
        {
            Anchor driven = looksBack ? anchor.Reverse : anchor;
            if ((leg.IsAgainstTraffic || network.IsAllowed(driven.Step))
                && DegreesOff(anchor, point.BearingDegrees, bearingMetres) is <= MostDegreesOff and double degrees)
            {
                Road road = network.RoadOf(anchor.Step);
                double cost = anchor.Metres + (CostPerDegree * degrees) + CostOfForm(point.Form, road)
                    + (CostPerClass * Math.Clamp(Math.Abs(road.Class - point.RoadClass) - FreeClasses, 0, Road.LowestClass))
                    + (anchor.Share == 0 && network.IsJunction(anchor.Step.From) ? 0 : CostBetweenJunctions);
                rated.Add(driven with { Cost = cost });
            }
        }

        return [.. rated.OrderBy(anchor => anchor.Cost).Take(MostAnchors)];
    }

    // The line may turn off within the distance, so the branch that fits best counts.
    private double DegreesOff(Anchor anchor, double bearing, double metres)
    {
        var plane = new Plane(anchor.PositionIn(network));
        int steps = 0;
        return Along(anchor.Step, metres + (anchor.Share * network.MetresOf(anchor.Step)));

        double Along(Step step, double left)
        {
            double length = network.MetresOf(step);
            double least = double.MaxValue;
            foreach (Step next in network.StepsFrom(step.To))
            {
                if (left <= length || ++steps > MostBearingSteps)
                {
                    break;
                }

                least = next == step.Reverse ? least : Math.Min(least, Along(next, left - length));
            }

            if (least < double.MaxValue)
            {
                return least;
            }

            (Vector2 from, Vector2 to) = (plane.Of(network.PositionOf(step.From)), plane.Of(network.PositionOf(step.To)));
            return Plane.DegreesBetween(bearing, Plane.BearingOf(Vector2.Lerp(from, to, (float)Math.Min(1, left / length))));
        }
    }

    private bool RunsElsewhere(RoadPath rival, Shape found)
    {
        Course course = Trail.Along(network, new Chain(rival.End, 0, rival)).ToCourse();
        return found.DistanceMetres(course.At(course.LengthMetres / 2)) > RivalMetres;
    }

    private bool HasTie(RoadPath path, Shape found)
    {
        HashSet<Run> own = [.. path.LastRun.BackToStart()];
        foreach (Run run in own)
        {
            Run[] other = [.. run.RunnerUp?.BackToStart().TakeWhile(earlier => !own.Contains(earlier)) ?? []];
            if (other is [var last, .., var first]
                && last.WeightedMetres - run.WeightedMetres < TieShare * (run.Metres - first.Metres)
                && other.Any(each => found.DistanceMetres(network.PositionOf(each.First.To)) > TieApartMetres))
            {
                return true;
            }
        }

        return false;
    }
}
