using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>
/// The driver alone on the chip model. Disposing checks that it broke no rule of the chip and allocated nothing.
/// </summary>
internal sealed class ChipBench : TunerListener, IDisposable
{
    public const int DabKHz = 178352;

    public static readonly byte[] Frame = FrameWriter.Service(
        0x010203, FrameWriter.Component(1, [.. Enumerable.Range(1, 200).Select(i => (byte)i)]));

    private readonly Bench _bench;

    public ChipBench(Si468xWiring wiring = null, params Transmitter[] transmitters)
    {
        var scenario = new Scenario { Seconds = 0, Transmitters = transmitters.Length == 0 ? [Ensemble()] : transmitters };
        _bench = new Bench(scenario, (_, air, wake) => new Si468xFrontEndModel(air, wiring ?? new Si468xWiring(), wake));
        Tuner.Attach(this);
    }

    public Si468xModel Chip => ((Si468xFrontEndModel)_bench.FrontEnds[0]).Chip;

    public Tuner Tuner => _bench.FrontEnds[0].Tuner;

    public long NowMs => _bench.Air.NowMs;

    public List<byte[]> Data { get; } = [];

    public List<string> Faults { get; } = [];

    /// <summary>An identity of 0 is an alternative frequency of the station itself.</summary>
    public HashSet<(uint Identity, int KHz)> Elsewhere { get; } = [];

    public List<string> Limits { get; } = [];

    public int Gaps { get; private set; }

    public uint UtcSeconds { get; private set; }

    public static Feed OnceASecond(byte[] frame = null) => new(FrameWriter.PadToSeconds(frame ?? Frame, 16), 16);

    public static Transmitter Ensemble(
        Feed feed = null, Wrapping wrapping = Wrapping.GroupsWithCrc, DabService[] only = null, double tableChange = 1e9)
    {
        var usual = new Transmitter { Name = "", Bearer = Bearer.Dab, Margin = null };
        return new Transmitter
        {
            Name = "Ensemble",
            Bearer = Bearer.Dab,
            FrequencyKHz = DabKHz,
            Ecc = 0xE0,
            Eid = 0x4200,
            Feed = only == null ? feed ?? OnceASecond() : null,
            OtherServices = only ?? usual.OtherServices,
            Wrapping = wrapping,
            Margin = Curve.Level(15),
            TableChangeSeconds = tableChange,
        };
    }

    public ChipBench Tune(Bearer bearer = Bearer.Dab, int frequencyKHz = DabKHz)
    {
        var channel = new Channel();
        channel.Set(bearer, frequencyKHz, 0);
        Tuner.Tune(channel);
        return this;
    }

    public ChipBench Run(double seconds)
    {
        _bench.Wake();
        _bench.RunUntil(NowMs + (long)(seconds * 1000), Tuner.Poll);
        return this;
    }

    /// <summary>Returns the seconds that it took.</summary>
    public double RunUntil(TunerState state)
    {
        long startMs = NowMs;
        while (Tuner.State != state)
        {
            Assert.True(NowMs - startMs < 60_000, $"still {Tuner.State}");
            _bench.RunUntil(NowMs + 10, Tuner.Poll);
            if (NowMs - startMs == 10)
            {
                _bench.Wake();
            }
        }

        return (NowMs - startMs) / 1000.0;
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        using var _ = Simulation.AllocationMeter.Exclude();
        Data.Add(data[offset..(offset + count)]);
    }

    public override void OnAlternative(int frequencyKHz) => OnOtherEnsemble(0, frequencyKHz);

    public override void OnOtherEnsemble(uint identity, int frequencyKHz)
    {
        using var _ = Simulation.AllocationMeter.Exclude();
        Elsewhere.Add((identity, frequencyKHz));
    }

    public override void OnOverLimit(string limit)
    {
        using var _ = Simulation.AllocationMeter.Exclude();
        Limits.Add(limit);
    }

    public override void OnGap() => Gaps++;

    public override void OnTime(uint utcSeconds) => UtcSeconds = utcSeconds;

    public override void OnFault(string cause)
    {
        using var _ = Simulation.AllocationMeter.Exclude();
        Faults.Add(cause);
    }

    public void AssertReceivesFrames()
    {
        Data.Clear();
        Run(3);
        Assert.Equal(TunerState.Receiving, Tuner.State);
        Assert.InRange(Data.Count, 2, 4);
        Assert.All(Data, data => Assert.Equal(Frame, data));
    }

    public void Dispose()
    {
        _bench.Dispose();
        Assert.Empty(_bench.Violations);

        // A failed transfer is an exception inside System.Device.Gpio.
        Assert.True(
            _bench.AllocatedBytes == 0 || Faults.Contains(Hal.Si468x.Faults.Bus), $"{_bench.AllocatedBytes} bytes allocated");
    }
}
