using Receiver.Maps.Placing;
using Receiver.Messages.Content;

namespace Receiver.Maps.Roads.Matching;

/// <summary>The way from one point of a reference to the next, and what is asked of it.</summary>
/// <param name="To">The next point.</param>
/// <param name="Ends">The spots that it may mean.</param>
/// <param name="MostMetres">No longer path is looked for.</param>
/// <param name="WeightOf">How many metres a metre of a road counts for, which is at least 1.</param>
/// <param name="CostOf">How badly a path fits. It is infinite for one that cannot be meant.</param>
internal sealed record Leg(
    Position To, Anchor[] Ends, double MostMetres, Func<Road, double> WeightOf, Func<RoadPath, double> CostOf)
{
    public bool IsAgainstTraffic { get; init; }
}

/// <summary>The part of a path from one junction to the next, with the path's length up to its first step.</summary>
internal sealed class Run(Step first, Run? before, double metres, double weightedMetres)
{
    public Step First => first;

    public Run? Before => before;

    public double Metres => metres;

    public double WeightedMetres => weightedMetres;

    /// <summary>The second best path to the same step, if the search has met one.</summary>
    public Run? RunnerUp { get; set; }

    /// <summary>This one and all before it, backwards.</summary>
    public IEnumerable<Run> BackToStart()
    {
        for (Run? run = this; run != null; run = run.Before)
        {
            yield return run;
        }
    }
}

internal sealed record RoadPath(Anchor Start, Anchor End, Run LastRun, double Metres, double WeightedMetres)
{
    /// <summary>From the step of <see cref="Start"/> to that of <see cref="End"/>.</summary>
    public List<Step> Steps(RoadNetwork network)
    {
        var runs = new Stack<Run>(LastRun.BackToStart());
        List<Step> steps = [];
        while (runs.TryPop(out Run? run))
        {
            steps.Add(run.First);
            while (runs.Count > 0 ? network.MustGoOn(steps[^1]) : steps[^1] != End.Step)
            {
                steps.Add(steps[^1].Onward);
            }
        }

        return steps;
    }
}

/// <summary>Finds the lightest paths from one spot to all the ends of a leg, by A*. It never turns round on a road.</summary>
internal sealed class PathSearch(RoadNetwork network)
{
    // For all the searches of one reference, so that none can hold up the receiver.
    private const int MostSteps = 1_000_000;

    // The ends lie close together, so one that is much further along the roads than the first is not meant.
    private const double LeastSlackMetres = 200;

    private readonly PriorityQueue<Run, double> _queue = new();
    private readonly Dictionary<int, Run> _entered = [];
    private int _steps;

    public List<RoadPath> From(Anchor start, Leg leg)
    {
        var plane = new Plane(leg.To);
        double reach = leg.Ends.Max(end => end.Metres);
        double behind = start.Share * network.MetresOf(start.Step);
        double giveUpAt = double.MaxValue;
        List<RoadPath> paths = [];
        _queue.Clear();
        _entered.Clear();
        _queue.Enqueue(new Run(start.Step, null, -behind, -behind * leg.WeightOf(network.RoadOf(start.Step))), 0);
        while (_queue.TryDequeue(out Run? run, out double estimate) && estimate <= giveUpAt && _steps < MostSteps)
        {
            // The first run does not count as entered, since an end just behind the start is reached by going round.
            if (run.Before == null || _entered.TryAdd(run.First.Id, run))
            {
                Follow(run);
            }
            else
            {
                _entered[run.First.Id].RunnerUp ??= run;
            }
        }

        return paths;

        void Follow(Run run)
        {
            double weight = leg.WeightOf(network.RoadOf(run.First));
            double metres = 0;
            Step step = run.First;
            for (; ; step = step.Onward, _steps++)
            {
                foreach (Anchor end in leg.Ends)
                {
                    if (end.Step == step)
                    {
                        Arrive(end, run, metres + (end.Share * network.MetresOf(step)), weight);
                    }
                }

                metres += network.MetresOf(step);
                if (!network.MustGoOn(step))
                {
                    break;
                }
            }

            Branch(run, step, run.Metres + metres, run.WeightedMetres + (metres * weight));
        }

        void Arrive(Anchor end, Run run, double metres, double weight)
        {
            var path = new RoadPath(start, end, run, run.Metres + metres, run.WeightedMetres + (metres * weight));
            if (path.Metres >= 0)
            {
                paths.Add(path);
                giveUpAt = Math.Min(giveUpAt, path.WeightedMetres + (weight * (LeastSlackMetres + (2 * reach))));
            }
        }

        void Branch(Run run, Step last, double metres, double weightedMetres)
        {
            double left = Math.Max(0, plane.Of(network.PositionOf(last.To)).Length() - reach);
            if (metres + left > leg.MostMetres)
            {
                return;
            }

            foreach (Step next in network.StepsFrom(last.To))
            {
                _steps++;
                if (next != last.Reverse && (leg.IsAgainstTraffic || network.IsAllowed(next)))
                {
                    _queue.Enqueue(new Run(next, run, metres, weightedMetres), weightedMetres + left);
                }
            }
        }
    }
}
