using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// Ten seeded minutes in which a retune seldom pays. Clean reception comes before them, in which the service is found, and
/// after them, in which what is held gets its GST1. Only the frames of the ten minutes count.
/// </summary>
internal sealed class StreetDrive
{
    private const int CleanSeconds = 70;
    private const int RoughSeconds = 600;
    private const int ComponentsPerSecond = 2;
    private const int CleanDb = 20;

    private static readonly int[] FrequenciesKHz = [178352, 194064];

    private readonly Scenario _scenario;

    private StreetDrive(int seed, int sniSeconds, int ensembles, double meanDb, RoadEffects road)
    {
        var random = new Random(seed);
        Curve[] margins = [.. Enumerable.Range(0, ensembles).Select(_ => Framed(road.Apply(_ => meanDb, RoughSeconds, random)))];
        _scenario = new Scenario
        {
            Seconds = RoughSeconds + (2 * CleanSeconds),
            Seed = seed,
            Follow = new Memory(RandomDrive.Sid, Bearer.Dab, FrequenciesKHz[0]),
            Transmitters = [.. margins.Select((margin, i) => new Transmitter
            {
                Name = $"Ensemble {i + 1}",
                Bearer = Bearer.Dab,
                FrequencyKHz = FrequenciesKHz[i],
                Ecc = 0xE0,
                Eid = i + 1,
                Margin = margin,
                Feed = new ServiceStream(RandomDrive.Sid, FrameShape.Small, sniSeconds, new ServiceTable(1, 1, 2, 1))
                {
                    Links = ensembles == 1
                        ? [] : [SniWriter.Link(RandomDrive.Sid, SniWriter.Dab(0xE0, 2 - i, FrequenciesKHz[1 - i]))],
                    LoopSeconds = RoughSeconds + (2 * CleanSeconds),
                }.Build(random),
            })],
        };
    }

    /// <summary>One ensemble, with a dip of 0.3 s about every 30 s.</summary>
    public static StreetDrive Dips(int seed, int sniSeconds) =>
        new(seed, sniSeconds, 1, CleanDb, new RoadEffects(0, 30, 0.3, 0.3));

    /// <summary>Two linked ensembles, with 4 dB of shadowing.</summary>
    public static StreetDrive City(int seed, int sniSeconds, double meanDb = 9) =>
        new(seed, sniSeconds, 2, meanDb, new RoadEffects(4, 0));

    /// <summary>The share of all components that the firmware delivers.</summary>
    public double Delivered(int tuners)
    {
        var counter = new Counter();
        using var drive = new Drive(_scenario with { Tuners = [.. Enumerable.Repeat("si4689", tuners)] }, _ => counter);
        return Share(counter, drive.RunUntil);
    }

    /// <summary>
    /// The share that is audible on the first ensemble: what a driver and a bare decoder get that never retune.
    /// </summary>
    public double StayingPut()
    {
        var counter = new Counter();
        using var bench = new Bench(_scenario);
        Tuner tuner = bench.Tuners[0];
        var channel = new Channel();
        channel.Set(Bearer.Dab, FrequenciesKHz[0], 0);
        tuner.Attach(new BareDecoder(new StreamDecoder(counter, new Limits())));
        tuner.Tune(channel);
        return Share(counter, endMs => bench.RunUntil(endMs, tuner.Poll));
    }

    private static Curve Framed(Curve rough) => new(
    [
        (CleanSeconds - 0.01, CleanDb),
        .. Enumerable.Range(0, RoughSeconds * 100).Select(step => (CleanSeconds + (step / 100.0), rough.At(step * 10L))),
        (CleanSeconds + RoughSeconds, CleanDb),
    ]);

    private static double Share(Counter counter, Action<long> runUntil)
    {
        runUntil(CleanSeconds * 1000);
        int before = counter.Components;
        runUntil((RoughSeconds + (2 * CleanSeconds)) * 1000);
        return (counter.Components - before - (CleanSeconds * ComponentsPerSecond)) / (double)(RoughSeconds * ComponentsPerSecond);
    }

    private sealed class Counter : ReceiverListener
    {
        public int Components { get; private set; }

        public override void OnComponent(Component component) => Components += component.Scid == 0 ? 0 : 1;
    }

    private sealed class BareDecoder(StreamDecoder decoder) : TunerListener
    {
        public override void OnData(byte[] data, int offset, int count, bool isPacket) =>
            decoder.WritePacket(data, offset, count);
    }
}
