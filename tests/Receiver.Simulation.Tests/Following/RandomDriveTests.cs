using Receiver.Simulation.Drives;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The first few of the benchmark's drives.</summary>
public class RandomDriveTests
{
    private const int Drives = 8;

    [Theory]
    [InlineData(0.97, "si4689")]
    [InlineData(0.99, "si4689", "si4689")]
    public void Service_stays_available_with_no_wrong_content_and_no_allocation(double availability, params string[] tuners)
    {
        SeriesResult result = RandomDriveSeries.Run(Drives, tuners, withLinkage: true);

        Assert.InRange(result.MeanAvailability, availability, 1);
        Assert.InRange(result.MeanHandovers, 4, 10);
        Assert.Equal((0, 0, 0), (result.WrongComponents, result.AllocatedBytes, result.Violations));
    }

    [Fact]
    public void Same_seed_gives_the_same_drive() =>
        Assert.Equal(RandomDriveSeries.Run(1, ["si4689"], withLinkage: false), RandomDriveSeries.Run(1, ["si4689"], withLinkage: false));
}
