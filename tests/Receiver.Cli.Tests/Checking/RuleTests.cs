using System.Text.Json.Nodes;
using Receiver.Encoder.Rules;
using Receiver.Encoder.Streams;
using static Receiver.Cli.Tests.Checking.Air;

namespace Receiver.Cli.Tests.Checking;

public sealed class RuleTests
{
    public static TheoryData<string> Cases => [.. RuleCases.All.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Fault_breaks_its_rule_and_no_other(string name)
    {
        Rule rule = RuleOf(name);

        Call call = Check(RuleCases.All[name](true));

        // Without an SNI, nothing says what the components are.
        string[] expected = rule == Rule.SniMissing ? [rule.Name, Rule.BeforeGst1.Name] : [rule.Name];
        Assert.Equal(string.Join(' ', expected), string.Join(' ', RulesOf(call)));
        Assert.Equal(rule.Severity == Severity.Error ? 1 : 0, call.ExitCode);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Mended_stream_breaks_no_rule(string name)
    {
        Call call = Check(RuleCases.All[name](false));

        Assert.Empty(call.Events("finding").Select(line => (string)line["text"]));
        Assert.Equal(("", 0), (call.Error, call.ExitCode));
    }

    [Fact]
    public void Every_rule_has_a_case() =>
        Assert.Empty(Rule.All.Except(RuleCases.All.Keys.Select(RuleOf)).Select(rule => rule.Name));

    [Fact]
    public void Manual_lists_every_rule_with_its_severity_and_clause()
    {
        IEnumerable<string> rows = File.ReadLines(Repository.PathOf("docs/check.md")).Select(line => line.Split('|'))
            .Where(cells => cells is [_, _, " error " or " warning " or " note ", _, _, _])
            .Select(cells => string.Concat(cells[1..4]).Trim());

        Assert.Equal(
            from rule in Rule.All
            select $"`{rule.Name}`  {rule.Severity.ToString().ToLowerInvariant()}  {rule.Clause.Replace("ISO/TS ", "")}",
            rows);
    }

    [Fact]
    public void Rule_that_is_broken_a_thousand_times_is_one_finding_with_its_first_place()
    {
        byte[] start = Lasting(2, Carrying(Site()));

        JsonNode finding = Assert.Single(Check([.. start, .. Times(1000, Carrying(Message(Management(7))))]).Events("finding"));

        Assert.Equal(
            """
            {"event":"finding","severity":"warning","rule":"location-missing","clause":"ISO/TS 18234-7 7.2","count":1000,
            "text":"it has no location","source":"standard input","sid":"1.2.3","scid":1,"messageID":7,"offset":2000,"t":2,
            "time":"2026-03-01T08:00:02.000Z","sids":["1.2.3"]}
            """.ReplaceLineEndings(""),
            finding.ToJsonString());
    }

    [Fact]
    public void Frame_that_the_next_one_cuts_off_is_told_from_other_damage() =>
        Assert.Equal(["data-crc", "frame-cut-off"], RulesOf(Check([.. Carrying(Site())[..^5], .. Times(5, Carrying(Site()))])));

    [Fact]
    public void First_reset_leaves_the_count_of_sit1_alone() =>
        Assert.Empty(RulesOf(Check(Frame(Sni(Sit1(1), Item(5, $"00 01 {Eight:X8} 00")), Parking(Site())))));

    [Fact]
    public void Finding_names_every_service_that_broke_the_rule()
    {
        byte[] Nameless(int sid) => FrameWriter.Service(sid, SniWriter.Frame(Gst1(), Gst7()), Parking());

        JsonNode finding = Finding(Check([.. Nameless(2), .. Carrying(), .. Nameless(1)]), "name-missing");

        Assert.Equal(("0.0.2", """["0.0.1","0.0.2"]"""), ((string)finding["sid"], finding["sids"].ToJsonString()));
    }

    [Fact]
    public void Messages_that_come_and_go_under_one_total_agree_with_sit1() => Assert.Empty(RulesOf(Check(FrameWriter.Join(
        Enumerable.Range(1, 20).Select(id => Times(4, Frame(Sni(Sit1(2)), Parking(Site(id), Site(id + 1)))))))));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Sit1_may_count_parts_or_not(int announced) =>
        Assert.Empty(RulesOf(Check(Times(4, Frame(Sni(Sit1(announced)), Parking(Master("01 0101"), Part(1, Spaces(5))))))));

    [Fact]
    public void Message_id_starts_afresh_after_a_reset_a_cancellation_or_a_change_of_content()
    {
        byte[] before = Carrying(Site(version: 9));
        byte[] after = Parking(Site(spaces: 6));
        byte[] cancellation = Message(Management(version: 10, rest: "40"));

        Assert.Equal(["old-version"], RulesOf(Check([.. before, .. Frame(after)])));
        Assert.Empty(RulesOf(Check([.. before, .. Frame(SniOf(1, Item(5, $"01 01 {Eight:X8} 00")), after)])));
        Assert.Empty(RulesOf(Check([.. before, .. Frame(SniWriter.Frame(Gst1(1, "01 00 02 0003")), after)])));
        Assert.Empty(RulesOf(Check([.. before, .. Carrying(cancellation, Site(expiry: Nine + 1))])));
    }

    [Fact]
    public void Component_just_ahead_of_the_gst1_that_lists_it_is_no_error() => Assert.Equal(
        ["before-gst1"],
        RulesOf(Check([.. Carrying(), .. Frame(Parking(2), SniWriter.Frame(Gst1(1, "01 00 01 0003 02 00 02 0003")))])));

    [Fact]
    public void Recording_may_start_and_end_inside_a_change_of_version() => Assert.Empty(RulesOf(Check(
        [.. Frame(SniWriter.Frame(Gst7(4))), .. Frame(SniOf(5), Parking()), .. Frame(SniWriter.Frame(Item(6, "06")))])));

    [Fact]
    public void Warning_is_placed_by_its_affected_area() => Assert.DoesNotContain(
        "location-missing", RulesOf(Check(Call.Tpeg("encode", Repository.PathOf("samples/maps/town.jsonc")).OutputBytes)));

    [Fact]
    public void Encoder_warns_by_the_rules_that_check_then_finds()
    {
        var encoded = Call.Tpeg("encode", Repository.PathOf("samples/check/faulty.jsonc"));
        string[] inOneLine =
            ["content-twice", "expiry-before-generation", "unknown-code", "stop-before-start", "spaces-over-capacity"];

        var call = Call.Tpeg(encoded.OutputBytes, "check", "-", "--json");

        Assert.Equal(1, call.ExitCode);
        Assert.Equal(
            [
                "name-missing", "gst7-missing", "content-changed", "sit1-unconfirmed", "row-without-component", .. inOneLine[..4],
                "location-missing", inOneLine[4], "silent-component",
            ],
            RulesOf(call));
        Assert.All(inOneLine, rule => Assert.Contains($": {Finding(call, rule)["text"]} ({rule}, ISO/TS ", encoded.Error));
    }

    private static Rule RuleOf(string caseName) => Rule.All.Single(rule => rule.Name == caseName.Split(' ')[0]);
}
