using Receiver.Core.Tuning;
using Receiver.Hal.Darc;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using static Receiver.Hal.Tests.Darc.DarcBench;

namespace Receiver.Hal.Tests.Darc;

public class DarcTunerTests
{
    [Theory]
    [InlineData(0.1, 64, true)]
    [InlineData(2, 64, true)]
    [InlineData(2, 64, false)]
    [InlineData(2, 0x3FFF, true)]
    [InlineData(4.5, 512, true)]
    [InlineData(4.6, 511, false)]
    [InlineData(8, 9000, true)]
    [Trait("Speed", "Slow")]
    public void Linked_address_gives_the_whole_stream(double kbps, int address, bool interruptPin)
    {
        Transmitter station = Station(kbps: kbps);
        station.ServiceId = address;
        using var bench = new DarcBench(new DarcWiring(InterruptPin: interruptPin), station);

        bench.Tune(0xE00000 | (uint)address).AssertReceives(station.Feed, 60);

        Assert.Equal(
            (0xE00000 | (uint)address, (uint)address, 15), (bench.Tuner.Identity, bench.Tuner.Stream, bench.Tuner.MarginDb));
        Assert.Equal(0, bench.Tuner.DamagedBlocks);
    }

    [Fact]
    public void Tables_give_the_time_and_every_other_frequency()
    {
        using var bench = new DarcBench().Tune().Run(10);

        Assert.InRange(bench.Air.UtcNow.ToUnixTimeSeconds() - bench.UtcSeconds, 0, 2);
        Assert.Equal(Station().AlternativesKHz.Except([ValleyKHz]), bench.AlternativesKHz);
    }

    [Fact]
    public void Empty_channel_takes_103_ms_and_a_lock_300()
    {
        using var bench = new DarcBench().Tune().Run(1);

        Assert.Equal(103, bench.Tune(frequencyKHz: 90000).RunUntil(TunerState.NoSignal));
        Assert.InRange(bench.Tune(0).RunUntil(TunerState.Locked), 300, 320);
    }

