using Receiver.Core.Tuning;
using Receiver.Hal.Darc;
using Receiver.Simulation.Chips.Darc;

namespace Receiver.Hal.Tests.Darc;

/// <summary>Blocks recorded off the air by Noel Martin (NoelM/darc2json), and a frame B that two other decoders accept.</summary>
public class DarcCorpusTests
{
    [CorpusTheory]
    [InlineData("darc_100700k.bin", 21_131, "TimeDatePositionName", "ChannelOrganisation")]
    [InlineData("darc_89900k.bin", 186)]
    [Trait("Speed", "Slow")]
    public void Every_recorded_block_passes(string file, int count, params string[] tables)
    {
        byte[][] words = Words(file);
        var code = new BlockCode();

        var heard = Heard.FromBlocks(words.Select(word => word[..Block.InformationBytes]));

        Assert.Equal(count, words.Count(word => DarcCrc.BlockHolds(word, 0) && code.Correct(word, 0) == 0));
        Assert.Equal(count, words.Count(word => BitWriter.CodeWord(word[..Block.InformationBytes]).SequenceEqual(word)));
        Assert.Equal(tables, heard.Events);
        Assert.Equal(
            (count - tables.Length, 0, 0),
            (heard.Decoder.Counters.BlockMessages, heard.Decoder.Counters.Malformed, heard.Decoder.Tables.Ecc));
    }

    [CorpusFact]
    public void Rescrambled_recording_gives_its_1000_blocks()
    {
        var heard = Heard.FromBits(Corpus.Bytes("darc/rescrambled_100700k_3000-3999.bits"));

        Assert.Equal(Words("darc_100700k.bin")[3000..4000].Select(word => word[..Block.InformationBytes]), heard.Blocks);
        Assert.Equal(["TimeDatePositionName"], heard.Events);
        Assert.Equal(
            (FrameType.C, 1000, 0), (heard.Bits.FrameType, heard.Bits.Counters.Blocks, heard.Bits.Counters.CorrectedBits));
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Frame_b_sample_gives_its_values_whichever_row_is_destroyed()
    {
        byte[] clean = Corpus.Bytes("darc/synthetic_frame_b.bits");
        List<byte[]> blocks = Heard.FromBits(clean).Blocks;
        Assert.Equal(clean, BitWriter.Encode(FrameType.B, blocks));

        Assert.All(Enumerable.Range(0, FrameLayout.Rows), row =>
        {
            byte[] damaged = [.. clean];
            Array.Clear(damaged, row * BitWriter.BlockBytes, BitWriter.BlockBytes);

            var heard = Heard.FromBits(damaged);

            ServiceTables tables = heard.Decoder.Tables;
            string message = "long 64 " + Convert.ToHexString([.. Enumerable.Range(0, 128).Select(i => (byte)i)]);
            Assert.Equal(["TimeAndDate", "ChannelOrganisation", "AlternativeFrequencies", message], heard.Events);
            Assert.Equal(blocks, heard.Blocks);
            Assert.Equal(
                (190, 82, 1),
                (heard.Bits.Counters.InformationBlocks, heard.Bits.Counters.ParityBlocks, heard.Bits.Counters.RestoredBlocks));
            Assert.Equal((0xE1, 6, 3, 5), (tables.Ecc, tables.CountryId, tables.NetworkId, tables.TransmitterId));
            Assert.Equal(new DateTimeOffset(2023, 2, 25, 12, 34, 56, default).ToUnixTimeSeconds(), tables.UtcSeconds);
            Assert.Equal("EXAMPLE NET"u8, tables.NetworkName.AsSpan(0, tables.NetworkNameLength));
            Assert.Equal((1, true), (tables.ServiceCount, tables.Offers(64)));
            Assert.Equal((FrameType.B, 100_700, 2), (tables.FrameType, tables.TunedKHz, tables.AlternativeCount));
            Assert.Equal((101_500, 89_900), (tables.AlternativeKHz(0), tables.AlternativeKHz(1)));
        });
    }

    [CorpusFact]
    public void Recorded_station_is_found_to_have_no_tpeg_within_2_s()
    {
        var recorded =
            new LoopedMultiplex(FrameType.C, [.. Words("darc_100700k.bin").Select(word => word[..Block.InformationBytes])]);
        using var bench = new DarcBench(new DarcWiring { Multiplex = recorded });

        Assert.InRange(bench.Tune(0).RunUntil(TunerState.NoService), 1000, 2000);

        bench.Run(400);
        Assert.Equal((TunerState.NoService, 0u, 0), (bench.Tuner.State, bench.Tuner.Identity, bench.Tuner.DamagedBlocks));
    }

    // A record is a time stamp, the BIC and the descrambled bits. The last one is cut off.
    private static byte[][] Words(string file)
    {
        byte[][] records = [.. Corpus.Bytes("darc/" + file).Chunk(44).Where(record => record.Length == 44)];
        Assert.All(records, record => Assert.Equal(Block.Bic(3), record[8] | (record[9] << 8)));
        return [.. records.Select(record => record[10..])];
    }
}
