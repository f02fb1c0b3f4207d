using Receiver.Simulation.Drives;

namespace Receiver.Benchmarks;

/// <summary>
/// Service following over 200 random drives, beside the same drives without linkage on air, where only rescanning is left.
/// </summary>
internal static class DriveBenchmark
{
    private const int Drives = 200;

    public static int Run(TextWriter output)
    {
        (string Name, string[] Tuners, bool Linkage)[] receivers =
        [
            ("One tuner", ["si4689"], true), ("Two tuners", ["si4689", "si4689"], true),
            ("One tuner, rescanning only", ["si4689"], false), ("Two tuners, rescanning only", ["si4689", "si4689"], false),
        ];
        bool sound = true;
        output.WriteLine("| Receiver | Mean availability | Worst drive | Handovers a drive | Wrong components | Bytes allocated |");
        output.WriteLine("|---|---|---|---|---|---|");
        foreach (var (name, tuners, linkage) in receivers)
        {
            SeriesResult result = RandomDriveSeries.Run(Drives, tuners, linkage);
            output.WriteLine($"| {name} | {result.MeanAvailability:0.0000} | {result.LeastAvailability:0.000} (seed {result.WorstSeed}) "
                + $"| {result.MeanHandovers:0.0} | {result.WrongComponents} | {result.AllocatedBytes} |");
            sound &= result is { WrongComponents: 0, AllocatedBytes: 0, Violations: 0 };
        }

        return sound ? 0 : 1;
    }
}
