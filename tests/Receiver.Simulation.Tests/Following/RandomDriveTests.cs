using Receiver.Simulation.Drives;

namespace Receiver.Simulation.Tests.Following;

/// <summary>A few of the benchmarks' drives.</summary>
public class RandomDriveTests
{
    [Theory]
    [InlineData(1, 0.90)]
    [InlineData(2, 0.95)]
    [Trait("Speed", "Slow")]
    public void Drives_deliver_most_of_the_oracles_share_with_no_wrong_content_and_no_allocation(int tuners, double ratio)
    {
        RandomDriveRun[] runs = [.. Enumerable.Range(13, 6).Select(seed => RandomDriveRun.Of(new RandomDrive(seed), tuners))];

        Assert.InRange(runs.Sum(run => run.Result.DeliveredShare) / runs.Sum(run => run.OracleShare), ratio, 1);
        Assert.All(runs, run =>
            Assert.Equal((0, 0, 0), (run.WrongComponents, run.Result.AllocatedBytes, run.Result.Violations.Count)));
    }

    [Theory]
    [InlineData(50, 1)]
    [InlineData(140, 2)]
    [Trait("Speed", "Slow")]
    public void Stranger_whose_table_version_happens_to_follow_ours_is_not_taken(int seed, int tuners) =>
        Assert.Equal(0, RandomDriveRun.Of(new RandomDrive(seed), tuners).WrongComponents);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Same_seed_gives_the_same_drive() => Assert.Equal(
        RandomDriveRun.Of(new RandomDrive(1), 1).Result.Gaps, RandomDriveRun.Of(new RandomDrive(1), 1).Result.Gaps);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Weaker_city_costs_hardly_more_than_staying_put() => Assert.InRange(
        Enumerable.Range(1, 2).Select(seed => StreetDrive.City(seed, 30, meanDb: 7))
            .Average(city => city.Delivered(1) - city.StayingPut()), -0.01, 1);

    [Theory]
    [InlineData(1)]
    [InlineData(60)]
    [Trait("Speed", "Slow")]
    public void Dips_and_the_city_meet_their_targets(int sniSeconds)
    {
        int[] seeds = [1, 2, 3, 4, 5];
        StreetDrive[] cities = [.. seeds.Select(seed => StreetDrive.City(seed, sniSeconds))];

        Assert.InRange(seeds.Select(seed => StreetDrive.Dips(seed, sniSeconds))
            .Min(dips => dips.Delivered(1) / dips.StayingPut()), 0.97, 1.01);
        Assert.InRange(cities.Average(city => city.Delivered(1)), Math.Max(0.90, cities.Average(city => city.StayingPut())), 1);
        Assert.InRange(cities.Average(city => city.Delivered(2)), 0.96, 1.01);
    }
}
