using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Simulation.Drives;

namespace Receiver.Benchmarks;

/// <summary>The driver's messages on the drives among several services, with the default limits and with the STM32's.</summary>
internal static class ServiceBenchmark
{
    private const int Drives = 100;
    private const double LargestLossOnStm32 = 0.03;

    public static int Run(TextWriter output)
    {
        Row[] rows = [.. ParallelEnumerable.Range(1, Drives).AsOrdered().Select(Measure)];
        output.WriteLine("Each cell has storeAgreement, and the mean and the 95th percentile of the delay.\n");
        output.WriteLine("| Drives | Count | One tuner | Two tuners | One tuner, STM32's limits | Two tuners, STM32's limits |");
        output.WriteLine("|---|---|---|---|---|---|");
        Print(output, "All", rows);
        foreach (var group in rows.SelectMany(row => row.Kinds, (row, kind) => (row, kind)).GroupBy(one => one.kind).OrderBy(
            group => group.Key, StringComparer.Ordinal))
        {
            Print(output, group.Key, [.. group.Select(one => one.row)]);
        }

        Figures[] runs = [.. rows.SelectMany(row => row.Runs)];
        var (wrong, allocated) = (runs.Sum(run => run.Wrong), runs.Sum(run => run.Allocated));
        output.WriteLine($"\nMessages under a wrong ACID: {wrong}. Bytes allocated: {allocated}.");
        double loss = Enumerable.Range(0, 2).Max(i => rows.Average(row => row.Runs[i].Agreement - row.Runs[i + 2].Agreement));
        return wrong + allocated == 0 && loss <= LargestLossOnStm32 ? 0 : 1;
    }

    private static Row Measure(int seed)
    {
        var road = new ServiceDrive(seed);
        Figures On(int tuners, Limits? limits) => Figures.Of(ServiceDriveRun.Of(road.Scenario, tuners, limits));
        string[] kinds =
        [
            road.Bearer == Bearer.Dab ? "Bearer: DAB" : "Bearer: HD Radio",
            road.IsFirstStart ? "Start: the first" : "Start: from memory",
            road.HasEditions ? "Service: regional editions" : "Service: one edition",
        ];
        return new Row(kinds, [On(1, null), On(2, null), On(1, Stm32Limits(1)), On(2, Stm32Limits(2))]);
    }

    private static Limits Stm32Limits(int tuners) => Stm32F405.Budget.Options(tuners, darcTuners: 0).Limits;

    private static void Print(TextWriter output, string name, Row[] rows)
    {
        IEnumerable<string> cells = Enumerable.Range(0, 4).Select(i => Cell([.. rows.Select(row => row.Runs[i])]));
        output.WriteLine($"| {name} | {rows.Length} | {string.Join(" | ", cells)} |");
    }

    private static string Cell(Figures[] runs) =>
        $"{runs.Average(run => run.Agreement):0.000}, {runs.Average(run => run.Mean):0} s, {runs.Average(run => run.P95):0} s";

    private sealed record Row(string[] Kinds, Figures[] Runs);

    private sealed record Figures(double Agreement, double Mean, double P95, int Wrong, long Allocated)
    {
        public static Figures Of(DriveResult result) => new(result.Store.Agreement, result.Store.MeanDelaySeconds,
            result.Store.P95DelaySeconds, result.WrongMessages(), result.AllocatedBytes);
    }
}
