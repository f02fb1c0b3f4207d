using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Messages;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The drives among several services, judged by the driver's messages.</summary>
public class ServiceDriveTests
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(
            1001, int.TryParse(Environment.GetEnvironmentVariable("RECEIVER_LIVENESS_DRIVES"), out int more) ? more : 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Speed", "Slow")]
    public void Whatever_came_before_the_messages_of_a_service_that_stays_clean_are_in_the_store(int seed)
    {
        var road = new ServiceDrive(seed);
        int stopsAt = CarStop.Apply(road, seed);

        DriveResult result = ServiceDriveRun.Of(CarStop.Parked(road, stopsAt), tuners: 1 + (seed / 6 % 2));

        Assert.Equal((0, 0), (result.WrongMessages(), result.AllocatedBytes));
        Assert.Empty(CarStop.Overdue(road, stopsAt, result));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Receiver_that_is_kept_from_the_service_past_the_bound_has_overdue_messages()
    {
        var road = new ServiceDrive(1128);
        int stopsAt = CarStop.Apply(road, 1128);
        Scenarios.PlannedHold[] holds = [new(0, 0, Bearer.HdAm, 1000), new(stopsAt + CarStop.BoundSeconds(road) + 30, 0)];

        DriveResult result = ServiceDriveRun.Of(CarStop.Parked(road, stopsAt) with { Holds = holds }, tuners: 1);

        Assert.NotEmpty(CarStop.Overdue(road, stopsAt, result));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Generated_messages_are_whole_and_change_and_are_cancelled()
    {
        var check = new Check();
        var store = new MessageStore(check);
        var road = new ServiceDrive(1);
        var decoder = new StreamDecoder(new Feeder(store), new Limits());

        foreach (Feed feed in road.Scenario.Transmitters.Select(transmitter => transmitter.Feed).OfType<Feed>())
        {
            decoder.Write(feed.Bytes, 0, feed.Bytes.Length);
        }

        Assert.Equal((0, 0), (store.Counters.Malformed, decoder.Counters.CrcErrors));
        Assert.Superset(new HashSet<string> { "New", "Updated", "Cancelled" }, check.Seen);
        Assert.Contains(check.Seen, text => text.Contains("stationary traffic"));
    }

    private sealed class Feeder(MessageStore store) : StreamListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }

    private sealed class Check : StoreListener
    {
        public HashSet<string> Seen { get; } = [];

        public override void OnMessage(Message message, MessageChange change) =>
            Seen.UnionWith([$"{change}", message.MessageId % 50 == 0 ? $"{message}" : ""]);

        public override void OnRemoved(Message message, RemovalReason reason) => Seen.Add($"{reason}");
    }
}

/// <summary>After a part of a drive the car stops where one transmitter of the traffic service is clean.</summary>
internal static class CarStop
{
    /// <summary>The stated time, as in docs/following.md: for finding the service, and then for two carousels.</summary>
    public static int BoundSeconds(ServiceDrive road) =>
        (road.Bearer == Bearer.Dab ? 420 : 720) + (2 * road.SniSeconds) + (2 * road.CarouselSeconds);

    public static int Apply(ServiceDrive road, int seed)
    {
        var random = new Random(seed);
        int stopsAt = random.Next(0, 500);
        Transmitter survivor = road.Chain.First(site => site.To > stopsAt).Transmitter;
        foreach (Transmitter transmitter in road.Scenario.Transmitters)
        {
            Curve before = transmitter.Margin;
            bool isOfChain = road.Chain.Any(site => site.Transmitter == transmitter);
            transmitter.Margin = new Curve(
            [
                .. Enumerable.Range(0, stopsAt * 10).Select(tenth => (tenth / 10.0, before.At(tenth * 100L))),
                (stopsAt, transmitter == survivor ? random.Between(3, 20) : isOfChain ? -15 : random.Between(-10, 20)),
            ]);
        }

        return stopsAt;
    }

    // The middle of the survivor's stretch lies inside its edition's region.
    public static Scenarios.Scenario Parked(ServiceDrive road, int stopsAt)
    {
        var (_, from, to) = road.Chain.First(site => site.To > stopsAt);
        Curve longitude = road.Scenario.Route.Longitude;
        var parked = new Curve((0, longitude.At(0)), (stopsAt, longitude.At(stopsAt * 1000L)),
            (stopsAt + 1, longitude.At((long)((from + to) * 500))));
        return road.Scenario with { Route = road.Scenario.Route with { Longitude = parked } };
    }

    /// <summary>
    /// The traffic messages that were missing at their deadline, and still on air. One that has left the carousel without a
    /// cancellation stays in the ideal store until it expires, but no receiver can get it any more.
    /// </summary>
    public static IEnumerable<MessageKey> Overdue(ServiceDrive road, int stopsAt, DriveResult result)
    {
        long dueMs = (stopsAt + BoundSeconds(road)) * 1000L;
        Assert.Contains(result.Store.Ideal, change => change.AtMs > dueMs);
        Feed feed = road.Chain.First(site => site.To > stopsAt).Transmitter.Feed;
        return from wait in result.Store.Waits
               where wait.FromMs >= stopsAt * 1000L && wait.Key.Acid.Application is Applications.Tec or Applications.Tfp
               let deadlineMs = Math.Max(dueMs, wait.FromMs + (2000L * (road.CarouselSeconds + road.SniSeconds)) + 60_000)
               where wait.ToMs > deadlineMs && SentBetween(feed, deadlineMs, wait.ToMs).Contains(wait.Key)
               select wait.Key;
    }

    private static IEnumerable<MessageKey> SentBetween(Feed feed, long fromMs, long toMs)
    {
        var (from, to) = ((int)feed.PositionAt(fromMs), (int)Math.Min(feed.PositionAt(toMs), feed.Bytes.Length));
        var listener = new Collector();
        var decoder = new StreamDecoder(listener, new Limits());

        // What comes before gives the tables.
        decoder.Write(feed.Bytes, 0, from);
        listener.History = new StoreHistory();
        decoder.Write(feed.Bytes, from, to - from);
        return listener.History.Changes.Select(change => change.Key);
    }

    private sealed class Collector : StreamListener
    {
        public StoreHistory History { get; set; }

        public override void OnComponent(Component component) => History?.Add(component);
    }
}
