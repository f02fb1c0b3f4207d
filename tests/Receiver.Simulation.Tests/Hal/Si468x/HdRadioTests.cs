using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Hal.Tests.Si468x;

public class HdRadioTests
{
    private const uint StationId = 0xA480FF87;

    private static Transmitter Station(
        Bearer bearer = Bearer.HdFm, int frequencyKHz = 98500, uint id = StationId, double tableChange = 1e9, bool tpeg = true) =>
            new()
            {
                Name = "Station",
                Bearer = bearer,
                FrequencyKHz = frequencyKHz,
                StationId = id,
                Feed = tpeg ? ChipBench.OnceASecond() : null,
                Margin = Curve.Level(12),
                TableChangeSeconds = tableChange,
            };

    private static int FramesIn(ChipBench bench, double seconds)
    {
        bench.Data.Clear();
        return Decoded.From(FrameWriter.Join(bench.Run(seconds).Data)).Components.Count;
    }

    [Theory]
    [InlineData(Bearer.HdFm, 98500)]
    [InlineData(Bearer.HdAm, 1010)]
    public void Changes_image_and_opens_the_tpeg_port_not_the_image_port(Bearer bearer, int frequencyKHz)
    {
        using var bench = new ChipBench(null, ChipBench.Ensemble(), Station(bearer, frequencyKHz));
        bench.Tune().Run(4);

        Assert.InRange(bench.Tune(bearer, frequencyKHz).RunUntil(TunerState.Receiving), 5.2, 5.7);

        Assert.Equal((StationId, 0x0402u, 12), (bench.Tuner.Identity, bench.Tuner.Stream, bench.Tuner.MarginDb));
        Assert.Equal(4, FramesIn(bench, 4));
        bench.Tune().Run(4).AssertReceivesFrames();
    }

    [Fact]
    public void Empty_channel_is_known_without_waiting_for_a_lock()
    {
        using var bench = new ChipBench(null, Station());
        bench.Tune(Bearer.HdFm, 98500).Run(2);

        Assert.InRange(bench.Tune(Bearer.HdFm, 98700).RunUntil(TunerState.NoSignal), 0.1, 0.2);
    }

    [Fact]
    public void Strong_station_that_never_locks_is_given_up()
    {
        using var bench = new ChipBench(null, Station());
        bench.Chip.Faults = Si468xFaults.HdNeverLocks;

        Assert.InRange(bench.Tune(Bearer.HdFm, 98500).RunUntil(TunerState.NoSignal), 6.2, 7.6);
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(0xA4800000)]
    public void Unset_station_id_is_no_identity(uint id)
    {
        using var bench = new ChipBench(null, Station(id: id));

        bench.Tune(Bearer.HdFm, 98500).RunUntil(TunerState.Receiving);

        Assert.Equal(0u, bench.Tuner.Identity);
    }

    [Fact]
    public void Station_with_only_images_has_no_service()
    {
        using var bench = new ChipBench(null, Station(tpeg: false));

        Assert.Equal(TunerState.NoService, bench.Tune(Bearer.HdFm, 98500).Run(7).Tuner.State);
    }

    [Fact]
    public void Port_that_changes_while_tuned_is_followed()
    {
        using var bench = new ChipBench(null, Station(tableChange: 8));

        bench.Tune(Bearer.HdFm, 98500).Run(9.5);

        Assert.Equal(0x0412u, bench.Tuner.Stream);
        Assert.Equal(3, FramesIn(bench, 3));
    }

    [Fact]
    public void Each_gap_in_the_sequence_is_reported()
    {
        using var bench = new ChipBench(null, Station());
        bench.Tune(Bearer.HdFm, 98500).Run(7.1);
        Assert.Equal(0, bench.Gaps);

        bench.Chip.Faults = Si468xFaults.SilentLoss;
        bench.Run(3.25);

        Assert.Equal(4, bench.Gaps);
    }
}
