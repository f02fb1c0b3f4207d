using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Darc;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using static Receiver.Hal.Tests.Darc.DarcBench;

namespace Receiver.Hal.Tests.Darc;

public class StreamSearchTests
{
    private static readonly byte[] Text =
        [.. Enumerable.Repeat("\xFF\x0F is no header here. ", 20).SelectMany(text => text).Select(c => (byte)c)];

    [Fact]
    public void Without_an_address_the_stream_opens_at_its_first_frame()
    {
        using var bench = new DarcBench().Tune(0).Run(5);

        Assert.Equal(Frame(), Assert.Single(bench.Runs).Take(Frame().Length));
        Assert.Equal((0xE00000u, 64u), (bench.Tuner.Identity, bench.Tuner.Stream));
        Assert.False(bench.Tuner.NextStream());
    }

    [Fact]
    public void Each_address_with_tpeg_is_offered_once_though_its_headers_span_messages()
    {
        using var bench = Carrying((5, Text), (64, Frame(1)), (9000, Frame(40))).Tune(0);
        var frames = new Dictionary<uint, byte[]>();

        for (int i = 0; i < 2; i++)
        {
            bench.Forget().RunUntil(TunerState.Receiving);
            frames[bench.Tuner.Stream] = [.. bench.Run(4).Runs[0].Take(Frame().Length)];
            Assert.True(bench.Tuner.NextStream());
        }

        Assert.Equal(new Dictionary<uint, byte[]> { [64] = Frame(1), [9000] = Frame(40) }, frames);
        Assert.InRange(bench.RunUntil(TunerState.NoService), 5000, 5100);
    }

    [Theory]
    [InlineData(0u, 64u, 64u)]
    [InlineData(0u, 9000u, 9000u)]
    [InlineData(9000u, 64u, 9000u)]
    public void Linked_or_remembered_address_comes_first(uint linked, uint remembered, uint opened)
    {
        using var bench = Carrying((64, Frame(1)), (9000, Frame(40))).Tune(linked, stream: remembered).Run(3);

        Assert.Equal(opened, bench.Tuner.Stream);
        Assert.Equal(linked == 0, bench.Tuner.NextStream());
    }

    [Fact]
    public void Remembered_address_that_is_gone_gives_way()
    {
        using var bench = new DarcBench().Tune(0, stream: 77).Run(3);

        Assert.Equal(64u, bench.Tuner.Stream);
    }

    [Fact]
    public void Other_services_get_5_s_to_show_tpeg_and_14_at_the_next_visit()
    {
        using var bench = Carrying((5, Text));

        Assert.InRange(bench.Tune(0).RunUntil(TunerState.NoService), 5000, 5700);
        Assert.InRange(bench.Tune(0).RunUntil(TunerState.NoService), 14_000, 14_500);
    }

    [Fact]
    public void Where_tpeg_is_expected_flowing_data_gets_70_s()
    {
        using var bench = Carrying((5, Text)).Tune(0, isExpected: true).Run(65);

        Assert.InRange(bench.RunUntil(TunerState.NoService), 5000, 5700);
    }

    [Fact]
    public void Pause_of_frame_a_loses_neither_the_lock_nor_the_search()
    {
        byte[][] blocks = [.. BlockWriter.Stream(64, [.. Frame(), .. new byte[(16 * 56) - Frame().Length]], 56)];
        Assert.All(Enumerable.Range(0, 10), halfSeconds =>
        {
            using var bench = new DarcBench(new DarcWiring { Multiplex = new LoopedMultiplex(FrameType.A0, blocks) }).Run(
                halfSeconds / 2.0);

            Assert.InRange(bench.Tune().RunUntil(TunerState.Locked), 500, 600);
            bench.Run(12);

            Assert.Equal((TunerState.Receiving, 0, 0), (bench.Tuner.State, bench.Tuner.StreamEnds, bench.Tuner.DamagedBlocks));
        });
    }

    [Fact]
    public void Another_country_code_ends_the_stream()
    {
        Transmitter station = Station();
        using var bench = new DarcBench(null, station).Tune().Run(2);

        station.Ecc = 0xE2;
        bench.Run(1);

        Assert.Equal((1, 0xE20040u), (bench.Tuner.StreamEnds, bench.Tuner.Identity));
    }

    [Fact]
    public void More_addresses_than_are_searched_at_once_are_counted_and_reported()
    {
        using var bench = Carrying([.. Enumerable.Range(1, 9).Select(address => (address, Text))]).Tune(0).Run(4);

        Assert.Equal([DarcExcesses.Addresses], bench.Reported);
        Assert.Equal(1, bench.Tuner.OverLimit);
    }

    [Fact]
    public void More_streams_than_can_be_passed_over_are_counted_and_reported()
    {
        byte[] frame = FrameWriter.Directory(1);
        var messages = Enumerable.Range(0, 160).Select(turn => BlockWriter.LongMessage(1 + (turn % 10), frame));
        var multiplex = new LoopedMultiplex(FrameType.C, [.. BlockWriter.InSequence(messages)]);
        using var bench = new DarcBench(new DarcWiring { Multiplex = multiplex }).Tune(0);

        int passed = Enumerable.Range(0, 10).TakeWhile(_ => bench.Run(1.5).Tuner.NextStream()).Count();

        Assert.Equal((8, DarcExcesses.Addresses), (passed, Assert.Single(bench.Run(0.1).Reported)));
    }

    // The services take turns with 15 bytes each, and no table lists them. 32 turns bring the counter back to 0.
    private static DarcBench Carrying(params (int Address, byte[] Bytes)[] services)
    {
        var messages = Enumerable.Range(0, 32).SelectMany(turn => services.Select(service =>
            BlockWriter.LongMessage(
                service.Address, new Feed(FrameWriter.PadToSeconds(service.Bytes, 3.84), 1).Slice(turn * 15, 15))));
        return new DarcBench(
            new DarcWiring { Multiplex = new LoopedMultiplex(FrameType.C, [.. BlockWriter.InSequence(messages)]) });
    }
}
