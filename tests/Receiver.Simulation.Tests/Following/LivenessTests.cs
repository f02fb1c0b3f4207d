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
    public void Clean_content_is_delivered(int seed, int tuners)
    {
        // After a part of an unkind drive every carrier goes but one, which may never have been heard or named.
        var road = new RandomDrive(seed);
        var random = new Random(seed);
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

        // The longest cycle of frames is 30 s.
        Assert.All(Enumerable.Range(0, 4), window =>
            Assert.Contains(trip.Content, delivery => (int)Math.Floor((delivery.Seconds - dueAt) / 30) == window));
        Assert.Equal(0, trip.Mislabelled);
    }
}
