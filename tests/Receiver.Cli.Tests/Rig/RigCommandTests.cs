using Receiver.Cli.Tests;
using System.Text;
using System.Xml.Linq;
using Receiver.Rig.Running;
using Receiver.Rig.Scripts;

namespace Receiver.Rig.Tests;

public sealed class RigCommandTests : IDisposable
{
    // Every step of version 1.
    private const string Version1 = """
        version 1
        air AIR/city.json
        needs dab, storage
        timeout 20 s

        # A comment.
        test All steps
          refuse tune \xFF
          noise 10
          send tune 5C
          expect ! following frequencyKHz=178352 reason="asked * user"
          transmitter North stream AIR/south.jsonc
          head-unit has AIR/south.jsonc
          transmitter North margin 12 over 0.5
          wait 1
          reject ! lost
          fault si468x hang
          expect ! fault
          transmitter North off
          power-cut
          send follow off
          inject AIR/parking.jsonc
          head-unit equals AIR/parking.jsonc
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", " \t\r\n")]
    [InlineData("utf-16", "\r\n")]
    [Trait("Speed", "Slow")]
    public void Version_1_runs_however_it_was_saved(string encodingName, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);

        Call call = Call.Tpeg("rig",
            _folder.Write("a.rig", [.. encoding.Preamble, .. encoding.GetBytes(WithAir(Version1).ReplaceLineEndings(lineEnd))]));

        Assert.Equal((0, "passed   All steps\n1 passed, 0 failed, 0 skipped\n"), (call.ExitCode, call.Output));
    }

    [Fact]
    public void No_break_space_from_a_web_page_is_a_space() => Assert.Equal(0, Run("send help\u00A0tune").ExitCode);

    [Theory]
    [InlineData("send tune 1", "the board answered ERROR usage: tune")]
    [InlineData("refuse version", "the board answered OK")]
    [InlineData("send version|expect board=simul", "no such line came within 30 s")]
    [InlineData("send version|send trace|expect board=simulator", "no such line")]
    [InlineData("send stats|expect board saves=*|expect stats", "no such line")]
    [InlineData("send help tune|expect help tune", "no such line")]
    [InlineData("send version|reject storage=true", "this line came: version")]
    [InlineData("air AIR/city.json|timeout 1.5|send tune 5c|expect ! following", "within 1.5 s")]
    [InlineData("inject AIR/north.jsonc|head-unit has AIR/south.jsonc", "component 0.200.1 scid 0 of")]
    [InlineData("inject AIR/north.jsonc|send version|head-unit has AIR/north.jsonc", "is missing; 0 arrived")]
    [InlineData("air AIR/city.json|send tune 5c|wait 9|head-unit equals AIR/north.jsonc", "another order or number")]
    [InlineData("head-unit send status", "\"head-unit connect\" must come first")]
    [InlineData("head-unit connect|head-unit send reboot", "refused: this command is only for the console")]
    [InlineData("head-unit connect|head-unit refuse status", "the board did it")]
    [InlineData("head-unit connect|head-unit expect hello protocol=2", "the nearest lacks protocol=2: hello protocol=1")]
    [InlineData("head-unit connect|head-unit reject hello", "this line came: hello")]
    [InlineData("inject AIR/north.jsonc|head-unit connect|head-unit has AIR/parking.jsonc", "PKI 5 version 0 is missing")]
    [Trait("Speed", "Slow")]
    public void Each_check_can_fail(string steps, string reason)
    {
        Call call = Run(steps, "--json");

        Assert.Equal(1, call.ExitCode);
        Assert.Contains($"line {steps.Split('|').Length}: ", (string)call.Lines[0]["reason"]);
        Assert.Contains(reason, (string)call.Lines[0]["reason"]);
    }

    [Theory]
    [InlineData("scid=1", "component scid=1 length=9", true)]
    [InlineData("scid=1", "component scid=12", false)]
    [InlineData("sid=0.200.1", "sni sid=0.200.10", false)]
    [InlineData("sid=0.200", "sni sid=0.200.1", false)]
    [InlineData("fm=true", "tuner hd-fm=true", false)]
    [InlineData("following", "link following=false", false)]
    [InlineData("! lost", "message text=\"All is lost!\"", false)]
    [InlineData("b a", "a b.", true)]
    [InlineData("x=\"a b\"", "x=\"b a\" y=\"a b\"", false)]
    [InlineData("(a|b)+", "(a|b)+", true)]
    public void Pattern_matches_whole_words(string pattern, string line, bool matches) =>
        Assert.Equal(matches, new LinePattern(pattern).Matches(line));

    [Theory]
    [InlineData("n<5", "stats n=4", true)]
    [InlineData("n<5", "stats n=5", false)]
    [InlineData("n<5", "stats n=10", false)]
    [InlineData("n<=5 n>=5", "stats n=5.000 m=1", true)]
    [InlineData("n>5", "stats n=5", false)]
    [InlineData("n!=0", "stats n=0", false)]
    [InlineData("n!=0", "stats m=1", false)]
    [InlineData("n>-3.5 n<-2", "stats n=-3", true)]
    [InlineData("n<5", "stats an=1 hd-n=1 n=9", false)]
    [InlineData("sid<5", "sni sid=0.200.1", false)]
    [InlineData("hex>5", "capture hex=10FF", false)]
    [InlineData("n<5", "sni text=\"a \\\" n=1 b\" n=9", false)]
    [InlineData("n<5", "{\"event\":\"stats\",\"n\":4}", true)]
    [InlineData("\"n\"<5", "! {\"n\":4,\"m\":9}", true)]
    [InlineData("n<5", "{\"text\":\"\\\"n\\\":1\",\"n\":7}", false)]
    [InlineData("text=\"n<5\"", "sni text=\"n<5\"", true)]
    public void Version_2_compares_the_numbers_of_whole_fields(string pattern, string line, bool matches) =>
        Assert.Equal(matches, new LinePattern(pattern, compares: true).Matches(line));

    [Theory]
    [InlineData("version 1", 0)]
    [InlineData("version 2", 1)]
    public void Version_2_finds_a_field_in_the_json_lines_of_the_console(string version, int exitCode) => Assert.Equal(
        exitCode, Run($"{version}|send follow off|send json on|send status|reject status state=stopped").ExitCode);

    [Theory]
    [InlineData("! lost reason=\"signal lost\"", "! {\"event\":\"lost\",\"reason\":\"signal lost\"}", true)]
    [InlineData("\"n\":4 m=9", "{\"n\":4,\"m\":9}", true)]
    [InlineData("n=4", "{\"n\":41}", false)]
    [InlineData("n=4", "{\"n\":4", false)]
    public void Version_2_takes_a_field_of_json_in_either_spelling(string pattern, string line, bool matches) =>
        Assert.Equal(matches, new LinePattern(pattern, compares: true).Matches(line));

    [Theory]
    [InlineData("version 1", 0)]
    [InlineData("# No version.", 0)]
    [InlineData("version 2", 1)]
    public void Word_that_looks_like_a_comparison_stays_text_in_version_1(string version, int exitCode)
    {
        _folder.Write("odd.json", """{ "sid": "0.1.2", "name": "CurrentServiceInformation", "serviceName": "No height<3" }""");

        Call call = Run($"{version}|inject odd.json|send sni|expect height<3|send stats|reject crcErrors<5");

        Assert.Equal(exitCode, call.ExitCode);
        Assert.Equal(exitCode == 0, call.Error.Contains("line 6: \"crcErrors<5\" is only text here"));
    }

    [Theory]
    [InlineData("stats n=0", "stats n=3|status n=0 m=1|other", "the nearest lacks n=0: stats n=3")]
    [InlineData("stats n<3 m=1", "stats n=3 m=2|stats n=4 m=1|stats", "the nearest lacks n<3: stats n=4 m=1")]
    [InlineData("! folowing", "! following t=1|! lost t=2", "the nearest lacks folowing: ! following t=1")]
    [InlineData("tuner n=2", "tuner n=0|tuner n=1", "the nearest lacks n=2: tuner n=1")]
    [InlineData("a", "a b|c", "this one came too early, since each expect looks after the line of the one before: a b")]
    [InlineData("a", "", "no other line came either")]
    public void Nearest_line_is_quoted_with_what_it_lacks(string pattern, string lines, string words) => Assert.Equal(
        words, new LinePattern(pattern, compares: true).DescribeNearest(lines.Split('|', StringSplitOptions.RemoveEmptyEntries)));

    [Fact]
    public void Failed_expect_quotes_the_nearest_line_and_not_the_last() => Assert.Contains(
        "the nearest lacks frames>0: stats ", Run("version 2|timeout 1|send stats|expect stats frames>0").Output);

    [Fact]
    public void Repeats_nest_and_a_failure_names_its_round()
    {
        Call call = Run(
            "version 2|timeout 1|repeat 2|repeat 3|inject AIR/parking.jsonc|send stats|expect delivered<10|end|end", "--json");

        Assert.Contains("line 7, round 2 of 2, round 2 of 3: expect delivered<10", (string)call.Lines[0]["reason"]);
    }

    [Fact]
    public void Repeat_before_the_first_test_begins_each_test() => Assert.EndsWith(
        "2 passed, 0 failed, 0 skipped\n",
        Run("version 2|repeat 2|inject AIR/parking.jsonc|end|send stats|test A|expect delivered=4|test B|expect delivered=4")
            .Output);

    [Theory]
    [InlineData("a*")]
    [InlineData("ab")]
    [Trait("Speed", "Slow")]
    public void Longest_pattern_is_usable(string piece) =>
        Assert.True(
            new LinePattern(string.Concat(Enumerable.Repeat(piece, 250))).Matches(string.Concat(Enumerable.Repeat("ab", 250))));

    [Theory]
    [InlineData("send help|expct OK", "line 2: \"expct\" is no step (did you mean \"expect\"?)")]
    [InlineData("version 3", "line 1: this release reads rig files up to version 2")]
    [InlineData("expect a<5|version 2", "line 2: \"version\" must come first")]
    [InlineData("repeat 2|send help|end", "line 1: \"repeat\" needs \"version 2\"")]
    [InlineData("version 2|repeat 2|send help", "line 2: this \"repeat\" has no \"end\"")]
    [InlineData("version 2|repeat 2|send help|test A|end", "line 2: this \"repeat\" has no \"end\"")]
    [InlineData("version 2|send help|end", "line 3: there is no \"repeat\"")]
    [InlineData("version 2|repeat 2|end", "line 3: there is nothing to repeat")]
    [InlineData("version 2|repeat 1.5", "line 2: \"1.5\" is not whole")]
    [InlineData("version 2|repeat 0", "line 2: \"0\" is not a number from 1")]
    [InlineData("version 2|repeat 2|needs dab|end", "line 3: \"needs\" is for the whole test")]
    [InlineData("version 2|reject crcErrors > 5", "line 2: \">\" is no comparison")]
    [InlineData("version 2|reject crcErrors=>5", "line 2: \"crcErrors=>5\" is no comparison")]
    [InlineData("version 2|reject crcErrors>1,5", "is no comparison")]
    [InlineData("version 2|reject state!=lost", "is no comparison")]
    [InlineData("test Empty|test Other|send help", "line 1: this test has no steps")]
    [InlineData("# nothing", "line 1: this test has no steps")]
    [InlineData("expect", "line 1: \"expect\" needs something after it")]
    [InlineData("wait 1,5", "line 1: \"1,5\" is not a number from 0 to 86400")]
    [InlineData("wait NaN", "line 1: \"NaN\" is not a number")]
    [InlineData("needs wings", "line 1: \"wings\" is no need; there are dab")]
    [InlineData("inject nowhere.tpeg", "nowhere.tpeg: no such file")]
    [InlineData("transmitter North off", "line 1: there are no transmitters without")]
    [InlineData("air AIR/city.json|transmitter Nroth off", "line 2: \"Nroth\" is no transmitter (did you mean \"North\"?)")]
    [InlineData("air AIR/city.json|transmitter North loud", "line 2: write \"transmitter NAME\"")]
    [InlineData("air AIR/city.json|transmitter South off|air AIR/2013.json", "line 3: \"air\" must come before")]
    [InlineData("fault si468x fire", "line 1: \"fire\" is no fault")]
    [InlineData("head-unit has", "is a folder")]
    [InlineData("head-unit conect", "\"conect\" is no step of the head unit")]
    [InlineData("head-unit send", "\"send\" needs something after it")]
    public void Mistake_in_a_file_is_named_before_anything_runs(string steps, string error)
    {
        Call call = Run(steps);

        Assert.Equal((1, ""), (call.ExitCode, call.Output));
        Assert.Contains(error, call.Error);
    }

    [Theory]
    [InlineData("--bridge x", 2, "--bridge needs --port")]
    [InlineData("--bench x", 2, "--bench needs --port")]
    [InlineData("--bench x --port y --bridge z", 2, "give one of them")]
    [InlineData("--require wings", 2, "\"wings\" is none of")]
    [InlineData("--colour", 2, "--colour: no such option")]
    [InlineData("--junit b.rig", 2, "would overwrite")]
    [InlineData("--only nothing", 1, "no test was run")]
    public void Wrong_call_is_explained(string options, int exitCode, string error)
    {
        Call call = Run("send help", options.Split(' '));

        Assert.Equal(exitCode, call.ExitCode);
        Assert.Contains(error, call.Error);
    }

    [Fact]
    public void Reports_hold_each_outcome_and_what_was_said()
    {
        _folder.Write("dab.json", """{ "seconds": 1, "transmitters": [] }""");

        Call call = Run(
            "test Good <&>|send version|test Bad|send \\x1B\uFFFF|test Lacking|air dab.json|needs darc|send help",
            "--junit", _folder.PathOf("r.xml"), "--transcript", _folder.PathOf("r.txt"));

        XElement suite = XDocument.Load(_folder.PathOf("r.xml")).Root.Element("testsuite");
        Assert.Equal(1, call.ExitCode);
        Assert.Equal(("3", "1", "1"),
            (suite.Attribute("tests").Value, suite.Attribute("failures").Value, suite.Attribute("skipped").Value));
        Assert.Equal(
            ["Good <&> system-out", "Bad failure", "Lacking skipped"],
            suite.Elements().Select(test => $"{test.Attribute("name").Value} {test.Elements().First().Name}"));
        Assert.Matches(@"# send version\n +[\d.]+ > version\n(.*\n)* +[\d.]+ < version version=",
            File.ReadAllText(_folder.PathOf("r.txt")).ReplaceLineEndings("\n"));
        Assert.DoesNotContain('\u001B', call.Output + File.ReadAllText(_folder.PathOf("r.txt")));
    }

    [Fact]
    public void Lack_of_what_is_required_fails()
    {
        _folder.Write("dab.json", """{ "seconds": 1, "transmitters": [] }""");

        Assert.StartsWith("FAILED   a\n         needs darc", Run("air dab.json|fault darc hang", "--require", "darc").Output);
    }

    [Fact]
    public void Json_head_unit_is_judged_by_its_messages()
    {
        byte[] stream = Call.Tpeg("encode", Repository.PathOf("samples/rig/air/parking.jsonc")).OutputBytes;
        var log = new HeadUnitLog((_, _) => { });
        Func<string> compare = log.CompareWith(stream, exactly: true);

        log.Take("{\"event\":\"following\"}\r\n{\"event\":\"message\"}\n{\"event\":\n"u8.ToArray());
        Assert.StartsWith("message PKI 5 version 0 is missing", compare());
        string right = Call.Tpeg(stream, "decode", "--json", "-").Output;
        log.Take(Encoding.UTF8.GetBytes(right.Replace("Market Hall", "Stadium", StringComparison.Ordinal)));
        Assert.Equal("message PKI 5 version 0 arrived with other content than the file's", compare());
        log.Clear();
        log.Take(Encoding.UTF8.GetBytes(right));
        Assert.Null(compare());
        log.Take(
            Call.Tpeg(Call.Tpeg("encode", Repository.PathOf("samples/rig/air/abroad.jsonc")).OutputBytes, "decode", "--json", "-")
            .OutputBytes);
        Assert.Equal("message TEC 66 version 0 is not in the file", compare());
    }

    private static string WithAir(string text) => text.Replace("AIR", Repository.PathOf("samples/rig/air"));

    private Call Run(string steps, params string[] options) =>
        Call.Tpeg(["rig", _folder.Write("a.rig", WithAir(steps.Replace('|', '\n'))), .. options]);
}
