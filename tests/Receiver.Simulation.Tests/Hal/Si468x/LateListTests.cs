using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>The whole receiver on an HD Radio station whose list of data services takes 12 s.</summary>
public class LateListTests
{
    private const int Sid = 0x010203;

    [Theory]
    [InlineData(true, 25)]
    [InlineData(false, 120)]
    public void Station_is_delivered_when_remembered_and_found_by_a_cold_scan(bool remembered, int withinSeconds)
    {
        byte[] sni = SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec)));
        byte[] frame = FrameWriter.Service(Sid, sni, FrameWriter.Component(1, [0, 0]));
        var station = new Transmitter
        {
            Name = "Station",
            Bearer = Bearer.HdFm,
            FrequencyKHz = 98500,
            StationId = 0xA480FF87,
            Feed = ChipBench.OnceASecond(frame),
            Margin = Curve.Level(12),
            ListSeconds = 12,
        };
        using var bench = new Bench(new Scenario { Seconds = 0, Transmitters = [station] });
        var listener = new ComponentCounter();
        var receiver = new TpegReceiver(bench.Tuners, listener, new Limits());
        if (remembered)
        {
            var channel = new Channel();
            channel.Set(Bearer.HdFm, 98500, 0);
            receiver.Resume(Sid, channel);
        }

        bench.RunUntil(withinSeconds * 1000, receiver.Poll);

        Assert.NotEqual(0, listener.Count);
        Assert.Empty(bench.Violations);
    }

    private sealed class ComponentCounter : ReceiverListener
    {
        public int Count { get; private set; }

        public override void OnComponent(Component component) => Count += component.Scid == 1 ? 1 : 0;
    }
}
