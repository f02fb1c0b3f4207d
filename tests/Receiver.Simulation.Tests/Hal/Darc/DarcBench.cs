using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Darc;
using Receiver.Simulation;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Hal.Tests.Darc;

/// <summary>The driver alone on the two models. Disposing checks that it broke no rule of theirs and allocated nothing.</summary>
internal sealed class DarcBench : TunerListener, IDisposable
{
    public const int ValleyKHz = 100700;
    public const uint Linked = 0xE00040;

    private readonly Bench _bench;

    public DarcBench(DarcWiring wiring = null, params Transmitter[] transmitters)
    {
        var scenario = new Scenario { Seconds = 0, Transmitters = transmitters.Length == 0 ? [Station()] : transmitters };
        _bench = new Bench(scenario, (_, air, wake) => new DarcFrontEndModel(air, wiring ?? new DarcWiring(), wake));
        Tuner.Attach(this);
    }

    public DarcChips Chips => ((DarcFrontEndModel)_bench.FrontEnds[0]).Chips;

    public Tuner Tuner => _bench.FrontEnds[0].Tuner;

    public Air Air => _bench.Air;

    /// <summary>The bytes delivered, cut at each reported gap.</summary>
    public List<List<byte>> Runs { get; } = [[]];

    public List<string> Reported { get; } = [];

    public SortedSet<int> AlternativesKHz { get; } = [];

    public uint UtcSeconds { get; private set; }

    /// <summary>Stands between the bench and the driver's poll.</summary>
    public Func<long, long> Poll { get; set; }

    /// <summary>A frame of 200 bytes that count up from <paramref name="first"/>.</summary>
    public static byte[] Frame(int first = 1) =>
        FrameWriter.Service(0x010203, FrameWriter.Component(1, [.. Enumerable.Range(first, 200).Select(i => (byte)i)]));

    public static Transmitter Station(
        int frequencyKHz = ValleyKHz, int first = 1, double kbps = 2, Bearer bearer = Bearer.Darc) => new()
        {
            Name = "Valley",
            Bearer = bearer,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            ServiceId = 64,
            Feed = new Feed(FrameWriter.PadToSeconds(Frame(first), 2), kbps),
            Margin = Curve.Level(15),
            AlternativesKHz = [.. Enumerable.Range(0, 20).Select(i => 100_000 + (100 * i))],
        };

    public DarcBench Tune(uint identity = Linked, int frequencyKHz = ValleyKHz, uint stream = 0, bool isExpected = false)
    {
        var channel = new Channel();
        channel.Set(Bearer.Darc, frequencyKHz, identity);
        channel.Stream = stream;
        channel.IsExpected = isExpected;
        Tuner.Tune(channel);
        _bench.Wake();
        return Forget();
    }

    public DarcBench Forget()
    {
        Runs.Clear();
        Runs.Add([]);
        return this;
    }

    public DarcBench Run(double seconds)
    {
        _bench.Wake();
        _bench.RunUntil(Air.NowMs + (long)(seconds * 1000), Poll ?? Tuner.Poll);
        return this;
    }

    /// <summary>Returns the milliseconds that it took.</summary>
    public long RunUntil(TunerState state)
    {
        long startMs = Air.NowMs;
        while (Tuner.State != state)
        {
            Assert.True(Air.NowMs - startMs < 60_000, $"still {Tuner.State}");
            _bench.RunUntil(Air.NowMs + 1, Poll ?? Tuner.Poll);
        }

        return Air.NowMs - startMs;
    }

    /// <summary>Every run is an unbroken piece of the feed's loop: nothing is missing from it, doubled or foreign.</summary>
    public void AssertRunsArePiecesOf(Feed feed) => Assert.All(Runs, run =>
        Assert.True(feed.Slice(0, run.Count + feed.Bytes.Length).AsSpan().IndexOf([.. run]) >= 0, $"a run of {run.Count} bytes"));

    public void AssertReceives(Feed feed = null, double seconds = 12)
    {
        feed ??= Station().Feed;
        Forget().Run(seconds);
        Assert.Equal(TunerState.Receiving, Tuner.State);
        Assert.InRange(
            Assert.Single(Runs).Count, ((seconds - 1) * feed.Kbps * 125) - 16, ((seconds + 0.5) * feed.Kbps * 125) + 16);
        AssertRunsArePiecesOf(feed);
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        using var _ = AllocationMeter.Exclude();
        Runs[^1].AddRange(data.AsSpan(offset, count));
    }

    public override void OnGap()
    {
        using var _ = AllocationMeter.Exclude();
        Runs.Add([]);
    }

    public override void OnTime(uint utcSeconds) => UtcSeconds = utcSeconds;

    public override void OnAlternative(int frequencyKHz)
    {
        using var _ = AllocationMeter.Exclude();
        AlternativesKHz.Add(frequencyKHz);
    }

    public override void OnOverLimit(string limit) => OnFault(limit);

    public override void OnFault(string cause)
    {
        using var _ = AllocationMeter.Exclude();
        Reported.Add(cause);
    }

    public void Dispose()
    {
        _bench.Dispose();
        Assert.Empty(_bench.Violations);

        // A missing acknowledge is an exception inside System.Device.Gpio.
        Assert.True(
            _bench.AllocatedBytes == 0 || Reported.Contains(DarcFaults.TunerBus), $"{_bench.AllocatedBytes} bytes allocated");
    }
}
