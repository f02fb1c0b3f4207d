using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>
/// Faults reported from the field. The model always has a stale SPI lead byte, a late label and an EId of 4200.
/// </summary>
public class FaultTests
{
    private static readonly byte[] LongFrame = FrameWriter.Service(
        1, FrameWriter.Component(1, [.. Enumerable.Range(0, 8100).Select(i => (byte)(i % 251))]));

    [Theory]
    [InlineData(nameof(Si468xFaults.AllZeros), false, Faults.AllZeros)]
    [InlineData(nameof(Si468xFaults.AllOnes), false, Faults.AllOnes)]
    [InlineData(nameof(Si468xFaults.Absent), true, Faults.Bus)]
    [InlineData("JunkBeforePatch, BootHangs", true, Faults.BootHangs)]
    [InlineData(nameof(Si468xFaults.TuneHangs), false, Faults.TuneHangs)]
    public void Dead_chip_is_reported_and_reset_and_used_once_it_works(string fault, bool i2c, string report)
    {
        using var bench = new ChipBench(new Si468xWiring(I2c: i2c));
        bench.Chip.Faults = Enum.Parse<Si468xFaults>(fault);

        Assert.InRange(bench.Tune().RunUntil(TunerState.Faulted), 0, 5);
        Assert.Equal([report], bench.Faults);

        bench.Chip.Faults = Si468xFaults.None;
        bench.RunUntil(TunerState.Idle);
        bench.Tune().Run(3).AssertReceivesFrames();
        Assert.Equal(2, bench.Chip.Resets);
    }

    [Fact]
    public void Absent_chip_is_tried_ever_less_often()
    {
        using var bench = new ChipBench();
        bench.Chip.Faults = Si468xFaults.AllOnes;

        bench.Tune().Run(300);

        Assert.InRange(bench.Faults.Count, 10, 16);
    }

    [Theory]
    [InlineData(nameof(Si468xFaults.Hang), Faults.CommandHangs)]
    [InlineData(nameof(Si468xFaults.FatalError), Faults.Fatal)]
    [InlineData(nameof(Si468xFaults.Brownout), Faults.Restarted)]
    public void Chip_that_fails_while_receiving_is_reset(string fault, string report)
    {
        using var bench = new ChipBench();
        bench.Tune().Run(5).Chip.Faults = Enum.Parse<Si468xFaults>(fault);

        Assert.InRange(bench.RunUntil(TunerState.Idle), 1.2, 2.1);
        Assert.Equal([report], bench.Faults);
        bench.Tune().Run(3).AssertReceivesFrames();
    }

    [Theory]
    [InlineData(nameof(Si468xFaults.JunkBeforePatch))]
    [InlineData(nameof(Si468xFaults.SlowStart))]
    [InlineData(nameof(Si468xFaults.InterruptStuck))]
    [InlineData(nameof(Si468xFaults.ShuffledList))]
    [InlineData(nameof(Si468xFaults.NoApplicationInHeader))]
    public void Quirk_costs_no_data_and_no_reset(string fault)
    {
        using var bench = new ChipBench();
        bench.Chip.Faults = Enum.Parse<Si468xFaults>(fault);

        bench.Tune().Run(4).AssertReceivesFrames();

        Assert.Empty(bench.Faults);
    }

    [Fact]
    public void One_refused_command_is_sent_again()
    {
        using var bench = new ChipBench();
        bench.Tune().Run(4);
        for (int waitMs = 0; waitMs < 40; waitMs++)
        {
            bench.Tune().Run(waitMs < 20 ? waitMs / 1000.0 : 1.6 + (waitMs / 250.0) - 0.08)
                .Chip.Faults = Si468xFaults.CommandError;
            bench.Run(3.5).AssertReceivesFrames();
        }

        Assert.Empty(bench.Faults);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Block_longer_than_a_transfer_is_read_in_parts(bool i2c)
    {
        using var bench = new ChipBench(new Si468xWiring(I2c: i2c), ChipBench.Ensemble(ChipBench.OnceASecond(LongFrame)));

        Assert.Equal(LongFrame, Assert.Single(bench.Tune().Run(10).Data));
    }

    [Fact]
    public void Read_offset_that_hangs_costs_one_reset_and_is_not_used_again()
    {
        using var bench = new ChipBench(null, ChipBench.Ensemble(ChipBench.OnceASecond(LongFrame)));
        bench.Chip.Faults = Si468xFaults.ReadOffsetHangs;

        bench.Tune().Run(12).Tune().Run(20);

        Assert.Equal([Faults.OffsetReadHangs], bench.Faults);
        Assert.Equal(LongFrame[..4000], bench.Data[0][..4000]);
        Assert.Equal(bench.Data.Count, bench.Gaps);
    }

    [Fact]
    public void Silently_lost_groups_cost_only_their_frames()
    {
        using var bench = new ChipBench();
        bench.Chip.Faults = Si468xFaults.SilentLoss;

        bench.Tune().Run(11.5);

        Assert.Equal(Enumerable.Repeat(ChipBench.Frame, 6), bench.Data);
    }

    [Fact]
    public void Queue_overflow_is_reported_as_a_gap()
    {
        using var bench = new ChipBench(null, ChipBench.Ensemble(new Feed(ChipBench.Frame, 64)));
        bench.Tune().Run(4);

        bench.Chip.Air.NowMs += 2000;
        bench.Run(1);

        Assert.Equal(1, bench.Gaps);
    }

    [Fact]
    public void List_of_one_data_service_and_no_audio_is_read()
    {
        using var bench =
            new ChipBench(null, ChipBench.Ensemble(only: [DabService.Tpeg(0xE0D01006, 11, ChipBench.OnceASecond())]));

        bench.Tune().Run(3).AssertReceivesFrames();
    }

    [Fact]
    public void Audio_service_labelled_tpeg_is_not_started()
    {
        using var bench = new ChipBench(null, ChipBench.Ensemble(only: [DabService.Audio(0xD210, 2, "TPEG")]));

        Assert.Equal(TunerState.NoService, bench.Tune().Run(4).Tuner.State);
    }

    [Fact]
    public void Image_for_another_part_is_reported()
    {
        using var bench = new ChipBench(new Si468xWiring(4684) { Images = new ModelImages(true, ModelImages.All) });

        bench.Tune(Bearer.HdFm, 98500).Run(4);

        Assert.Equal([Faults.BootRefused], bench.Faults);
        Assert.False(bench.Tuner.Supports(Bearer.HdFm));
        bench.Tune().Run(3).AssertReceivesFrames();
    }
}
