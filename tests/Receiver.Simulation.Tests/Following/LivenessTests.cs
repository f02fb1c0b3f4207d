using Receiver.Core.Following;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;

namespace Receiver.Simulation.Tests.Following;

/// <summary>Whatever came before, content that has been clean on one transmitter for a stated time is being delivered.</summary>
public class LivenessTests
{
    /// <summary>
    /// The stated times, as in docs/following.md. One Si468x needs minutes for a pass through an occupied FM band.
    /// </summary>
    private static int BoundSeconds(RandomDrive road) => (road.Network == NetworkKind.Dab ? 90 : 420) + (2 * road.SniSeconds);

    public static TheoryData<int, int> Seeds
    {
        get
        {
            int count = int.TryParse(Environment.GetEnvironmentVariable("RECEIVER_LIVENESS_DRIVES"), out int more) ? more : 8;
            var seeds = new TheoryData<int, int>();
            foreach (int seed in Enumerable.Range(1001, count))
            {
                seeds.Add(seed, 1 + (seed / 3 % 2));
            }

            return seeds;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Speed", "Slow")]
    public void Clean_content_is_delivered_or_offered_where_it_cannot_be_recognised(int seed, int tuners)
    {
        var road = new RandomDrive(seed);
        var (isDelivered, isOffered) = DriveToLastCarrier(road, tuners);

        Assert.True(isDelivered || (road.MayBecomeUnrecognisable && isOffered));
    }

    [Theory]
    [InlineData(1214)]
    [InlineData(2238)]
    [Trait("Speed", "Slow")]
    public void Links_within_one_band_do_not_keep_the_scan_from_the_others_for_long(int seed) =>
        Assert.True(DriveToLastCarrier(new RandomDrive(seed), 1).IsDelivered);

    [Fact]
    public void Carrier_with_new_acids_and_unrelated_tables_is_offered_and_not_taken() =>
        Assert.Equal((false, true), DriveToLastCarrier(new RandomDrive(1244), 1));

    // After a part of an unkind drive every carrier goes but one, which may never have been heard or named.
    private static (bool IsDelivered, bool IsOffered) DriveToLastCarrier(RandomDrive road, int tuners)
    {
        var random = new Random(road.Scenario.Seed);
        Transmitter[] carriers =
            [.. road.Scenario.Transmitters.Where(one => one.Name.StartsWith("Site", StringComparison.Ordinal))];
        Transmitter survivor = random.OneOf(carriers);
        int goneAt = random.Next(200, 800);
        int cleanAt = goneAt + random.OneOf(0, 20, 300);
        foreach (Transmitter carrier in carriers)
        {
            Curve before = carrier.Margin;
            carrier.Margin = new Curve(
            [
                .. Enumerable.Range(0, goneAt * 10).Select(tenth => (tenth / 10.0, before.At(tenth * 100L))),
                (goneAt, -15), (cleanAt + 0.1, -15), (cleanAt + 0.2, carrier == survivor ? random.Between(3, 20) : -15),
            ]);
        }

        int dueAt = cleanAt + BoundSeconds(road);
        var trip = Trip.Of(road.Scenario with { Seconds = dueAt + 120, Tuners = [.. Enumerable.Repeat("si4689", tuners)] });

        Assert.Equal(0, trip.Mislabelled);

        // The longest cycle of frames is 30 s.
        bool isDelivered = Enumerable.Range(0, 4)
            .All(window => trip.Content.Any(delivery => (int)Math.Floor((delivery.Seconds - dueAt) / 30) == window));
        return (isDelivered, trip.Steps.Any(step =>
            step.Kind == DecisionKind.Offered && step.FrequencyKHz == survivor.FrequencyKHz && step.Seconds <= dueAt));
    }
}
