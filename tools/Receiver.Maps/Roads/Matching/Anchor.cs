using System.Numerics;
using Receiver.Messages.Content;
using Plane = Receiver.Maps.Placing.Plane;

namespace Receiver.Maps.Roads.Matching;

/// <summary>A spot on a road, with a direction, that a point of a reference may mean.</summary>
/// <param name="Step">The step that it lies on.</param>
/// <param name="Share">How far along the step it is, from 0 to 1.</param>
/// <param name="Metres">Its distance from the point.</param>
internal readonly record struct Anchor(Step Step, double Share, double Metres)
{
    /// <summary>How badly it fits the point, counted like metres of distance.</summary>
    public double Cost { get; init; }

    /// <summary>The same spot, facing the other way.</summary>
    public Anchor Reverse => this with { Step = Step.Reverse, Share = 1 - Share };

    /// <summary>
    /// The spots from which one can set out near a position, also against the traffic: where each road comes nearest, and each
    /// junction.
    /// </summary>
    public static List<Anchor> Near(RoadNetwork network, Position position, double radiusMetres)
    {
        var plane = new Plane(position);
        List<Anchor> anchors = [];
        foreach (Step step in network.StepsIn(plane.Around(radiusMetres)))
        {
            (Vector2 from, Vector2 to) = (plane.Of(network.PositionOf(step.From)), plane.Of(network.PositionOf(step.To)));
            float share = Plane.NearestShare(from, to);
            float metres = Vector2.Lerp(from, to, Math.Clamp(share, 0, 1)).Length();
            if (metres <= radiusMetres)
            {
                Add(step, share, metres, from);
                Add(step.Reverse, 1 - share, metres, to);
            }
        }

        return anchors;

        void Add(Step step, float share, float metres, Vector2 start)
        {
            if (share is > 0 and < 1)
            {
                anchors.Add(new Anchor(step, share, metres));
            }

            if (start.Length() <= radiusMetres && (network.IsJunction(step.From) || (share <= 0 && IsNearestBend(step, start))))
            {
                anchors.Add(new Anchor(step, 0, start.Length()));
            }
        }

        // On the outside of a bend, the nearest spot is the node itself.
        bool IsNearestBend(Step step, Vector2 start)
        {
            foreach (Step other in network.StepsFrom(step.From))
            {
                if (other != step && Plane.NearestShare(start, plane.Of(network.PositionOf(other.To))) > 0)
                {
                    return false;
                }
            }

            return true;
        }
    }

    public Position PositionIn(RoadNetwork network) =>
        Shape.Between(network.PositionOf(Step.From), network.PositionOf(Step.To), Share);
}
