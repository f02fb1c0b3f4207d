using CsCheck;
using Receiver.Hal.Darc;
using Receiver.Simulation.Chips.Darc;
using static Receiver.Simulation.Chips.Darc.BlockWriter;

namespace Receiver.Hal.Tests.Darc;

public class BlockDecoderTests
{
    private static readonly DarcNetwork Network = new(0xE1, 6, 3, 5);

    [Fact]
    public void Headers_are_those_of_the_standard_s_examples()
    {
        Assert.Equal(Hex.Bytes("0C 40 20 2D"), LongMessage(64, new byte[128])[..4]);
        Assert.Equal(Hex.Bytes("01 03 D7"), ShortMessage(1, new byte[3])[..3]);

        // First bit on the left, these are 1001010011 000100 and 0101001100 011101.
        Assert.Equal(Hex.Bytes("29 23"), Fragments([1], 12, BlockDecoder.ShortMessageChannelId)[0][..2]);
        Assert.Equal(Hex.Bytes("CA B8"), Fragments(new byte[21], 3)[0][..2]);
        Assert.Equal(["short 1 0A0B0C"], Heard.FromBlocks(Hex.Bytes("29 23 | 01 03 D7 | 0A 0B 0C")).Events);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(511, 16)]
    [InlineData(512, 16)]
    [InlineData(0x3FFF, 255)]
    public void Long_message_keeps_its_address_and_data(int address, int length) =>
        Assert.Equal([Long(address, length)], Heard.FromBlocks(Fragments(LongMessage(address, Data(length)), 14)).Events);

    [Fact]
    public void Messages_may_share_blocks()
    {
        byte[] messages = [.. ShortMessage(63, [1]), .. ShortMessage(0x3FFF, Data(127))];

        var heard = Heard.FromBlocks([Hex.Bytes("29 23"), .. Fragments(messages, 13, BlockDecoder.ShortMessageChannelId)]);

        Assert.Equal(["short 63 01", $"short 16383 {Convert.ToHexString(Data(127))}"], heard.Events);
    }

    [Fact]
    public void Blocks_delivered_twice_count_once()
    {
        byte[][] blocks = [.. Time(Network, DateTimeOffset.UnixEpoch, "A LONG LONG NAME"), .. Stream(64, Data(100), 100)];

        var heard = Heard.FromBlocks(blocks.SelectMany(block => new[] { block, block }));

        Assert.Equal(["TimeAndDate", Long(64, 100)], heard.Events);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Missing_block_voids_its_message_only(int missing)
    {
        var blocks = InSequence([LongMessage(1, Data(50)), LongMessage(2, Data(50)), LongMessage(3, Data(50))]);

        var heard = Heard.FromBlocks(blocks.Where((_, i) => i != missing));

        Assert.Equal([Long(1, 50), "gap", Long(3, 50)], heard.Events);
    }

    [Fact]
    public void Damaged_headers_and_endless_messages_are_gaps()
    {
        byte[] damaged = LongMessage(2, Data(5));
        damaged[1] ^= 1;

        var heard = Heard.FromBlocks(
            InSequence([LongMessage(1, Data(5)), damaged, LongMessage(3, Data(5)), Data(290), LongMessage(4, Data(5))]));

        Assert.Equal([Long(1, 5), "gap", Long(3, 5), "gap", Long(4, 5)], heard.Events);
        Assert.Equal(2, heard.Decoder.Counters.Malformed);
    }

    [Theory]
    [InlineData(0x80)]
    [InlineData(0x40)]
    public void Commands_and_conditional_access_are_no_data(int flag)
    {
        byte[] message = [0x0C, 0x40, (byte)flag, 0x40, 0xAA];
        message[3] |= (byte)DarcCrc.Crc6(message, 0, 26);

        var heard = Heard.FromBlocks(InSequence([LongMessage(1, Data(5)), message]));

        Assert.Equal([Long(1, 5)], heard.Events);
        Assert.Equal(1, heard.Decoder.Counters.SkippedMessages);
    }

    [Fact]
    public void Only_available_services_without_conditional_access_are_offered()
    {
        ServiceTables tables = Heard.FromBlocks(Hex.Bytes("28 06 03 | E1 0A 07 | 0103 FF | 0104 | 0109")).Decoder.Tables;

        Assert.Equal([64, 65, 66], Enumerable.Range(0, tables.ServiceCount).Select(tables.ServiceAddress));
        Assert.Equal([66], Enumerable.Range(0, 100).Where(tables.Offers));
        Assert.Equal((0xE1, 6, 3, 5), (tables.Ecc, tables.CountryId, tables.NetworkId, tables.TransmitterId));
    }

    [Fact]
    public void Codes_that_are_no_frequency_are_left_out()
    {
        ServiceTables tables = Heard.FromBlocks(Hex.Bytes("28 16 03 | E1 0A 06 | C4 84 | 00 01 CC CD")).Decoder.Tables;

        Assert.Equal([87_600, 107_900], Enumerable.Range(0, tables.AlternativeCount).Select(tables.AlternativeKHz));
        Assert.Equal((FrameType.C, 100_700), (tables.FrameType, tables.TunedKHz));
    }

    [Theory]
    [InlineData("28 06 03 | E1 0A 11")]
    [InlineData("28 16 03 | E1 0A 03 | 82 84 01")]
    [InlineData("28 56 03 | E1 0A 06")]
    public void Table_that_is_too_short_changes_nothing(string block)
    {
        var heard = Heard.FromBlocks(Hex.Bytes(block));

        Assert.Equal((0, 1, 0), (heard.Events.Count, heard.Decoder.Counters.Malformed, heard.Decoder.Tables.Ecc));
    }

    [Fact]
    public void Parts_of_two_tables_are_not_joined()
    {
        int[] addresses = [.. Enumerable.Range(1, 12)];

        Assert.Empty(
            Heard.FromBlocks(Services(Network, addresses)[0], Services(Network with { NetworkId = 4 }, addresses)[1]).Events);
    }

    [Fact]
    public void Any_blocks_are_survived_and_the_next_messages_are_read()
    {
        // Valid layer 3 headers, so that the junk reaches layer 4 and the tables.
        Gen<byte[][]> junk = Gen.Select(Gen.Byte.Array[1, 300], Gen.Int[0, 15], Gen.Int[0, 2], (bytes, number, kind) =>
            kind == 0 ? Table(Network, (TableType)(number % 7), bytes) : Fragments(bytes, number, 8 + kind));

        junk.Array[1, 10].Check(runs =>
        {
            var heard = Heard.FromBlocks(
                [.. runs.SelectMany(run => run), .. InSequence([LongMessage(1, [1]), LongMessage(64, Data(200))])]);
            Assert.Equal(Long(64, 200), heard.Events[^1]);
        });
    }

    private static byte[] Data(int length) => [.. Enumerable.Range(1, length).Select(i => (byte)i)];

    private static string Long(int address, int length) => $"long {address} {Convert.ToHexString(Data(length))}";
}
