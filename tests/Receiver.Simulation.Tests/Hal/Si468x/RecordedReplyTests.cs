using System.Globalization;
using Receiver.Core.Dab;
using Receiver.Core.Tuning;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>Bytes that real chips gave, published with the dabpi projects.</summary>
public class RecordedReplyTests
{
    private static string[][] Table(string name) =>
        [.. File.ReadLines(Corpus.PathOf("si468x/" + name)).Skip(1).Select(line => line.Split('\t'))];

    private static DataBlock Block(byte[] bytes)
    {
        var reply = new Reply { Length = bytes.Length };
        bytes.CopyTo(reply.Buffer, Reply.Start);
        return new DataBlock(reply);
    }

    [CorpusFact]
    public void Driver_boots_and_tunes_on_the_replies_of_a_real_si4688()
    {
        var opcodes = new Dictionary<string, int>
        {
            ["POWER_UP"] = 0x01,
            ["LOAD_INIT"] = 0x06,
            ["HOST_LOAD"] = 0x04,
            ["BOOT"] = 0x07,
            ["GET_SYS_STATE"] = 0x09,
            ["GET_PART_INFO"] = 0x08,
            ["SET_PROPERTY"] = 0x13,
            ["DAB_SET_FREQ_LIST"] = 0xB8,
            ["DAB_START_DIGITAL_SERVICE"] = 0x81,
        };
        var replies = Table("replies.tsv").Where(row => row[0] == "teknoid/dabpi" && opcodes.ContainsKey(row[1])).ToDictionary(
            row => opcodes[row[1]], row => Hex.Bytes(row[3]));
        var used = new HashSet<int>();
        using var bench = new ChipBench();
        bench.Chip.Intercept = command =>
        {
            used.Add(command[0]);
            return replies.GetValueOrDefault(command[0]);
        };

        bench.Tune().Run(4).AssertReceivesFrames();

        Assert.Equal(opcodes.Count, replies.Keys.Count(used.Contains));
        Assert.Equal(4688, ((Si468xTuner)bench.Tuner).PartNumber);
    }

    [CorpusFact]
    public void Real_report_of_the_fm_image_is_not_taken_for_dab()
    {
        byte[] state = Hex.Bytes(Table("replies.tsv").Single(row => row is ["elmo2k3/dabpi_ctl", "GET_SYS_STATE", ..])[3]);
        using var bench = new ChipBench();
        bench.Chip.Intercept = command => command[0] == 0x09 ? state : null;

        bench.Tune().RunUntil(TunerState.Faulted);

        Assert.Equal([Faults.WrongImage], bench.Faults);
    }

    [CorpusFact]
    public void Real_block_is_a_journaline_data_group_whose_crc_holds()
    {
        DataBlock block = Block(Corpus.Bytes("si468x/dsrv-journaline-reply.bin"));
        var group = new DataGroup();

        Assert.Equal((0xD210u, 0xC001, 0x44A, 128, 4),
            (block.ServiceId, block.ComponentId, block.UserApplication, block.Length, block.StillQueued));
        Assert.False(block.HasErrors || block.FollowsOverflow);
        Assert.True(group.Read(block.Data, block.Offset, block.Length));
        Assert.Equal((false, 0, 124), (group.IsDamaged, group.Type, group.DataLength));
    }

    [CorpusFact]
    public void Real_block_that_is_cut_short_is_damaged()
    {
        DataBlock block = Block(
            [0x91, 0x80, 0, 0xC0, 1,
                .. Hex.Bytes(File.ReadAllText(Corpus.PathOf("si468x/dsrv-journaline-truncated-from-byte5.hex")))]);
        var group = new DataGroup();

        Assert.True(group.Read(block.Data, block.Offset, block.Length) && group.IsDamaged);
    }

    [CorpusTheory]
    [InlineData("elmo2k3/dabpi_ctl", 0xE0D01006)]
    [InlineData("teknoid/dabpi", 0u)]
    public void Real_service_list_gives_its_tpeg_service(string origin, uint tpeg)
    {
        string[][] rows = [.. Table("service-lists-decoded.tsv").Where(row => row[0] == origin)];
        DabService[] services =
            [.. rows.Select(row =>
            (Id: uint.Parse(row[3], NumberStyles.HexNumber, null), Label: row[4], Component: Convert.ToInt32(row[5], 16)))
                .Select(row =>
            row.Component < 0xC000 ? DabService.Audio(row.Id, row.Component, row.Label)
            : row.Id == tpeg ? DabService.Tpeg(row.Id, row.Component & 0xFFF, ChipBench.OnceASecond())
            : DabService.Data(row.Id, row.Component & 0xFFF, 60, row.Label, 7, null))];
        using var bench = new ChipBench(null, ChipBench.Ensemble(only: services));

        bench.Tune().Run(4);

        Assert.Equal((tpeg == 0 ? TunerState.NoService : TunerState.Receiving, tpeg), (bench.Tuner.State, bench.Tuner.Stream));
    }
}
