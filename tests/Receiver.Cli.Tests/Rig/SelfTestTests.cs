using Receiver.Cli.Tests;
using System.Text;
using Receiver.Rig.BringUp;
using Receiver.Simulation.Chips;

namespace Receiver.Rig.Tests;

public sealed class SelfTestTests : IDisposable
{
    private const string Dab = "5C";
    private const string Hd = "hd-fm 98.5";
    private const string Darc = "darc 100.7";
    private const string Receiving = "step=message";

    private static readonly (string Tuner, string Channel, string Fault, string After, string Named)[] Faults =
    [
        ("si4689", Dab, "all-zeros", null, "reads all zeros"),
        ("si4689", Dab, "all-ones", null, "reads all ones"),
        ("si4689-i2c", Dab, "absent", null, "a bus transfer failed"),
        ("si4689", Dab, "junk-before-patch", null, "junk status"),
        ("si4689", Dab, "boot-hangs", null, "BOOT did not finish"),
        ("si4689", Dab, "hang", Receiving, "a command timed out"),
        ("si4689", Dab, "read-offset-hangs", null, "READ_OFFSET timed out"),
        ("si4689", Dab, "command-error", Receiving, "a refused command"),
        ("si4689", Dab, "silent-loss", null, "blocks are missing"),
        ("si4689", Dab, "no-component-info", null, "a component lists no application"),
        ("si4689", Dab, "no-application-in-header", null, "data headers name no application"),
        ("si4689", Dab, "fatal-error", Receiving, "a fatal error"),
        ("si4689", Dab, "brownout", Receiving, "restarted by itself"),
        ("si4689", Dab, "tune-hangs", null, "a tune did not finish"),
        ("si4689", Dab, "slow-start", null, "a refused command"),
        ("si4689", Dab, "interrupt-stuck", null, "data without an interrupt"),
        ("si4689", Dab, "shuffled-list", null, "the service list changed"),
        ("si4689", Hd, "hd-never-locks", null, "HD is detected but does not lock"),
        ("si4689", Dab, "blank-flash", null, "check the patch, the image and the flash"),
        ("darc", Darc, "absent", null, "no acknowledge on I2C"),
        ("darc", Darc, "tuner-absent", null, "no acknowledge on I2C"),
        ("darc", Darc, "all-ones", null, "reads all ones"),
        ("darc", Darc, "all-zeros", null, "reads all zeros"),
        ("darc", Darc, "boot-hangs", null, "did not start"),
        ("darc", Darc, "tune-hangs", null, "a tune did not finish"),
        ("darc", Darc, "hang", Receiving, "gives no new blocks"),
        ("darc", Darc, "brownout", Receiving, "restarted by itself"),
        ("darc", Darc, "interrupt-stuck", null, "data without an interrupt"),
        ("darc", Darc, "vertical-repeats", null, "blocks come twice"),
        ("darc", Darc, "silent-loss", null, "blocks are missing"),
        ("darc", Darc, "bus-noise", null, "fail their CRC"),
        ("darc", Darc, "wrong-part", null, "does not report a TEF668x part number"),
    ];

    private readonly TempFolder _folder = new();

    public static TheoryData<string, string, string, string, string> EachFault
    {
        get
        {
            var rows = new TheoryData<string, string, string, string, string>();
            Array.ForEach(Faults, row => rows.Add(row.Tuner, row.Channel, row.Fault, row.After, row.Named));
            return rows;
        }
    }

    public void Dispose() => _folder.Dispose();

    // Write protection shows only to a writer, and tpeg flash names it.
    [Fact]
    public void Every_fault_of_the_models_is_in_the_table() => Assert.Equal(
        FrontEnds.Families.SelectMany(
            family => family.Faults.Except(["none", "flash-protected"]).Select(fault => (family.Name, fault))),
        Faults.Select(row => (FrontEnds.FamilyOf(row.Tuner).Name, row.Fault)));

    [Theory]
    [MemberData(nameof(EachFault))]
    [Trait("Speed", "Slow")]
    public void Fault_is_named_and_its_trace_replays(string tuner, string channel, string fault, string after, string named)
    {
        using var bench = new BringUpBench(tuner, frameBytes: fault == "read-offset-hangs" ? 5000 : 100);

        string log = bench.SelfTest(channel, fault, after);

        Assert.Contains(log.Split('\n'), line => line.StartsWith("! selftest", StringComparison.Ordinal) && line.Contains(named));
        RecordedChannel recorded = Assert.Single(SelfTestReport.Parse(log, "log"));
        var replay = Replay.Run(recorded);

        // This fault is told by the interrupt line, which no trace holds.
        bool replays = (tuner, fault) != ("darc", "all-zeros");
        Assert.True(replay.Agrees == replays, $"{recorded.OnBoard} on the board, {replay.Result} in the replay");
    }

