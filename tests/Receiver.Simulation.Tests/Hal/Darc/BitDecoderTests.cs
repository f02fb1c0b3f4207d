using Receiver.Hal.Darc;
using Receiver.Simulation;
using Receiver.Simulation.Chips.Darc;

namespace Receiver.Hal.Tests.Darc;

public class BitDecoderTests
{
    private const int BlockBytes = BitWriter.BlockBytes;

    public static TheoryData<string> FramesWithParity => ["A0", "A1", "B"];

    [Theory]
    [InlineData("A0", "60x3 70x2 60x1 82x4")]
    [InlineData("A1", "60x3 70x2 60x1 20x4 4x2 21x4 4x2 21x4 4x2 20x4")]
    [InlineData("C", "272x3")]
    public void Frame_has_its_known_order_of_bics(string type, string runs)
    {
        var frame = Enum.Parse<FrameType>(type);

        Assert.Equal(
            runs.Split(' ').SelectMany(run => Enumerable.Repeat(run[^1] - '0', int.Parse(run[..^2], null))),
            Enumerable.Range(0, FrameLayout.Length(frame)).Select(index => FrameLayout.BicNumber(frame, index)));
    }

    [Theory]
    [InlineData("A0", 2)]
    [InlineData("A1", 2)]
    [InlineData("B", 2)]
    [InlineData("C", 0)]
    [Trait("Speed", "Slow")]
    public void Clean_frames_give_every_block_from_any_bit_offset(string type, int frames)
    {
        var (blocks, packed) = Send(type, 2);
        Assert.All([0, 1, 7, 287, 1000], lead =>
        {
            var heard = Hear([.. Unpack(Noise(125, lead)).Take(lead), .. Unpack(packed)]);

            Assert.Equal(blocks, heard.Blocks);
            Assert.Equal(
                (type, frames, 82 * frames, 0),
                (heard.Bits.FrameType.ToString(), heard.Bits.Counters.Frames, heard.Bits.Counters.ParityBlocks,
                    heard.Bits.Counters.LostBlocks));
        });
    }

    [Theory]
    [InlineData(true, 2, 189)]
    [InlineData(false, 0, 190)]
    public void Live_blocks_pass_with_their_last_bit_while_a_recording_waits_for_those_before_sync(
        bool live, int atOnce, int inAll)
    {
        var (blocks, packed) = Send("B", 1);
        Array.Clear(packed, 0, BlockBytes);
        var heard = new Heard();
        heard.Bits.IsLive = live;

        heard.Bits.PushPacked(packed, 0, 3 * BlockBytes);
        Assert.Equal(atOnce, heard.Blocks.Count);

        heard.Bits.PushPacked(packed, 3 * BlockBytes, packed.Length - (3 * BlockBytes));
        Assert.Equal(blocks[^inAll..], heard.Blocks);
    }

