using Receiver.Core;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The summary's figures and the baselines, on drives that can be worked out by hand.</summary>
public class MeasureTests
{
    [Fact]
    public void Share_counts_application_components_against_those_on_air()
    {
        DriveResult result = Trip.Of(From(Ensemble(A, Strong, Frame([Tec(), Pki()])))).Result;

        // Boot, lock and the service list cost the first three of 60 frames.
        Assert.Equal((114, 120, 0.95), (result.ApplicationComponents, result.Ideal.Components, result.DeliveredShare));
    }

    [Fact]
    public void Agreement_and_delays_compare_versions_second_by_second()
    {
        var (first, second) = (new MessageKey(default, 1), new MessageKey(default, 2));

        // The first is 2 s late, and so is its change. The second never comes, and goes after 4 s.
        var store = new StoreComparison(
            [new(3000, first, 0), new(9000, first, 1)],
            [new(1000, first, 0), new(1000, second, 0), new(5000, second, null), new(7000, first, 1)],
            10_000);

        Assert.Equal((0 + 0 + 0.5 + 0.5 + 1 + 1 + 0 + 0 + 1 + 1) / 10, store.Agreement);
        Assert.Equal((8 / 3.0, 4), (store.MeanDelaySeconds, store.P95DelaySeconds));
    }

    [Theory]
    [InlineData(false, 0.9, 1)]
    [InlineData(true, 0, 0.1)]
    public void Ideal_receiver_takes_the_best_service_whatever_ours_follows(bool isMisled, double least, double most)
    {
        Scenario scenario = ScenarioReader.Load(
            Repository.PathOf("tests/Receiver.Simulation.Tests/Cases/services/pay-service-chosen/scenario.json"));

        DriveResult result =
            Trip.Of(scenario, drive => drive.Receiver.Follow(isMisled ? 0x160707 : StreamListener.NoSid, null)).Result;

        Assert.InRange(result.Store.Agreement, least, most);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Oracle_never_gets_more_with_one_tuner_than_with_two_nor_any_frame_twice() =>
        Assert.All(Enumerable.Range(1, 12), seed =>
    {
        Scenario scenario = new RandomDrive(seed).Scenario;
        Carrier[] carriers =
            new ContentMap(scenario.Transmitters).Carriers([new(RandomDrive.Sid, scenario.Transmitters[0])], 1800_000);
        var baselines = new Baselines(carriers);

        Assert.InRange(baselines.Oracle(2), baselines.Oracle(1), carriers.Max(carrier => carrier.Sent.Count));
    });

    [Fact]
    public void Sni_alone_is_no_delivery()
    {
        byte[] tablesOnly = FrameWriter.Service(Sid, SniWriter.Frame(SniWriter.FastTuning(1, Tec())));

        // The tuner cannot reach the second ensemble in time.
        DriveResult result =
            Trip.Of(From(Ensemble(A, Strong, tablesOnly), Ensemble(B, Strong, Frame([Tec()]))) with { Seconds = 30 }).Result;

        Assert.InRange(result.Components, 20, 30);
        Assert.Equal((0, 0), (result.DeliveredShare, result.Availability));
    }

    [Fact]
    public void Baselines_pay_the_chips_times()
    {
        var untilHalfTime = new Curve((29.9, 15), (29.91, -15));
        DriveResult result = Trip.Of(From(Ensemble(A, untilHalfTime, Frame([Tec()])),
            Ensemble(B, new Curve((29, -15), (29.01, 15)), Frame([Tec()])))).Result;

        var baselines = new Baselines(result.Carriers);

        // A has the frames of the seconds 3 to 29. B's first is that of 31 s, 1.6 s after its signal and after a retune.
        Assert.Equal((27, 56), (baselines.StayingOn(result.Carriers[0].Transmitter), baselines.Oracle(1)));
    }

    [Fact]
    public void Baseline_that_never_retunes_agrees_with_the_chip_model()
    {
        Curve shadowed = new RoadEffects(4, 30).Apply(_ => 8, 600, new Random(1));
        Transmitter only = Ensemble(A, shadowed, Frame([Tec()], payload: 600));
        using var bench = new Bench(From(only));
        var channel = new Core.Tuning.Channel();
        channel.Set(Core.Tuning.Bearer.Dab, A, 0);
        var counter = new Counter();
        bench.Tuners[0].Attach(counter);
        bench.Tuners[0].Tune(channel);

        bench.RunUntil(600_000, bench.Tuners[0].Poll);

        double expected = new Baselines(new ContentMap([only]).Carriers([new Choice(Sid, only)], 600_000)).StayingOn(only);
        Assert.InRange(counter.Intact / expected, 0.96, 1.02);
    }

    private sealed class Counter : Core.Tuning.TunerListener
    {
        public int Intact { get; private set; }

        public override void OnData(byte[] data, int offset, int count, bool isPacket) =>
            Intact += Decoded.From(data[offset..(offset + count)]).Components.Count(component => component.Scid != 0);
    }
}
