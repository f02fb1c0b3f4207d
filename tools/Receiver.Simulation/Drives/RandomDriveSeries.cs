using Receiver.Core;

namespace Receiver.Simulation.Drives;

internal sealed record SeriesResult(double MeanAvailability, double LeastAvailability, int WorstSeed,
    double MeanHandovers, long WrongComponents, long AllocatedBytes, int Violations);

/// <summary>Runs <see cref="RandomDrive"/>s with the seeds from 1 up.</summary>
internal static class RandomDriveSeries
{
    public static SeriesResult Run(int drives, IReadOnlyList<string> tuners, bool withLinkage)
    {
        var runs = ParallelEnumerable.Range(1, drives).AsOrdered().Select(seed =>
        {
            var check = new ContentCheck();
            using var drive = new Drive(RandomDrive.Create(seed, tuners, withLinkage), _ => check);
            return (Seed: seed, Result: drive.Run(), check.Wrong);
        }).ToList();
        var worst = runs.MinBy(run => run.Result.Availability);
        return new SeriesResult(
            runs.Average(run => run.Result.Availability), worst.Result.Availability, worst.Seed, runs.Average(run => run.Result.Handovers),
            runs.Sum(run => run.Wrong), runs.Sum(run => run.Result.AllocatedBytes), runs.Sum(run => run.Result.Violations.Count));
    }

    // Judges by the bytes, not by what the follower believes.
    private sealed class ContentCheck : ReceiverListener
    {
        public long Wrong { get; private set; }

        public override void OnComponent(Component component) =>
            Wrong += component.Scid != 0 && component.Data[component.ContentOffset] == RandomDrive.WrongContent ? 1 : 0;
    }
}
