using Receiver.Simulation.Drives;

namespace Receiver.Benchmarks;

/// <summary>
/// The dips and the city over five seeds, at every SNI period from 1 to 60 s, beside a receiver that stays put.
/// </summary>
internal static class StreetBenchmark
{
    private const int Seeds = 5;

    public static int Run(TextWriter output)
    {
        Row[][] periods =
        [
            .. Enumerable.Range(1, 60).AsParallel().AsOrdered()
                .Select(period => Enumerable.Range(1, Seeds).Select(seed => Measure(seed, period)).ToArray()),
        ];
        output.WriteLine("| Share | Target | Mean | Worst SNI period | Worst single drive |");
        output.WriteLine("|---|---|---|---|---|");
        bool[] met =
        [
            Print(output, "Dips, of the audible frames", 0.97, periods, row => row.Dips),
            Print(output, "City, one tuner", 0.90, periods, row => row.One),
            Print(output, "City, two tuners", 0.96, periods, row => row.Two),
            Print(output, "City, one tuner, less staying put", 0, periods, row => row.One - row.Staying),
            Print(output, "City, two tuners, less staying put", 0, periods, row => row.Two - row.Staying),
        ];
        Print(output, "City at 7 dB, one tuner, less staying put", null, periods, row => row.WeakLead);
        return met.All(isMet => isMet) ? 0 : 1;
    }

    private static Row Measure(int seed, int period)
    {
        var (dips, city) = (StreetDrive.Dips(seed, period), StreetDrive.City(seed, period));
        var weak = StreetDrive.City(seed, period, meanDb: 7);
        return new Row(period, dips.Delivered(1) / dips.StayingPut(), city.Delivered(1), city.Delivered(2), city.StayingPut(),
            weak.Delivered(1) - weak.StayingPut());
    }

    private static bool Print(TextWriter output, string name, double? target, Row[][] periods, Func<Row, double> share)
    {
        Row[] worst = periods.MinBy(rows => rows.Average(share))!;
        output.WriteLine($"| {name} | {target:0.00} | {periods.Average(rows => rows.Average(share)):0.000} "
            + $"| {worst.Average(share):0.000} ({worst[0].Period} s) | {periods.Min(rows => rows.Min(share)):0.000} |");
        return worst.Average(share) >= target;
    }

    private sealed record Row(int Period, double Dips, double One, double Two, double Staying, double WeakLead);
}
