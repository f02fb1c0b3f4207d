using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;
using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Core.Sni;
using Receiver.Core.Tests.Boards;
using Receiver.Encoder.Streams;

namespace Receiver.Core.Tests.Shell;

public sealed class ConsoleTests : IDisposable
{
    private const string VersionReply = "version version=0.3.0 board=test storage=false messageStore=false\r\nOK\r\nrx> ";

    private static readonly string[] Contract =
    [
        "help", "version", "status", "scan", "services", "tune", "follow", "sni", "links", "messages", "stats", "trace",
        "capture",
        "inject", "selftest", "config", "json", "reboot", "time", "position", "hold", "applications",
    ];

    private readonly TestBoard _board = new(TestBoard.Small());

    public void Dispose() => _board.Dispose();

    [Fact]
    public void Start_up_ends_at_the_prompt()
    {
        Assert.StartsWith("\r\n! ready version=0.3.0 board=test state=new\r\n", _board.Banner);
        Assert.EndsWith("\r\nrx> ", _board.Banner);
    }

    [Theory]
    [InlineData("version\r", "version")]
    [InlineData("version\n", "version")]
    [InlineData("VerSion\r\n", "VerSion")]
    [InlineData(" \tversion \r", "  version ")]
    [InlineData("\bverx\bsio\u00FF\u007Fn\r", "verx\b \bsio?\b \bn")]
    [InlineData("ab\u0015\u0015version\r", "ab\b \b\b \bversion")]
    [InlineData("\u001B[\u0015version\r", "?[\b \b\b \bversion")]
    [InlineData("ver\u001B[Asion\r", "version")]
    public void Line_is_echoed_edited_and_answered_once(string keys, string echo) =>
        Assert.Equal($"{echo}\r\n{VersionReply}", _board.Type(keys));

    [Theory]
    [InlineData("\u001B[A", "version")]
    [InlineData("\u001BOA", "version")]
    [InlineData("x\u001B[A\b\bon", "x\b \bversion\b \b\b \bon")]
    public void Up_arrow_recalls_the_last_line_that_was_neither_blank_nor_noise(string keys, string echo)
    {
        _board.Type("help tune\rversion\r \rjson\0\r");

        Assert.Equal($"{echo}\r\n{VersionReply}", _board.Type(keys + "\r"));
    }

    [Fact]
    public void Line_whose_hex_was_decoded_is_recalled_as_it_was_typed()
    {
        _board.Ask("inject 0000");

        Assert.Equal("inject 0000", _board.Type("\u001B[A"));
    }

    [Fact]
    public void Ctrl_U_takes_back_an_overlong_line_with_a_fresh_prompt()
    {
        _board.Type(new string('x', 500));

        Assert.Equal("\r\nrx> version\r\n" + VersionReply, _board.Type("\u0015version\r"));
    }

    [Fact]
    public void Editing_keys_echo_nothing_without_echo()
    {
        _board.Type("config echo off\rversion\r");

        Assert.Equal("\r\n" + VersionReply, _board.Type(new string('x', 100) + "\u0015x\u001B[A\r"));
    }

    [Fact]
    public void Held_up_arrow_loses_no_output_to_a_slow_reader()
    {
        string line = "version".PadRight(140);
        _board.Ask(line);
        _board.Console.Appetite = 0;
        _board.Type(string.Concat(Enumerable.Repeat("\u001B[A", 20)));
        _board.Console.Appetite = long.MaxValue;

        Assert.Equal(string.Join("\r\nrx> ", Enumerable.Repeat(line, 20)), _board.Run(500));
    }

    [Fact]
    public void Empty_line_gets_only_a_prompt() => Assert.Equal("\r\nrx> \r\nrx> ", _board.Type("\r\n\r\n"));

    [Fact]
    public void Without_echo_the_reply_still_starts_a_line()
    {
        _board.Ask("config echo off");

        Assert.Equal("\r\n" + VersionReply, _board.Type("version\r"));
    }

    [Fact]
    public void Help_knows_every_command_of_the_contract()
    {
        string[] all = _board.Ask("help");

        Assert.Equal([.. Contract, "OK"], all.Select(line => line.Split(' ')[0]));
        Assert.All(Contract, (name, i) => Assert.Equal([all[i], "OK"], _board.Ask("help " + name)));
    }

