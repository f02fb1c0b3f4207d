using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Receiver.Cli.Checking;
using Receiver.Core;
using Receiver.Encoder.Rules;
using static Receiver.Cli.Tests.Checking.Air;

namespace Receiver.Cli.Tests.Checking;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly byte[] Faulty = Carrying(Site(), Site(spaces: 6), Message(Management(2)));

    private readonly TempFolder _folder = new();

    [Fact]
    public void Example_of_the_manual_prints_what_it_shows()
    {
        byte[] stream = Call.Tpeg("encode", Repository.PathOf("samples/check/city.jsonc")).OutputBytes;

        var call = Call.Tpeg(Times(3, stream), "check", "-", "--kbps", "0.5");

        Assert.Equal(1, call.ExitCode);
        Assert.Contains(
            string.Concat(call.Output.Split('\n')[..^1].Select(line => $"    {line}\n")),
            File.ReadAllText(Repository.PathOf("docs/check.md")).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Junit_has_a_test_for_each_rule_and_fails_only_errors()
    {
        string report = _folder.PathOf("check.xml");

        Call.Tpeg("check", _folder.Write("a.tpeg", Faulty), "--junit", report);

        XElement suites = XElement.Load(report);
        Assert.Equal((Rule.All.Count + 1, 1), ((int)suites.Attribute("tests"), (int)suites.Attribute("failures")));
        Assert.Equal("content-changed", (string)suites.Descendants("failure").Single().Parent.Attribute("name"));
        Assert.Contains("a.tpeg, 1.2.3, SCID 1, message 2, offset 0", suites.Descendants("system-out").Single().Value);
    }

    [Fact]
    public void Source_without_tpeg_fails_in_the_status_and_in_junit()
    {
        string report = _folder.PathOf("check.xml");

        var call = Call.Tpeg([], "check", "-", "--junit", report);

        Assert.Equal((1, "tpeg: standard input is empty"), (call.ExitCode, call.Error.Trim()));
        Assert.Equal("standard input is empty", XElement.Load(report).Descendants("failure").Single().Value);
    }

    [Fact]
    public void Sources_are_not_held_against_each_other()
    {
        var call = Call.Tpeg(
            "check", "--json", _folder.Write("a.tpeg", Carrying(Site())), _folder.Write("b.tpeg", Carrying(Site(spaces: 6))));

        Assert.Equal((0, 2, 2), (call.ExitCode, call.Events("service").Count, (int)call.Summary["frames"]));
    }

    [Fact]
    public void Document_is_checked_for_its_content_and_not_for_the_tables_that_we_add()
    {
        byte[] stream = Sources.Encode("""
            { "application": "TEC", "messageID": 1, "location": { "latitude": 52, "longitude": 13 },
              "trafficEvent": { "startTime": "2026-05-01", "stopTime": "2026-01-01" } }
            """);

        var call = Call.Tpeg(Call.Tpeg(stream, "decode", "-", "--tpegml").OutputBytes, "check", "-", "--json");

        Assert.Equal(["stop-before-start"], RulesOf(call));
        Assert.Null(Finding(call, "stop-before-start")["offset"]);
    }

    [Fact]
    public void Name_from_the_air_stays_text() => Assert.Contains(
        "\"\uFFFD[\"", Call.Tpeg(Describing(Item(0, "02 1B5B 00"), Gst1(), Gst7()), "check", "-").Output);

    [Theory]
    [InlineData("--kbps", "0")]
    [InlineData("--kbps", "NaN")]
    [InlineData("--seconds", "soon")]
    [InlineData("--at", "1.3.2026")]
    public void Wrong_value_is_a_wrong_call(string option, string value)
    {
        var call = Call.Tpeg("check", "-", option, value);

        Assert.Equal(2, call.ExitCode);
        Assert.Contains($"{option} is \"{value}\"; expected", call.Error);
    }

    [Fact]
    public async Task Live_source_tells_a_finding_at_once_and_reports_when_it_is_interrupted()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        using var check = new RunningCall("check", "--json", $"tcp://{server.LocalEndpoint}");
        using Socket connection = await server.AcceptSocketAsync().WaitAsync(TimeSpan.FromMinutes(2));

        await connection.SendAsync(Times(3, Faulty));
        await check.WaitFor("error: content-changed");
        Call call = await check.Interrupt();

        Assert.Equal(1, call.ExitCode);
        Assert.NotNull(Finding(call, "content-changed")["time"]);
    }

    [Fact]
    public void Seconds_end_a_live_source()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();

        var call = Call.Tpeg("check", $"tcp://{server.LocalEndpoint}", "--seconds", "0.2");

        Assert.Contains("in 0 frames", call.Output);
    }

    [Fact]
    public void Ever_new_messages_fill_the_history_only_to_its_limit_and_spare_those_that_repeat()
    {
        var checker = new Checker(new StatedTime(), mostMessages: 50);
        var decoder = new StreamDecoder(checker.Open("air"), new Limits());

        foreach (byte[] frame in Enumerable.Range(2, 500).Select(id => Carrying(Site(id), Site(spaces: id < 501 ? 5 : 6))))
        {
            decoder.Write(frame, 0, frame.Length);
            Assert.InRange(checker.History.Count, 1, 50);
        }

        Assert.Equal([Rule.ContentChanged, Rule.OverLimit], checker.Findings.All.Select(finding => finding.Rule));
    }

    [CorpusTheory]
    [InlineData("tpeg/streams/inrix-tec-tfp.tpeg", "table-version gst7-lacks-sni")]
    [InlineData("tpeg/streams/tisa-testfest2013-tec.tpeg", "")]
    [InlineData("tpeg/streams/eaw/37a128001fe00bb8-2021.tpeg", "name-missing")]
    [InlineData("dab/real/nl-8008-2016.repaired-frame.tpeg", "")]
    [InlineData("dab/real/nl-8008-2016.eti", "compression")]
    [InlineData("dab/odr/odr-tpeg-raw.eti", "expired ends-in-frame")]
    [InlineData("dab/odr/odr-own-af.edi.gz", "expired ends-in-frame")]
    public void Real_streams_have_the_findings_that_their_bytes_bear_out(string path, string rules) =>
        Assert.Equal(rules, string.Join(' ', RulesOf(Call.Tpeg("check", "--json", Corpus.PathOf(path)))));

    public void Dispose() => _folder.Dispose();
}
