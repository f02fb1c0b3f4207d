using Receiver.Simulation.Recordings;
using System.Text;
using Receiver.Hal.Darc;
using Receiver.Simulation.Chips.Darc;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class DarcTests
{
    private static readonly byte[][] Sent = Frames(15);
    private static readonly byte[][] Blocks = [.. BlockWriter.Stream(64, Sent.Joined())];

    private static readonly Dictionary<string, Func<int[], byte[]>> Forms = new()
    {
        ["packed"] = bits => Pack(bits),
        ["from an odd bit"] = bits => Pack([1, 0, 1, .. bits]),
        ["inverted"] = bits => Pack([.. bits.Select(bit => bit ^ 1)]),
        ["low bit first"] = bits => [.. Pack([0, .. bits]).Select(value => Block.Reverse(value))],
        ["a byte for each bit"] = bits => [1, .. bits.Select(bit => (byte)bit)],
        ["text"] = bits => Encoding.ASCII.GetBytes(string.Join("\r\n", bits.Chunk(72).Select(row => string.Concat(row)))),
        ["with one wrong bit in a hundred"] = bits => Pack([.. bits.Select((bit, n) => n % 101 == 50 ? bit ^ 1 : bit)]),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    [Trait("Speed", "Slow")]
    public void Bit_stream_gives_the_tpeg_in_its_long_messages(string form)
    {
        int[] bits =
            [.. BitWriter.Encode(FrameType.B, Blocks)
                .SelectMany(value => Enumerable.Range(0, 8).Select(n => (value >> (7 - n)) & 1))];

        var heard = Heard.From(Forms[form](bits), pieceLength: 300);

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Contains("a DARC bit stream: TPEG on address 64", heard.Report.Description);
    }

    [Fact]
    public void Block_dump_gives_tpeg_and_survives_a_cut_start_and_a_damaged_block()
    {
        byte[] dump = Blocks.Select(block => (byte[])[.. new byte[8], 0x91, 0xA7, .. BitWriter.CodeWord(block)]).Joined();
        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(dump, 7).Components);

        dump[(44 * 100) + 20] ^= 1;
        var heard = Heard.From(dump[5..]);

        Assert.Equal((Blocks.Length - 2, 1), (heard[Counted.DarcBlocks], heard[Counted.BadDarcBlocks]));
        Assert.InRange(heard.Components.Count, 36, 41);
    }

    [CorpusTheory]
    [InlineData("darc_100700k.bin", 21131, "a DARC block dump: 2 service tables and 21129 block messages")]
    [InlineData("darc_89900k.bin", 186, "a DARC block dump: 186 block messages")]
    [InlineData("rescrambled_100700k_3000-3999.bits", 1000, "a DARC bit stream: 1 service table and 999 block messages")]
    [InlineData(
        "synthetic_frame_b.bits", 190,
        "a DARC bit stream, network \"EXAMPLE NET\" on 100.7 MHz: long messages on address 64, "
        + "3 service tables and 179 block messages")]
    public void Corpus_files_say_what_they_hold(string file, int blocks, string description)
    {
        var heard = Heard.FromCorpus("darc/" + file);

        Assert.Equal($"it is {description}, no TPEG", heard.Complaint);
        Assert.Equal((blocks, 0), (heard[Counted.DarcBlocks], heard[Counted.BadDarcBlocks]));
    }

    private static byte[] Pack(int[] bits) =>
        [.. bits.Chunk(8).Select(row => (byte)row.Select((bit, n) => bit << (7 - n)).Sum())];
}