    [Theory]
    [InlineData("json on\0", "ERROR noise in the line")]
    [InlineData("\u001B[Bjson on", "ERROR noise in the line")]
    [InlineData("json on\u001B", "ERROR noise in the line")]
    [InlineData("tune 178352\u001B[", "ERROR noise in the line")]
    [InlineData("json on please", "ERROR usage: json on|off")]
    [InlineData("jsonon", "ERROR unknown command; try help")]
    [InlineData("help me", "ERROR unknown command; try help")]
    [InlineData("reboot now", "ERROR usage: reboot")]
    [InlineData("trace 4", "ERROR usage: trace")]
    [InlineData("tune", "ERROR usage: tune")]
    [InlineData("tune dab 100.7", "ERROR usage: tune")]
    [InlineData("tune 5e", "ERROR usage: tune")]
    [InlineData("tune 4295145648", "ERROR usage: tune")]
    [InlineData("tune darc 100.7", "ERROR no tuner for this bearer")]
    [InlineData("follow 0.256.1", "ERROR usage: follow")]
    [InlineData("follow 1.2", "ERROR usage: follow")]
    [InlineData("follow 1.2.3 dab", "ERROR usage: follow")]
    [InlineData("follow off now", "ERROR usage: follow")]
    [InlineData("inject", "ERROR usage: inject")]
    [InlineData("inject 0102 0", "ERROR usage: inject")]
    [InlineData("inject 0102G0", "ERROR usage: inject")]
    [InlineData("inject 01020G", "ERROR usage: inject")]
    [InlineData("sni 9.9.9", "ERROR no tables")]
    [InlineData("config colour red", "ERROR unknown setting")]
    [InlineData("config echo off now", "ERROR give on or off")]
    [InlineData("config save-seconds 59", "ERROR give 60 to 86400")]
    [InlineData("config save", "ERROR this board has no storage")]
    public void Bad_line_gets_an_error_and_changes_nothing(string line, string error)
    {
        _board.Ask("follow 1.1.1 5a");
        string before = Snapshot();

        Assert.StartsWith(error, Assert.Single(_board.Ask(line)));
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Overlong_line_is_refused_though_its_start_is_a_command()
    {
        Assert.Equal(["ERROR line too long"], _board.Ask("json on" + new string(' ', 5000) + "\b\b"));
        Assert.EndsWith(VersionReply, _board.Type("version\r"));
    }

    [Fact]
    public void Any_bytes_leave_the_console_working() => Gen.Byte.Array[0, 400].Check(noise =>
    {
        _board.Console.Give(noise);
        _board.Type("\r");
        Assert.EndsWith(VersionReply, _board.Type("version\r"));
    });

    [Theory]
    [InlineData("178352", "dab frequencyKHz=178352")]
    [InlineData("DAB 178.352", "dab frequencyKHz=178352")]
    [InlineData("5C", "dab frequencyKHz=178352")]
    [InlineData("12d", "dab frequencyKHz=229072")]
    [InlineData("13F", "dab frequencyKHz=239200")]
    [InlineData("11N", "dab frequencyKHz=217088")]
    [InlineData("hd-fm 98.5", "hd-fm frequencyKHz=98500")]
    [InlineData("1010", "hd-am frequencyKHz=1010")]
    public void Frequency_is_taken_as_people_write_it(string typed, string place)
    {
        _board.Ask("tune " + typed);

        Assert.StartsWith($"link bearer={place} ", _board.Ask("links")[0]);
    }

    [Fact]
    public void Unsolicited_line_starts_a_line_and_the_typing_comes_back()
    {
        _board.Ask("tune 5c");
        _board.Type("vers");

        Assert.Matches(
            "^\r\n! following t=\\d\\.\\d{3} tuner=0 sid=0.200.1 bearer=dab frequencyKHz=178352 reason=\"asked[^\n]*\r\nrx> vers$",
                _board.Run(8000));
        Assert.Equal("ion\r\n" + VersionReply, _board.Type("ion\r"));
    }

    [Fact]
    public void Scan_lists_what_is_on_air_and_returns_to_the_service()
    {
        _board.Run(25000);
        _board.Ask("follow 0.200.1 11d");
        _board.Run(8000);

        string output = _board.Type("scan\r") + _board.Run(120_000);

        Assert.Matches("(?s)! found [^\n]*=194064 .*! found [^\n]*=222064 .*! scanned .*! following [^\n]*=222064 ", output);
        Assert.Contains(_board.Ask("services"), line => line.Contains("=194064 serviceName=\"Demo Traffic\" marginDb=10"));
    }

    [Fact]
    public void Every_line_in_json_mode_is_an_object_with_an_event()
    {
        _board.Type("json on\rconfig echo off\r");
        string output = _board.Type("trace frames\rcapture\rtune 5c\r") + _board.Run(6000)
            + _board.Type("help\rversion\rstatus\rservices\rfollow\rsni\rlinks\rmessages\rstats\rconfig\rinject 00\r");

        string[] events =
        [
            .. output.Split("\r\n").Where(line => line is not ("" or "OK" or "rx> "))
                .Select(line => JsonDocument.Parse(line.TrimStart('!')).RootElement.GetProperty("event").GetString()).Distinct()
                    .Order(),
        ];
        Assert.Equal(
            "board capture component config content follow following help injected link messages sameService sni station stats status tableEntry trace trying tuner version",
            string.Join(' ', events));
    }

    [Fact]
    public void Text_from_the_air_stays_text()
    {
        _board.Inject(FrameWriter.Service(0x263322, SniWriter.Frame(
            SniWriter.FastTuning(3, SniWriter.Row(4, 9, Applications.Pki)),
                SniWriter.Name("Köln \"€😀\"\\\r\nOK\u001B[2J", "x"))));

        string[] reply = _board.Ask("sni");

        Assert.EndsWith("serviceName=\"Köln \\\"€😀\\\"\\\\  OK\uFFFD[2J\" serviceDescription=\"x\"", reply[0]);
        Assert.Equal("tableEntry scid=4 originatorServiceID=38.51.34 contentID=9 applicationID=3 application=PKI encrypted=false",
            reply[^2]);
    }

    [Fact]
    public void Links_of_an_injected_service_are_listed()
    {
        byte[] links = SniWriter.Table(
            SniId.SameService,
            1,
            SniWriter.Link(1, SniWriter.Dab(0xE0, 1, 178352, 222064)),
            SniWriter.Link(2, null),
            SniWriter.Link(3, SniWriter.Url("http://a.example/")));
        _board.Inject(
            FrameWriter.Service(1, SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(4, 9, Applications.Pki)), links)));

