using System.Numerics;

namespace Receiver.Maps.Tests.Roads;

/// <summary>
/// Encodes drives as OpenLR does, on another map of the same roads: that map is shifted, each node is off by some metres more,
/// and the road classes are on another scale. It shares no code with the matcher.
/// </summary>
internal sealed class Sender
{
    private readonly Random _dice;
    private readonly Vector2[] _nodes;
    private readonly ILookup<int, Edge> _edges;

    public Sender(MadeMap map, Random dice, float shiftMetres)
    {
        Vector2 Shake() => new(dice.NextSingle() - 0.5f, dice.NextSingle() - 0.5f);
        Vector2 shift = Vector2.Normalize(Shake()) * shiftMetres;
        (_dice, _nodes) = (dice, [.. map.Nodes.Select(node => node + shift + (Shake() * 6))]);
        _edges = (
            from way in map.Ways
            from pair in way.Nodes.Zip(way.Nodes.Skip(1))
            from isForward in (bool[])[true, false]
            where isForward ? !way.Tags.Contains("=-1") : !way.Tags.Contains("=yes") && !way.Tags.Contains("roundabout")
            select isForward ? new Edge(pair.First, pair.Second, way.Tags) : new Edge(pair.Second, pair.First, way.Tags))
            .ToLookup(edge => edge.From);
    }

    /// <summary>A drive that mostly keeps straight on, as the nodes that it passes and as a reference.</summary>
    public (int[] Nodes, string Location) Drive()
    {
        List<Edge> path = [];
        while (path.Count < 2)
        {
            path = RandomPath(_dice.Next(2, 20));
        }

        List<string> points = [];
        for (int start = 0, end; start < path.Count; start = end)
        {
            // A leg must be the shortest way from its first edge to that of the next point.
            end = start + 1;
            while (end + 1 < path.Count && Shortest(path[start], path[end + 1]) > Length(path[start..(end + 2)]) - 0.01)
            {
                end++;
            }

            end = end + 1 >= path.Count ? path.Count : end;
            List<Edge> leg = path[start..end];
            points.Add(Point(leg[0], [leg[0].From, .. leg.Select(edge => edge.To)], Length(leg), leg.Max(edge => edge.Class)));
        }

        int[] nodes = [path[0].From, .. path.Select(edge => edge.To)];
        return (nodes, MadeMap.Line([.. points, Point(path[^1], [.. Enumerable.Reverse(nodes)], null, null)]));
    }

    private List<Edge> RandomPath(int count)
    {
        List<Edge> path = [.. _edges[_dice.Next(_nodes.Length)].OrderBy(_ => _dice.Next()).Take(1)];
        while (path.Count > 0 && path.Count < count)
        {
            Vector2 heading = Direction(path[^1]);
            Edge next = _edges[path[^1].To].Where(edge => path.All(earlier => earlier.From != edge.To))
                .MaxBy(edge => Vector2.Dot(Direction(edge), heading) + (_dice.NextSingle() * 1.8));
            if (next == null)
            {
                break;
            }

            path.Add(next);
        }

        return path;
    }

    private float Shortest(Edge first, Edge last)
    {
        HashSet<Edge> seen = [];
        var queue = new PriorityQueue<Edge, float>([(first, Length([first]))]);
        float metres;
        while (queue.TryDequeue(out Edge edge, out metres) && edge != last)
        {
            foreach (Edge next in seen.Add(edge) ? _edges[edge.To].Where(next => next.To != edge.From) : [])
            {
                queue.Enqueue(next, metres + Length([next]));
            }
        }

        return metres;
    }

    private string Point(Edge edge, int[] nodes, float? metres, int? lowest)
    {
        Vector2 aim = _nodes[nodes[0]];
        for ((int i, float left) = (1, 20); i < nodes.Length && left > 0; i++)
        {
            float step = Vector2.Distance(aim, _nodes[nodes[i]]);
            (aim, left) = (Vector2.Lerp(aim, _nodes[nodes[i]], Math.Min(1, left / step)), left - step);
        }

        aim -= _nodes[nodes[0]];
        int form = edge.Tags.Contains("roundabout") ? 4 : edge.Tags.Contains("primary") ? 2 : 3;
        double bearing = double.RadiansToDegrees(Math.Atan2(aim.X, aim.Y));
        return MadeMap.Point(_nodes[nodes[0]], bearing, edge.Class, form, metres, lowest);
    }

    private Vector2 Direction(Edge edge) => Vector2.Normalize(_nodes[edge.To] - _nodes[edge.From]);

    private float Length(List<Edge> edges) => edges.Sum(edge => Vector2.Distance(_nodes[edge.From], _nodes[edge.To]));

    private sealed record Edge(int From, int To, string Tags)
    {
        public int Class => Tags.Contains("primary") ? 1 : Tags.Contains("tertiary") ? 3 : 4;
    }
}
