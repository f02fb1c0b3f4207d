namespace Receiver.Maps.Roads.Matching;

/// <summary>One way of joining the points of a reference so far. The first point alone has no path.</summary>
internal sealed record Chain(Anchor End, double Cost, RoadPath? LastPath = null, Chain? Before = null)
{
    public static List<Chain> Start(IEnumerable<Anchor> anchors) => [.. anchors.Select(anchor => new Chain(anchor, anchor.Cost))];

    /// <summary>
    /// Adds a leg, and gives the chains that result, the best first. The choice at a point is left open until the end, since
    /// the nearest road may be one from which the next point cannot be reached.
    /// </summary>
    /// <param name="chains">The best first.</param>
    /// <param name="leg">What to add.</param>
    /// <param name="search">Finds the paths.</param>
    /// <param name="margin">A chain that costs this much more than the best is not worth keeping.</param>
    public static List<Chain> Extend(List<Chain> chains, Leg leg, PathSearch search, double margin)
    {
        List<Chain> longer = [];
        double least = double.MaxValue;
        foreach (Chain chain in chains.DistinctBy(chain => chain.End))
        {
            if (leg.Ends.Length == 0 || chain.Cost + leg.Ends.Min(end => end.Cost) > least + margin)
            {
                break;
            }

            foreach (RoadPath path in search.From(chain.End, leg))
            {
                double cost = chain.Cost + leg.CostOf(path) + path.End.Cost;
                longer.Add(new Chain(path.End, cost, path, chain));
                least = Math.Min(least, cost);
            }
        }

        return [.. longer.Where(chain => double.IsFinite(chain.Cost) && chain.Cost <= least + margin).OrderBy(each => each.Cost)];
    }

    /// <summary>This one and those from which it has grown.</summary>
    public IEnumerable<Chain> BackToStart()
    {
        for (Chain? chain = this; chain != null; chain = chain.Before)
        {
            yield return chain;
        }
    }

    /// <summary>One for each leg, in driving order.</summary>
    public IEnumerable<RoadPath> Paths() => BackToStart().Select(chain => chain.LastPath).OfType<RoadPath>().Reverse();
}
