using Receiver.Hal.Darc;
using Receiver.Simulation.Chips.Darc;
using Xunit.Abstractions;

namespace Receiver.Hal.Tests.Darc;

public class BlockCodeTests(ITestOutputHelper output)
{
    [Fact]
    public void Crc14_gives_the_catalogue_s_check_value() => Assert.Equal(0x082D, DarcCrc.Crc14("123456789"u8.ToArray(), 0, 9));

    [Fact]
    public void Scrambler_is_the_known_sequence() => Assert.Equal(
        Hex.Bytes("AFAA 814A F2EE 073A 4F5D 4486 70BD B343 BC3F E0F7 C5CC 8253 B479 F362 A471 B571 3110"),
        Block.CreateScrambler().Select(value => Block.Reverse(value)));

    // From this follows that any 8 wrong bits are corrected, which no number of trials could show.
    [Fact]
    public void Any_two_bits_share_exactly_one_check()
    {
        int[,] shared = new int[BlockCode.Checks, BlockCode.Checks];
        for (int check = 0; check < BlockCode.Checks; check++)
        {
            int[] bits = [.. Enumerable.Range(0, BlockCode.BitsInCheck).Select(n => BlockCode.Member(check, n))];
            foreach (var (a, b) in bits.SelectMany(a => bits.Select(b => (a, b))))
            {
                shared[a, b]++;
            }
        }

        Assert.Equal(Enumerable.Range(0, 273 * 273).Select(i => i / 273 == i % 273 ? 17 : 1), shared.Cast<int>());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Up_to_8_wrong_bits_are_always_corrected() =>
        Assert.All(Enumerable.Range(0, 9), wrong => Assert.Equal(1000, Restored(wrong, 1000)));

    [Fact]
    public void Every_burst_of_8_wrong_bits_is_corrected()
    {
        byte[] sent = BitWriter.CodeWord(BlockWriter.Filler());
        Assert.All(Enumerable.Range(0, Block.CodeBits - 7), start =>
        {
            byte[] word = Flipped(sent, Enumerable.Range(start, 8));
            Assert.Equal(8, new BlockCode().Correct(word, 0));
            Assert.Equal(sent, word);
        });
    }

    [Theory]
    [InlineData(11, 10_000, 9000)]
    [InlineData(12, 1000, 700)]
    [InlineData(13, 1000, 300)]
    [InlineData(40, 1000, 0)]
    [Trait("Speed", "Slow")]
    public void More_wrong_bits_are_mostly_corrected_and_no_wrong_block_passes(int wrong, int trials, int atLeast)
    {
        int restored = Restored(wrong, trials);

        output.WriteLine($"{wrong} wrong bits: {restored} of {trials} blocks restored");
        Assert.InRange(restored, atLeast, trials);
    }

    private static byte[] Flipped(byte[] word, IEnumerable<int> positions)
    {
        byte[] flipped = [.. word];
        foreach (int position in positions)
        {
            flipped[position / 8] ^= (byte)(1 << (position % 8));
        }

        return flipped;
    }

    private static int Restored(int wrong, int trials)
    {
        var random = new Random(wrong);
        var code = new BlockCode();
        int[] positions = [.. Enumerable.Range(0, Block.CodeBits)];
        byte[] information = new byte[Block.InformationBytes];
        int restored = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            random.NextBytes(information);
            random.Shuffle(positions);
            byte[] sent = BitWriter.CodeWord(information);
            byte[] received = Flipped(sent, positions[..wrong]);
            byte[] word = [.. received];

            int count = code.Correct(word, 0);

            bool isRight = count == wrong && word.SequenceEqual(sent);
            Assert.True(count == BlockCode.Uncorrectable
                ? word.SequenceEqual(received)
                : isRight || !DarcCrc.BlockHolds(word, 0));
            restored += isRight ? 1 : 0;
        }

        return restored;
    }
}
