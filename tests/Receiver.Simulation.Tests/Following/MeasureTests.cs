using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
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

        var baselines = new Baselines(result.Carriers, 60_000);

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

        double expected = new Baselines(ContentMap.Carriers([only], [new Choice(Sid, only)], 600_000), 600_000).StayingOn(only);
        Assert.InRange(counter.Intact / expected, 0.96, 1.02);
    }

    private sealed class Counter : Core.Tuning.TunerListener
    {
        public int Intact { get; private set; }

        public override void OnData(byte[] data, int offset, int count, bool isPacket) =>
            Intact += Decoded.From(data[offset..(offset + count)]).Components.Count(component => component.Scid != 0);
    }
}