    [Theory]
    [InlineData("si4689", Dab, 100)]
    [InlineData("si4689", Dab, 5000)]
    [InlineData("si4689-i2c", Dab, 5000)]
    [InlineData("si4689-polled", Dab, 100)]
    [InlineData("si4689", Hd, 100)]
    [InlineData("darc", Darc, 100)]
    [InlineData("darc-polled", Darc, 100)]
    public void Sound_board_passes_without_a_remark_and_its_trace_replays(string tuner, string channel, int frameBytes)
    {
        using var bench = new BringUpBench(tuner, frameBytes);

        string log = bench.SelfTest(channel);

        Assert.Contains("step=done passed=true", log);
        Assert.DoesNotContain(log.Split('\n'), line => line.Contains("reason=") && line.Contains("selftest")
            && !line.Contains("no patch"));
        RecordedChannel recorded = Assert.Single(SelfTestReport.Parse(log, "log"));
        Assert.InRange(recorded.OnBoard.Components, 1, 6);
        Assert.Equal(recorded.OnBoard, Replay.Run(recorded).Result);
    }

    [Fact]
    public void Frame_that_a_small_board_can_neither_show_nor_decode_passes_and_costs_no_line()
    {
        using var bench = new BringUpBench("si4689", frameBytes: 4574, isSmall: true);

        string log = bench.SelfTest(Dab);

        Assert.DoesNotContain("! dropped", log);
        Assert.Matches("(?s)too long for the self-test.*step=done passed=true", log);
        Assert.True(Assert.Single(SelfTestReport.Parse(log, "log")).HasOmissions);
    }

    [Fact]
    public void Trace_has_what_an_spi_exchange_sent_unless_that_was_only_zeros()
    {
        using var darc = new BringUpBench("darc");
        using var dab = new BringUpBench("si4689");

        Assert.Matches("! transfer .* bus=spi write=5F sent=[0-9A-F]{2,4} read=", darc.SelfTest(Darc));
        Assert.DoesNotContain("sent=", dab.SelfTest(Dab));
    }

    [Fact]
    public void Trace_ends_at_its_bound_and_says_so()
    {
        using var bench = new BringUpBench("darc");
        bench.Target.Bridge.With(rack => rack.Air.Transmitters[2].Feed = new(Encoder.Streams.FrameWriter.Directory(1), 2));

        string[] lines = [.. bench.SelfTest(Darc).Split('\n').Where(line => line.Contains("bus=spi"))];

        Assert.Equal((2000, true), (lines.Length, lines[^1].EndsWith("last=true", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("off", "utf-8")]
    [InlineData("on", "utf-16")]
    public void Tool_replays_a_log_however_it_was_saved_and_gives_the_stream(string json, string encodingName)
    {
        using var bench = new BringUpBench("si4689");
        bench.Session.Console.Order($"json {json}");
        var encoding = Encoding.GetEncoding(encodingName);
        string text = bench.SelfTest(Dab).Replace("\n", " \r\n12:00:01 ");
        string log = _folder.Write("putty.log", [.. encoding.Preamble, .. encoding.GetBytes(text)]);

        Call call = Call.Tpeg("replay", log, "--stream", _folder.PathOf("a.tpeg"));

        Assert.Equal((0, "agrees   si468x dab 178352 kHz"), (call.ExitCode, call.Output.Split('\n')[0]));
        Assert.Equal(5, Decoded.From(File.ReadAllBytes(_folder.PathOf("a.tpeg"))).Components.Count);
    }

    [Fact]
    public void Stored_traces_replay()
    {
        string[] logs = Directory.GetFiles(Repository.PathOf("samples/rig/traces"));

        Assert.NotEmpty(logs);
        Assert.All(
            logs.SelectMany(log => SelfTestReport.Load(new MemoryStream(File.ReadAllBytes(log)), log)),
            channel => Assert.True(Replay.Run(channel).Agrees));
    }

    [Fact]
    public void Trace_of_a_chip_that_answered_otherwise_differs_and_a_damaged_one_is_refused()
    {
        using var bench = new BringUpBench("si4689");
        string log = bench.SelfTest(Dab);

        Call other = Call.Tpeg("replay", _folder.Write("a.log", log.Replace("C002FF", "C001FF")), "--json");
        Call damaged = Call.Tpeg("replay", _folder.Write("b.log", log.Replace("C002FF", "C002F")));

        Assert.Equal(1, other.ExitCode);
        Assert.Contains("is for another band", other.Events("replay").Single()["inReplay"]["fault"].ToString());
        Assert.Matches(@"b.log, line \d+: this line of the self-test is damaged", damaged.Error);
        string cut = log[..log.LastIndexOf("! transfer", StringComparison.Ordinal)];
        Assert.Contains("the log ends before", Call.Tpeg("replay", _folder.Write("d.log", cut)).Output);
        Assert.Contains("holds no bus trace", Call.Tpeg("replay", _folder.Write("c.log", "OK")).Error);
    }
}
