using Receiver.Simulation.Drives;

namespace Receiver.Benchmarks;

/// <summary>Service following over the random drives, beside a receiver that never retunes and an oracle.</summary>
internal static class DriveBenchmark
{
    private const int Drives = 200;

    public static int Run(TextWriter output)
    {
        Row[] rows = [.. ParallelEnumerable.Range(1, Drives).AsOrdered().Select(Measure)];
        output.WriteLine("| Drives | Count | Never retuning | One tuner | Oracle | Ratio | Two tuners | Oracle | Ratio |");
        output.WriteLine("|---|---|---|---|---|---|---|---|---|");
        Print(output, "All", rows);
        foreach (var group in rows.GroupBy(row => row.SniSeconds).OrderBy(group => group.Key))
        {
            Print(output, $"SNI every {group.Key} s", [.. group]);
        }

        foreach (var group in rows.GroupBy(row => row.Kind).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            Print(output, group.Key, [.. group]);
        }

        Figures[] runs = [.. rows.SelectMany(row => new[] { row.One, row.Two })];
        var (wrong, allocated, violations) =
            (runs.Sum(run => run.Wrong), runs.Sum(run => run.Allocated), runs.Sum(run => run.Violations));
        output.WriteLine($"\nWrong components: {wrong}. Bytes allocated: {allocated}. Commands that the chips forbid: {violations}.");
        return wrong + allocated + violations == 0 ? 0 : 1;
    }

    private static Row Measure(int seed)
    {
        var road = new RandomDrive(seed);
        string network =
            road.Network switch { NetworkKind.Dab => "DAB", NetworkKind.HdRadio => "HD Radio", _ => "Mixed bearers" };
        string kind = $"{network}, {(road.HasLinks || road.HasFig ? "with links or FIG 0/24" : "no links")}";
        return new Row(road.SniSeconds, kind, Figures.Of(RandomDriveRun.Of(road, 1)), Figures.Of(RandomDriveRun.Of(road, 2)));
    }

    private static void Print(TextWriter output, string name, Row[] rows)
    {
        string Shares(Func<Row, Figures> pick)
        {
            var (ours, oracle) = (rows.Average(row => pick(row).Share), rows.Average(row => pick(row).Oracle));
            return $"{ours:0.000} | {oracle:0.000} | {ours / oracle:0.000}";
        }

        output.WriteLine(
            $"| {name} | {rows.Length} | {rows.Average(row => row.One.Staying):0.000} | {Shares(row => row.One)} | {Shares(row => row.Two)} |");
    }

    private sealed record Row(int SniSeconds, string Kind, Figures One, Figures Two);

    private sealed record Figures(double Share, double Staying, double Oracle, long Wrong, long Allocated, int Violations)
    {
        public static Figures Of(RandomDriveRun run) => new(run.Result.DeliveredShare, run.StayingShare, run.OracleShare,
            run.WrongComponents, run.Result.AllocatedBytes, run.Result.Violations.Count);
    }
}
