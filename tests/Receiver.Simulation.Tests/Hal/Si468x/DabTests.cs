using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Dab;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Devices;

namespace Receiver.Hal.Tests.Si468x;

public class DabTests
{
    public static TheoryData<bool, bool, bool> Boards
    {
        get
        {
            var boards = new TheoryData<bool, bool, bool>();
            for (int bits = 0; bits < 8; bits++)
            {
                boards.Add((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
            }

            return boards;
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Receives_on_every_wiring(bool i2c, bool pins, bool flash)
    {
        using var bench =
            new ChipBench(new Si468xWiring(4689, i2c, pins, pins) { Images = new ModelImages(flash, ModelImages.All) });

        bench.Tune().RunUntil(TunerState.Receiving);

        bench.AssertReceivesFrames();
        Assert.Equal((0xE04200u, 15, 4689), (bench.Tuner.Identity, bench.Tuner.MarginDb, ((Si468xTuner)bench.Tuner).PartNumber));
        Assert.InRange(bench.UtcSeconds, 1772352000u, 1772352020u);
        Assert.Empty(bench.Faults);
    }

    [Fact]
    public void Small_host_boots_with_the_small_patch_and_short_transfers()
    {
        using var bench = new ChipBench(
            new Si468xWiring(
                MaxTransferBytes: 36)
            { Images = new ModelImages(true, Si468xImage.Dab) { FullPatchInFlash = true } });

        bench.Tune().RunUntil(TunerState.Receiving);

        bench.AssertReceivesFrames();
    }

    [Fact]
    public void Driver_adds_little_to_the_chips_own_times()
    {
        using var bench = new ChipBench();

        Assert.InRange(bench.Tune().RunUntil(TunerState.Receiving), 2.8, 2.95);
        Assert.InRange(bench.Tune(Bearer.Dab, 222064).RunUntil(TunerState.NoSignal), 0.1, 0.2);
        Assert.InRange(bench.Tune().RunUntil(TunerState.Locked), 0.6, 0.7);
    }

    [Theory]
    [InlineData(nameof(Wrapping.GroupsWithoutCrc))]
    [InlineData(nameof(Wrapping.Bare))]
    public void Stream_comes_out_of_each_wrapping(string wrapping)
    {
        using var bench = new ChipBench(null, ChipBench.Ensemble(wrapping: Enum.Parse<Wrapping>(wrapping)));

        bench.Tune().Run(4).AssertReceivesFrames();
    }

    [Fact]
    public void Without_component_information_the_data_header_tells_journaline_from_tpeg()
    {
        using var bench = new ChipBench();
        bench.Chip.Faults = Si468xFaults.NoComponentInfo;

        bench.Tune().Run(7);

        Assert.All(bench.Data, data => Assert.Equal(ChipBench.Frame, data));
        bench.AssertReceivesFrames();
    }

    [Fact]
    public void Next_stream_goes_through_the_ensembles_tpeg_components()
    {
        using var bench = new ChipBench(
            null, ChipBench.Ensemble(
            only: [DabService.Tpeg(0xE0D01001, 1, ChipBench.OnceASecond([1, 2])),
            DabService.Tpeg(0xD210, 2, ChipBench.OnceASecond())]));
        bench.Tune().Run(5);

        Assert.True(bench.Tuner.NextStream());
        bench.Run(1).AssertReceivesFrames();
        Assert.False(bench.Tuner.NextStream());
        Assert.Equal(TunerState.NoService, bench.Tuner.State);
    }

    [Fact]
    public void Component_that_moves_in_a_reconfiguration_is_found_again()
    {
        using var bench = new ChipBench(null, ChipBench.Ensemble(tableChange: 6));

        bench.Tune().Run(8).AssertReceivesFrames();
    }

    [Fact]
    public void Frequency_outside_the_band_is_no_signal_and_no_fault()
    {
        using var bench = new ChipBench();

        bench.Tune(Bearer.Dab, 1_452_960).Run(3);

        Assert.Equal((TunerState.NoSignal, 0), (bench.Tuner.State, bench.Tuner.Faults));
    }

    [Fact]
    public void Retune_at_any_moment_never_passes_on_the_old_ensembles_data()
    {
        var other = new Transmitter
        {
            Name = "Other",
            Bearer = Bearer.Dab,
            FrequencyKHz = 222064,
            Eid = 2,
            Feed = new Feed([.. FrameWriter.Directory(9)], 16),
            Margin = Curve.Level(9),
        };
        using var bench = new ChipBench(null, ChipBench.Ensemble(), other);
        for (int waitMs = 1500; waitMs < 1800; waitMs += 3)
        {
            bench.Tune(Bearer.Dab, 222064).Run(waitMs / 1000.0);
            bench.Data.Clear();
            bench.Tune().Run(3);

            Assert.NotEmpty(bench.Data);
            Assert.All(bench.Data, data => Assert.Equal(ChipBench.Frame, data));
        }
    }

    [Fact]
    public void Guide_is_received_beside_tpeg()
    {
        var guide = new GuideSink();
        DabService carousel = DabService.Data(0xE0D01004, 9, 60, "EPG", 7, ChipBench.OnceASecond([0x76, 1]), Wrapping.Ready);
        using var bench = new ChipBench(new Si468xWiring { Guide = guide },
            ChipBench.Ensemble(only: [carousel, DabService.Tpeg(0xE0D01006, 11, ChipBench.OnceASecond())]));

        bench.Tune().Run(4).AssertReceivesFrames();

        Assert.Equal(0xE04200u, guide.Ensemble);
        Assert.InRange(guide.Groups, 3, 5);
    }

    [Theory]
    [InlineData("0600")]
    [InlineData("01 00 17 48 00F82401 1F 00 000000 18 0000")]
    [InlineData("01 00 17 48 00F82401 1F 10 000000 18 0000", "0700")]
    [InlineData("01 00 17 48 00F82401 1F 10 000000 18 0000", "0600", "05 000000 00200900 00000000")]
    public void Model_objects_to_a_wrong_byte_or_order(params string[] commands)
    {
        var air = new Air([], DateTimeOffset.UnixEpoch, 1);
        var chip = new Si468xModel(air, 4689);
        using var device = new ModelSpiDevice(chip);

        foreach (string command in commands)
        {
            Assert.Empty(chip.Violations);
            air.NowMs += 10;
            device.Write(Hex.Bytes(command));
        }

        Assert.Single(chip.Violations);
    }

    private sealed class GuideSink : DataGroupListener
    {
        public uint Ensemble { get; private set; }

        public int Groups { get; private set; }

        public override void OnStart(uint ensemble) => Ensemble = ensemble;

        public override void OnGroup(byte[] data, int offset, int count) => Groups += data[offset] == 0x76 ? 1 : 0;
    }
}