        Assert.Equal(
            [
                "link sid=0.0.1 injected=true bearer=dab frequencyKHz=178352 ecc=224 eid=1",
                "link sid=0.0.1 injected=true bearer=dab frequencyKHz=222064 ecc=224 eid=1",
                "link sid=0.0.3 injected=true bearer=url url=\"http://a.example/\"",
                "OK",
            ],
            _board.Ask("links"));
    }

    [Fact]
    public void Inject_end_gives_up_on_a_cut_frame_and_finds_the_one_inside()
    {
        _board.Inject(FrameWriter.CompressedService(
            1, FrameWriter.Component(1, [.. Enumerable.Range(0, 200).Select(i => (byte)(i * i))]))[..30]);
        _board.Inject(FrameWriter.Service(1, FrameWriter.Component(2, [5])));

        Assert.Equal(["injected bytes=0 components=1", "OK"], _board.Ask("inject end"));
    }

    [Fact]
    public void Capture_holds_the_bytes_that_were_received()
    {
        _board.Type("capture on\rtune 5c\r");

        byte[] bytes = Convert.FromHexString(
            string.Concat(Regex.Matches(_board.Run(9000), "(?m)^! capture hex=(\\w+)").Select(match => match.Groups[1].Value)));

        Decoded decoded = Decoded.From(bytes);
        Assert.Equal([0, 1, 0, 1], decoded.Scids.Take(4));
        Assert.Equal(0, decoded.Counters.SkippedBytes);
        _board.Ask("capture off");
        Assert.DoesNotContain("capture", _board.Run(3000));
    }

    [Fact]
    public void Absent_reader_stops_no_reception_and_later_gets_whole_lines_and_the_whole_reply()
    {
        string[] help = _board.Ask("help");
        _board.Type("trace frames\rcapture\rtune 5c\r");
        _board.Console.Appetite = 0;
        _board.Type("help\r");

        _board.Run(45000);

        Assert.Equal(222064, _board.Firmware.Receiver.Channel.FrequencyKHz);
        string output = "";
        for (int i = 0; i < 300; i++)
        {
            _board.Console.Appetite = 23;
            output += _board.Run(2);
        }

        Assert.Equal(help, output.Split("\r\n")[1..^1].Where(line => line[0] != '!' && line != "rx> "));
        Assert.Matches("\n! dropped lines=\\d\\d+\r\n", output);
    }

    [Fact]
    public void Reboot_waits_for_its_reply_but_not_for_ever()
    {
        _board.Console.Appetite = 0;
        _board.Type("reboot\r");
        Assert.Equal(0, _board.Restarts);

        _board.Run(2000);

        Assert.Equal(1, _board.Restarts);
    }

    [Fact]
    public void Board_adds_and_replaces_commands_whose_text_cannot_end_a_reply()
    {
        using var board = new TestBoard(new FirmwareOptions { Commands = [new Parrot("messages"), new Parrot("guide")] });

        Assert.Equal([" OK", "ä", "OK"], board.Ask("MESSAGES OK"));
        Assert.Equal(["ERROR usage: guide WORD..."], board.Ask("guide"));
        Assert.Equal(Contract.Length + 2, board.Ask("help").Length);
        Assert.Contains("messageStore=true", board.Ask("version")[0]);
    }

    private string Snapshot() =>
        string.Join('\n', "follow,links,stats,config,trace".Split(',').SelectMany(_board.Ask)) + _board.Restarts;

    private sealed class Parrot(string name) : TextCommand(name, "WORD...", "Repeats.")
    {
        protected override string Reply(string[] words, bool json, List<string> lines)
        {
            lines.AddRange([.. words, "ä"]);
            return words.Length == 0 ? WrongUsage : null;
        }
    }
}