    [Theory]
    [MemberData(nameof(FramesWithParity))]
    [Trait("Speed", "Slow")]
    public void Any_17_destroyed_rows_of_each_frame_are_restored(string type)
    {
        var (blocks, packed) = Send(type, 3);
        var frame = Enum.Parse<FrameType>(type);
        int length = FrameLayout.Length(frame);
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            byte[] damaged = [.. packed];
            var random = new Random(seed);
            for (int start = 0; start < 3 * length; start += length)
            {
                var rows = Enumerable.Range(1, length - 1).Where(index => FrameLayout.Row(frame, index) != FrameLayout.NoRow);
                rows.OrderBy(_ => random.Next()).Take(17).ToList().ForEach(
                    index => random.NextBytes(damaged.AsSpan((start + index) * BlockBytes, BlockBytes)));
            }

            var heard = Heard.FromBits(damaged);

            Assert.Equal(blocks, heard.Blocks);
            Assert.Equal((3 * 17, 0), (heard.Bits.Counters.RestoredBlocks, heard.Bits.Counters.LostBlocks));
        });
    }

    [Theory]
    [InlineData("B", 300, 50)]
    [InlineData("B", 250, 50)]
    [InlineData("A0", 300, 50)]
    [InlineData("A0", 262, 20)]
    public void Fade_of_almost_a_second_is_restored(string type, int first, int count)
    {
        var (blocks, packed) = Send(type, 3);
        Noise(count * BlockBytes, 1).CopyTo(packed, first * BlockBytes);

        Assert.Equal(blocks, Heard.FromBits(packed).Blocks);
    }

    [Theory]
    [InlineData("B")]
    [InlineData("A0")]
    [Trait("Speed", "Slow")]
    public void One_wrong_bit_in_twenty_is_mended_by_rows_and_columns_together(string type)
    {
        var (blocks, packed) = Send(type, 3);
        var random = new Random(5);

        var heard = Hear([.. Unpack(packed).Select((bit, i) => (byte)(i > 288 && random.NextDouble() < 0.05 ? bit ^ 1 : bit))]);

        Assert.Equal(blocks, heard.Blocks);
        Assert.InRange(heard.Bits.Counters.RestoredBlocks, 200, 500);
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(1)]
    [InlineData(7)]
    public void Slip_of_the_bit_clock_loses_nothing(int bits)
    {
        var (blocks, packed) = Send("B", 2);
        byte[] sent = Unpack(packed);
        const int At = (100 * 288) + 150;

        var heard = Hear([.. sent[..At], .. sent[(At - bits)..]]);

        Assert.Equal(blocks, heard.Blocks);
        Assert.Equal(0, heard.Bits.Counters.SyncLosses);
    }

    [Fact]
    public void Cut_in_the_bits_loses_only_the_blocks_that_it_touches()
    {
        var (blocks, packed) = Send("A0", 2);

        var heard = Heard.FromBits([.. packed[..((10 * BlockBytes) + 15)], .. packed[((20 * BlockBytes) + 30)..]]);

        Assert.Equal([.. blocks[..10], .. blocks[21..]], heard.Blocks);
        Assert.Equal(1, heard.Bits.Counters.SyncLosses);
    }

    [Fact]
    public void Halves_of_two_frames_restore_nothing()
    {
        var (blocks, packed) = Send("A0", 2);
        byte[] spliced = [.. packed[..(100 * BlockBytes)], .. packed[(372 * BlockBytes)..]];
        Array.Clear(spliced, (5 * BlockBytes) + 2, Block.CodeBytes);

        var heard = Heard.FromBits(spliced);

        Assert.Equal([.. blocks[..5], .. blocks[6..100], .. blocks[290..]], heard.Blocks);
        Assert.Equal((0, 1), (heard.Bits.Counters.RestoredBlocks, heard.Bits.Counters.LostBlocks));
    }

    [Fact]
    public void Frame_c_does_not_wait_for_a_bad_block()
    {
        var (blocks, packed) = Send("C", 1);
        Array.Clear(packed, 100 * BlockBytes, BlockBytes);
        var heard = new Heard();

        heard.Bits.PushPacked(packed, 0, 102 * BlockBytes);

        Assert.Equal([.. blocks[..100], blocks[101]], heard.Blocks);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Noise_gives_nothing_and_sync_returns_after_it_without_allocating()
    {
        var (blocks, packed) = Send("B", 1);
        Array.Clear(packed, 7 * BlockBytes, BlockBytes);
        byte[] bits = [.. packed, .. Noise(50_001, 2), .. new byte[5000], .. Enumerable.Repeat((byte)0xFF, 5000), .. packed];
        Heard.FromBits(bits);
        var heard = new Heard();
        long before = AllocationMeter.Reading;

        heard.Bits.PushPacked(bits, 0, bits.Length);
        heard.Bits.Flush();

        Assert.Equal(0, AllocationMeter.Reading - before);
        Assert.Equal([.. blocks, .. blocks], heard.Blocks);
        Assert.Equal((1, 2), (heard.Bits.Counters.SyncLosses, heard.Bits.Counters.Frames));
    }

    private static (byte[][] Blocks, byte[] Packed) Send(string type, int frames)
    {
        int count = frames * (type == "C" ? 272 : type == "A1" ? 202 : 190);
        byte[][] blocks = [.. Noise(count * Block.InformationBytes, 99).Chunk(Block.InformationBytes)];
        return (blocks, BitWriter.Encode(Enum.Parse<FrameType>(type), blocks));
    }

    private static byte[] Noise(int count, int seed)
    {
        byte[] noise = new byte[count];
        new Random(seed).NextBytes(noise);
        return noise;
    }

    private static byte[] Unpack(byte[] packed) =>
        [.. packed.SelectMany(value => Enumerable.Range(0, 8).Select(i => (byte)((value >> (7 - i)) & 1)))];

    private static Heard Hear(byte[] bits)
    {
        var heard = new Heard();
        heard.Bits.PushBits(bits, 0, bits.Length);
        heard.Bits.Flush();
        return heard;
    }
}
