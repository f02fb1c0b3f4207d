using Receiver.Simulation.Drives;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The first few of the benchmark's drives.</summary>
public class RandomDriveTests
{
    [Fact]
    public void Same_seed_gives_the_same_drive() => Assert.Equal(
        RandomDriveRun.Of(new RandomDrive(1), 1).Result.Gaps, RandomDriveRun.Of(new RandomDrive(1), 1).Result.Gaps);
}