    [Fact]
    public void Fm_station_without_darc_is_given_up_in_half_a_second()
    {
        using var bench = new DarcBench(null, Station(bearer: Bearer.HdFm)).Tune().Run(1);

        Assert.InRange(bench.Tune().RunUntil(TunerState.NoSignal), 300, 450);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(64_990)]
    [InlineData(178_352)]
    public void Frequency_outside_the_band_has_no_signal(int frequencyKHz)
    {
        using var bench = new DarcBench().Tune().Run(1).Tune(frequencyKHz: frequencyKHz).Run(2);

        Assert.Equal(TunerState.NoSignal, bench.Tuner.State);
        Assert.Empty(bench.Runs[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Loss_shows_within_100_ms_and_the_lock_returns_by_itself(bool interruptPin)
    {
        Transmitter station = Station();
        using var bench = new DarcBench(new DarcWiring(InterruptPin: interruptPin), station).Tune();
        for (int phaseMs = 0; phaseMs < 18; phaseMs++)
        {
            bench.Run(1.001);
            station.Margin = Curve.Level(-5);
            Assert.InRange(bench.RunUntil(TunerState.NoSignal), 1, 100);
            station.Margin = Curve.Level(15);
            Assert.InRange(bench.RunUntil(TunerState.Receiving), 200, 500);
        }

        bench.AssertReceives();
    }

    [Fact]
    public void Margin_follows_the_signal()
    {
        Transmitter station = Station();
        station.Margin = new Curve((0, 30), (30, 0));
        using var bench = new DarcBench(null, station).Tune().Run(0.5);

        for (int marginDb = 28; marginDb >= 0; marginDb--)
        {
            Assert.Equal(marginDb, bench.Run(1).Tuner.MarginDb);
        }
    }

    [Fact]
    public void Every_loss_at_a_low_margin_is_reported_as_a_gap()
    {
        Transmitter station = Station();
        station.Margin = Curve.Level(0.5);
        using var bench = new DarcBench(null, station).Tune().Run(60);

        Assert.InRange(bench.Runs.Count, 40, 150);
        bench.AssertRunsArePiecesOf(station.Feed);
    }

    [Theory]
    [InlineData("none", true)]
    [InlineData("none", false)]
    [InlineData("vertical-repeats", true)]
    [InlineData("vertical-repeats", false)]
    [Trait("Speed", "Slow")]
    public void Nothing_comes_twice_or_from_the_old_station_after_a_retune(string fault, bool interruptPin)
    {
        Transmitter other = Station(89900, first: 40);
        other.Ecc = 0xE1;
        using var bench = new DarcBench(new DarcWiring(InterruptPin: interruptPin), Station(), other);
        bench.Chips.CauseFault(fault);

        for (int round = 0; round < 8; round++)
        {
            bench.Tune(64).AssertReceives(seconds: 6.05);
            bench.Tune(64, 89900).AssertReceives(other.Feed);
            Assert.Equal((0xE10040u, 0), (bench.Tuner.Identity, bench.Tuner.DamagedBlocks));
        }
    }

    [Theory]
    [InlineData(12, 0, 0)]
    [InlineData(60, 20, 400)]
    [InlineData(700, 20, 400)]
    public void Late_polls_cost_blocks_but_never_the_lock(int latestMs, int fewestGaps, int mostGaps)
    {
        using var bench = new DarcBench().Tune().Run(1);
        var random = new Random(4);
        long? wakeAtMs = null;
        bench.Poll = nowMs =>
        {
            wakeAtMs ??= nowMs + random.Next(latestMs);
            if (nowMs < wakeAtMs)
            {
                return wakeAtMs.Value;
            }

            wakeAtMs = null;
            return bench.Tuner.Poll(nowMs);
        };

        bench.Run(60);

        Assert.Equal((TunerState.Receiving, 0, 0), (bench.Tuner.State, bench.Tuner.StreamEnds, bench.Tuner.Faults));
        Assert.InRange(bench.Runs.Count - 1, fewestGaps, mostGaps);
    }

    [Fact]
    public void A_block_costs_two_transfers_and_a_stopped_tuner_none()
    {
        using var bench = new DarcBench().Tune().Run(1);
        (int Spi, int I2c) Transfers() => (bench.Chips.Demodulator.Transfers, bench.Chips.FmTuner.Transfers);
        var before = Transfers();

        bench.Run(18);
        Assert.Equal(2 * 1000, Transfers().Spi - before.Spi);
        Assert.InRange(Transfers().I2c - before.I2c, 2 * 180, 2 * 200);

        bench.Tuner.Stop();
        bench.Run(0.1);
        before = Transfers();
        bench.Run(10);
        Assert.Equal((before, TunerState.Idle, Tuner.Never), (Transfers(), bench.Tuner.State, bench.Tuner.Poll(bench.Air.NowMs)));
    }

    [Theory]
    [InlineData("absent", DarcFaults.TunerBus)]
    [InlineData("tuner-absent", DarcFaults.TunerBus)]
    [InlineData("all-ones", DarcFaults.AllOnes)]
    [InlineData("all-zeros", DarcFaults.AllZeros)]
    [InlineData("boot-hangs", DarcFaults.BootHangs)]
    [InlineData("tune-hangs", DarcFaults.TuneHangs)]
    [InlineData("bus-noise", DarcFaults.Garbled)]
    [InlineData("wrong-part", DarcFaults.WrongPart)]
    public void Broken_board_is_reported_and_works_once_mended(string fault, string cause)
    {
        using var bench = new DarcBench();
        Assert.True(bench.Chips.CauseFault(fault));

        Assert.InRange(bench.Tune().RunUntil(TunerState.Faulted), 1, 1500);
        Assert.Equal([cause], bench.Reported);
        Assert.Empty(bench.Runs[0]);

        bench.Chips.CauseFault("none");
        bench.RunUntil(TunerState.Idle);
        bench.Tune().AssertReceives();
    }

    [Theory]
    [InlineData("hang", DarcFaults.DecoderHangs)]
    [InlineData("brownout", DarcFaults.Restarted)]
    public void Chip_that_fails_while_receiving_is_reset(string fault, string cause)
    {
        using var bench = new DarcBench().Tune().Run(2);
        bench.Chips.CauseFault(fault);

        Assert.NotEqual(TunerState.Receiving, bench.Run(0.12).Tuner.State);
        bench.RunUntil(TunerState.Idle);

        Assert.Equal([cause], bench.Reported);
        bench.Tune().AssertReceives();
    }

    [Fact]
    public void Demodulator_that_hangs_without_sync_is_reset_by_a_later_tune()
    {
        using var bench = new DarcBench().Tune(frequencyKHz: 90000).Run(1);
        bench.Chips.CauseFault("hang");

        Assert.Equal(TunerState.NoSignal, bench.Tune().Run(10).Tuner.State);
        bench.Tune().AssertReceives();
    }

    [Fact]
    public void Absent_board_is_tried_ever_more_rarely()
    {
        using var bench = new DarcBench();
        bench.Chips.CauseFault("all-ones");

        bench.Tune().Run(120);

        Assert.Equal(TunerState.Faulted, bench.Tuner.State);
        Assert.InRange(bench.Reported.Count, 6, 10);
    }

    [Fact]
    public void Dead_interrupt_line_falls_back_to_polling()
    {
        using var bench = new DarcBench().Tune().Run(2);
        bench.Chips.CauseFault("interrupt-stuck");

        bench.AssertReceives();
    }

    [Fact]
    public void Block_that_vanishes_without_a_sign_shows_in_the_counter()
    {
        using var bench = new DarcBench();
        bench.Chips.CauseFault("silent-loss");

        bench.Tune().Run(60);

        Assert.InRange(bench.Runs.Count, 5, 40);
        bench.AssertRunsArePiecesOf(Station().Feed);
    }

    [Fact]
    public void Patch_reaches_the_tuner_whole_even_if_that_takes_it_slowly()
    {
        var wiring = new DarcWiring { Patch = new CountingPatch(readable: true), Behaviour = new() { TakesPatchSlowly = true } };
        using var bench = new DarcBench(wiring).Tune();

        bench.AssertReceives();

        Assert.Equal(Enumerable.Range(0, 1001).Select(i => (byte)i), bench.Chips.FmTuner.PatchCode);
        Assert.Equal(Enumerable.Range(1, 48).Select(i => (byte)i), bench.Chips.FmTuner.PatchTable);
    }

    [Fact]
    public void Unreadable_patch_is_reported()
    {
        using var bench = new DarcBench(new DarcWiring { Patch = new CountingPatch(readable: false) });

        bench.Tune().RunUntil(TunerState.Faulted);

        Assert.Equal([DarcFaults.PatchUnreadable], bench.Reported);
    }

    private sealed class CountingPatch(bool readable) : Tef668xPatch
    {
        public override int Length(Tef668xPatchPart part) => part == Tef668xPatchPart.Code ? 1001 : 48;

        public override bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count)
        {
            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = (byte)(position + i + (int)part);
            }

            return readable;
        }
    }
}
