using Receiver.Messages.Content;

namespace Receiver.Maps.Roads.Matching;

/// <summary>Puts paths and straight lines together into a course, and keeps the road by which each point is reached.</summary>
internal sealed class Trail(RoadNetwork network)
{
    private readonly List<Position> _points = [];
    private readonly List<Step?> _steps = [];
    private readonly List<int> _stops = [];

    /// <summary>For each point of the course, the step that leads to it, or null after a straight line.</summary>
    public IReadOnlyList<Step?> Steps => _steps;

    public static Trail Along(RoadNetwork network, Chain chain)
    {
        var trail = new Trail(network);
        trail.Add(chain);
        return trail;
    }

    public Course ToCourse() => new(_points, _stops);

    /// <summary>Adds a stop that is reached in a straight line.</summary>
    public void Add(Position stop)
    {
        _stops.Add(_points.Count);
        _points.Add(stop);
        _steps.Add(null);
    }

    /// <summary>Adds a stop for each point of a chain that has at least one leg.</summary>
    public void Add(Chain chain)
    {
        Add(chain.Paths().First().Start.PositionIn(network));
        foreach (RoadPath path in chain.Paths())
        {
            List<Step> steps = path.Steps(network);
            foreach (Step step in steps.SkipLast(1))
            {
                Add(network.PositionOf(step.To), step);
            }

            if (path.End.Share > 0)
            {
                Add(path.End.PositionIn(network), steps[^1]);
            }

            _stops.Add(_points.Count - 1);
        }
    }

    private void Add(Position point, Step step)
    {
        _points.Add(point);
        _steps.Add(step);
    }
}
