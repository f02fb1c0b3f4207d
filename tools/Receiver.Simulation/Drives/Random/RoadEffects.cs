using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>What the road does to a signal: shadowing, brief dips, and tunnels.</summary>
/// <param name="ShadowDb">The deviation of the shadowing, which forgets itself in about 3 s.</param>
/// <param name="DipEverySeconds">The mean time between dips; 0 for none.</param>
internal sealed record RoadEffects(double ShadowDb, double DipEverySeconds, double ShortestDipSeconds = 0.1,
    double LongestDipSeconds = 1.5)
{
    public const double NoSignalDb = -15;

    private const double StepSeconds = 0.2;
    private const double MemorySeconds = 3;
    private const double EdgeSeconds = 0.01;

    public IReadOnlyList<(double From, double To)> Tunnels { get; init; } = [];

    /// <summary>The margin of a transmitter whose mean margin at each second is given.</summary>
    public Curve Apply(Func<double, double> meanDb, double seconds, Random random)
    {
        List<(double From, double To)> losses = [.. Tunnels];
        for (double t = NextDip(random); t < seconds; t += NextDip(random))
        {
            losses.Add((t, t + random.Between(ShortestDipSeconds, LongestDipSeconds)));
        }

        double kept = Math.Exp(-StepSeconds / MemorySeconds);
        double shadow = 0;
        List<(double Seconds, double Db)> points = [];
        for (double t = 0; t <= seconds; t += StepSeconds)
        {
            double normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            shadow = (kept * shadow) + (Math.Sqrt(1 - (kept * kept)) * ShadowDb * normal);
            points.Add((t, Math.Max(NoSignalDb, meanDb(t) + shadow)));
        }

        var open = new Curve([.. points]);
        double[] edges =
            [.. losses.SelectMany(loss => new[] { loss.From - EdgeSeconds, loss.From, loss.To, loss.To + EdgeSeconds })];
        points.AddRange(edges.Select(t => (t, open.At((long)(t * 1000)))));
        points.Sort();
        (double Seconds, double Db)[] sorted = [.. points];
        foreach (var (from, to) in losses)
        {
            for (int i = ~Array.BinarySearch(sorted, (from, double.MinValue)); i < sorted.Length && sorted[i].Seconds <= to; i++)
            {
                sorted[i].Db = NoSignalDb;
            }
        }

        return new Curve(sorted);
    }

    private double NextDip(Random random) =>
        DipEverySeconds == 0 ? double.PositiveInfinity : -DipEverySeconds * Math.Log(1 - random.NextDouble());
}

internal static class Draws
{
    public static double Between(this Random random, double least, double greatest) =>
        least + (random.NextDouble() * (greatest - least));

    public static bool Chance(this Random random, double share) => random.NextDouble() < share;

    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
