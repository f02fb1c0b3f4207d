using System.Text;
using System.Text.Json;
using Receiver.Encoder.Streams;
using static Receiver.Link.Tests.LinkedBoard;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Link.Tests;

/// <summary>The board's side, as docs/head-unit.md describes it, without the client.</summary>
public class ProtocolTests
{
    private static readonly byte[] OneSite = Frame(ParkingScid, Whole(5, 2, Later, Spaces(0x7B0A)));

    // The CRCs of these lines were computed with Python's binascii.crc_hqx.
    [Fact]
    public void Compact_session_is_these_bytes()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Hear(OneSite).Run(1000);

        string[] lines = board.Type("\n@1 hello compact*D5A4\n");

        Assert.Equal(["hello", "reply", "heartbeat", "start", "component", "*", "synced"], lines.Select(KindOf));
        Assert.Equal("""{"event":"reply","ok":true,"request":1,"sequence":2,"crc":"8B48"}""", lines[1]);
        Assert.Equal(
            Hex.Bytes("2A | 010017FF000201001100010807050269A4001000060403207D5B7D2A4811 | 30303036 | 44394145"),
            Encoding.Latin1.GetBytes(lines[5]));
    }

    [Theory]
    [InlineData(BoardKind.Microcontroller, false)]
    [InlineData(BoardKind.Linux, true)]
    public void Hello_is_answered_with_the_version_and_what_the_board_can_do(BoardKind kind, bool hasStore)
    {
        using var board = new LinkedBoard(kind);

        JsonElement hello = JsonElement.Parse(board.Run(100).Type("HELLO\r\n")[0]);

        Assert.Equal((1, "json"), (hello.GetProperty("protocol").GetInt32(), hello.GetProperty("form").GetString()));
        Assert.Equal((hasStore, false), (hello.GetProperty("messageStore").GetBoolean(), hello.GetProperty("dab").GetBoolean()));
    }

    [Theory]
    [InlineData(BoardKind.Microcontroller)]
    [InlineData(BoardKind.Simulator)]
    public void Head_unit_that_never_says_hello_or_has_said_bye_gets_a_plain_stream_whatever_it_sends(BoardKind kind)
    {
        using var board = new LinkedBoard(kind);
        Assert.Empty(board.Type("status\nresend\nreboot\n\u00FF\u0000hell\nothello\n"));
        byte[] before = board.Hear(OneSite).Run(3000).TakeBytes();

        board.Type("hello\n");
        Assert.Equal(["reply"], board.Type("bye\n").Select(KindOf));

        Decoded decoded = Decoded.From(before);
        Assert.Equal(Decoded.From(OneSite).Components, decoded.Components);
        Assert.Equal(0, decoded.Counters.SkippedBytes);
        Assert.Equal(before, board.Hear(OneSite).Run(3000).TakeBytes());
    }

    [Fact]
    public void Released_head_unit_that_follows_a_client_on_the_same_port_gets_its_lines_by_saying_resend()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Hear(OneSite).Run(1000).Type("\n@1 hello compact*D5A4\n");

        string[] lines = board.Type("\u00FFresend\n");

        Assert.Equal(["start", "message"], lines.Select(KindOf));
        Assert.Matches("""^\{"event":"start","t":[\d.]+,"reason":"requested","messages":1,"following":false}$""", lines[0]);
        Assert.Empty(board.Run(6000).TakeLines());
    }

    [Fact]
    public void Each_command_gets_one_reply_in_order()
    {
        using LinkedBoard board = InSession();

        string[] lines = board.Type("position 52.5 13.4\nposition 95 0\n\nfly\ntime 2026-03-01T08:00Z\n");

        Assert.Equal([true, false, false, true], Replies(lines).Select(reply => reply.GetProperty("ok").GetBoolean()));
        Assert.StartsWith("unknown command", Replies(lines)[2].GetProperty("reason").GetString());
        Assert.Contains("\"latitude\":52.5", board.Type("position\n")[0]);
    }

    [Fact]
    public void Help_lists_the_commands_of_this_port_and_none_that_it_refuses()
    {
        using LinkedBoard board = InSession();

        string[] names = [.. board.Type("help\n").Where(line => KindOf(line) == "help")
            .Select(line => JsonDocument.Parse(line).RootElement.GetProperty("name").GetString())];

        Assert.Superset(new HashSet<string> { "help", "hello", "resend", "bye", "follow", "hold" }, names.ToHashSet());
        Assert.All(names.Except(["bye"]), name =>
            Assert.DoesNotContain(board.Type(name + "\n"), line => line.Contains("only for the console")));
    }

    [Theory]
    [InlineData("reboot")]
    [InlineData("config RESET")]
    [InlineData("inject FF0F")]
    [InlineData("selftest")]
    [InlineData("capture on")]
    public void Command_that_resets_injects_or_belongs_to_the_console_is_refused(string command)
    {
        using LinkedBoard board = InSession();
        Core.Boards.Firmware before = board.Firmware;

        JsonElement reply = Assert.Single(Replies(board.Type(command + "\n")));

        Assert.Equal("this command is only for the console", reply.GetProperty("reason").GetString());
        Assert.Same(before, board.Run(3000).Firmware);
    }

    [Theory]
    [InlineData("hello\n", "position 5\u00012.5 13.4\n")]
    [InlineData("hello\n", "@2 position 2.5 13.4*60BC\n")]
    [InlineData("@1 hello compact*D5A4\n", "position 52.5 13.4\n")]
    public void Damaged_command_is_refused_and_changes_nothing(string hello, string damaged)
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Type(hello);

        Assert.Equal("the line is damaged", Assert.Single(Replies(board.Type(damaged))).GetProperty("reason").GetString());
        Assert.DoesNotContain("latitude", board.Type("@3 position*7CAC\n")[0]);
        Assert.Contains("\"ok\":true,\"request\":2,", Replies(board.Type("@2 position 52.5 13.4*60BC\n"))[0].GetRawText());
    }

    [Fact]
    public void Heartbeat_goes_on_behind_a_long_copy_and_gives_the_age_of_the_data()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Run(100).Hear(ManySites(600)).Run(1000).Type("hello\n");

        JsonElement[] beats = [.. board.Run(20_000).TakeLines()[1..^1]
            .Where(line => KindOf(line) == "heartbeat").Select(line => JsonElement.Parse(line))];

        double[] times = [.. beats.Select(beat => beat.GetProperty("t").GetDouble())];
        Assert.InRange(times.Length, 9, 10);
        Assert.All(times.Zip(times[1..]), pair => Assert.InRange(pair.Second - pair.First, 2, 2.2));
        Assert.Equal(times[^1] - 0.1, beats[^1].GetProperty("dataAgeSeconds").GetDouble(), tolerance: 0.02);
    }

    [Theory]
    [InlineData("", WarningScid)]
    [InlineData("", SafetyScid)]
    [InlineData("hello\n", WarningScid)]
    [InlineData("hello\n", SafetyScid)]
    public void Warning_or_safety_message_overtakes_the_others_in_JSON(string hello, int scid)
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Hear(ManySites(600)).Type(hello);

        string[] lines = board.Hear(Frame(scid, Whole(9999, 0, Later))).Run(200).TakeLines();

        Assert.Contains(lines, line => line.Contains("\"messageID\":9999", StringComparison.Ordinal));
    }

    [Fact]
    public void Board_without_a_store_sends_its_components_as_hex_in_the_JSON_form()
    {
        using var board = new LinkedBoard(BoardKind.Microcontroller);
        board.Type("hello\n");

        string[] lines = board.Hear(OneSite).Run(500).TakeLines();

        Assert.Equal(["component", "data", "component", "data"], lines.Select(KindOf));
        Assert.EndsWith(JsonElement.Parse(lines[3]).GetProperty("hex").GetString(), Convert.ToHexString(OneSite));
    }

    /// <summary>Car parks of about 60 bytes each.</summary>
    internal static byte[] ManySites(int count, int version = 0) => FrameWriter.Join(Enumerable.Range(0, count)
        .Select(id => Whole(id, version, Later, Named($"Car park number {id} of the town"))).Chunk(100)
        .Select(some => Frame(ParkingScid, some)));

    private static LinkedBoard InSession()
    {
        var board = new LinkedBoard(BoardKind.Microcontroller);
        board.Type("hello\n");
        return board;
    }

    private static string KindOf(string line) =>
        line[0] == '{' ? JsonElement.Parse(line).GetProperty("event").GetString() : line[..1];

    private static JsonElement[] Replies(string[] lines) =>
        [.. lines.Where(line => KindOf(line) == "reply").Select(line => JsonElement.Parse(line))];
}
