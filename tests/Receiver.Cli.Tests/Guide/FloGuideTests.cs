using System.Text;
using System.Text.Json.Nodes;
using Receiver.Testing;

namespace Receiver.Cli.Tests;

public class FloGuideTests
{
    private const string At = "--at 2026-03-01T08:10Z";

    private static string[] Samples => [.. Directory.GetFiles(Repository.PathOf("samples/flo"), "*.xml").Order()];

    private static Call Guide(string options, params string[] files) =>
        Call.Tpeg(["guide", .. files.Length > 0 ? files : Samples, .. options.Split(' ')]);

    private static string Answers(Call call, string line, string field) =>
        string.Join(", ", call.Events(line).Select(entry => $"{entry["name"]} {entry[field]["answer"]}"));

    [Fact]
    public void Manual_shows_what_its_example_prints()
    {
        string[] manual = File.ReadAllLines(Repository.PathOf("docs/flo.md"));
        int command = Array.FindIndex(manual, line => line.Contains("$ tpeg guide samples/flo "));

        Call call = Guide(manual[command].Split("samples/flo ")[1]);

        Assert.Equal((0, ""), (call.ExitCode, call.Error));
        Assert.Equal(
            manual.Skip(command + 1).TakeWhile(line => line != "").Select(line => line[4..]), call.Output.TrimEnd().Split('\n'));
    }

    [Fact]
    public void Subscriber_sees_the_channel_with_its_own_names() => Assert.Equal(
        File.ReadAllText(Repository.PathOf("tests/Receiver.Cli.Tests/Guide/flo-listing.txt")),
        Guide($"{At} --provider 2 --profile 2 --loi 12 --woi 1 --storage 4096 --subscribed 1:20").Output);

    [Fact]
    public void Json_has_the_fields_that_every_guide_has()
    {
        Call call = Guide($"{At} --json --language de");
        (JsonNode service, JsonNode programme) = (call.Events("service")[0], call.Events("programme")[0]);

        Assert.Equal("Küstennachrichten flo:1010 1011", $"{service["name"]} {service["bearers"][0]} {service["flows"][0]}");
        Assert.Equal("urn:example:genre:news", (string)service["genres"][0]["href"]);
        Assert.Equal(
            "Frühnachrichten 2026-03-01T08:00:00Z 101 now",
            $"{programme["name"]} {programme["start"]} {programme["service"]} {programme["slot"]}");
        Assert.Equal((3, 6), ((int)call.Summary["services"], (int)call.Summary["programmes"]));
    }

    [Theory]
    [InlineData("--language en", "Starter no, Sport unknown, Road Pack unknown, Regatta Ticket unknown")]
    [InlineData("--provider 1 --profile 2 --woi 1 --storage 2048", "Starter no, Sport yes, Road Pack yes, Regatta Ticket yes")]
    [InlineData("--provider 2 --profile 1 --woi 2", "Starter no, Sport no, Road Pack no, Regatta Ticket no")]
    [InlineData("--provider 2,1 --storage 2048 --subscribed 40", "Starter no, Sport no, Road Pack yes, Regatta Ticket no")]
    [InlineData("--profile 2 --currency chf --currency JPY", "Starter no, Sport yes, Road Pack no, Regatta Ticket no")]
    public void Options_decide_what_may_be_bought(string options, string expected) =>
        Assert.Equal(expected, Answers(Guide($"{At} --json {options}"), "package", "mayBuy"));

    [Fact]
    public void Hidden_channel_gives_its_reason_and_no_programmes()
    {
        Call call = Guide($"{At} --json --subscribed 1:20,1:30@1 --profile 2 --woi 1 --storage 4096 --hide 1:2,1");

        Assert.Equal("Dashboard Sport no, Harbour News yes, Road Reports yes", Answers(call, "channel", "mayUse"));
        Assert.Equal("hidden", (string)call.Events("channel")[0]["mayUse"]["reasons"][0]["rule"]);
        Assert.Null(call.Events("channel")[0]["programmes"]);
    }

    [Theory]
    [InlineData("--loi north", 2, "--loi: \"north\" is not a whole number from 0 to 65535")]
    [InlineData("--subscribed 1:20@", 2, "is not a package such as 1:20")]
    [InlineData("--hide 1:2@3", 2, "is not a channel such as 1:2")]
    [InlineData("--currency euro", 2, "is not a currency code")]
    [InlineData("--subscribed 1:99", 1, "the files have 1:10, 1:20, 1:30 and 1:40")]
    [InlineData("--provider 9", 1, "no such provider is in effect")]
    public void Wrong_option_is_explained(string options, int exitCode, string cause)
    {
        Call call = Guide($"{At} {options}");

        Assert.Equal((exitCode, ""), (call.ExitCode, call.Output));
        Assert.Contains(cause, call.Error);
    }

    [Fact]
    public void Package_id_that_two_retailers_use_needs_its_retailer()
    {
        using var folder = new TempFolder();
        string retailer = File.ReadAllText(Repository.PathOf("samples/flo/retailer.xml"));
        string second = folder.Write("second.xml", retailer.Replace("content_retailer_id=\"1\"", "content_retailer_id=\"2\""));

        Assert.Contains("write 1:20 or 2:20", Guide($"{At} --subscribed 20", [.. Samples, second]).Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void Guide_is_the_same_however_and_in_whichever_order_the_files_come(string name)
    {
        using var folder = new TempFolder();
        var encoding = Encoding.GetEncoding(name);
        string[] saved = [.. Samples.Reverse().Select(path => folder.Write(Path.GetFileName(path), [
            .. encoding.GetPreamble(),
            .. encoding.GetBytes(File.ReadAllText(path).Replace("UTF-8", name).Replace("\n", "\r\n")
                .Replace("xmlns:flo", "xmlns:e").Replace("<flo:", "<e:").Replace("</flo:", "</e:"))]))];

        Assert.Equal(Guide($"{At} --json --language de").Output, Guide($"{At} --json --language de", saved).Output);
    }

    [Fact]
    public void Name_cannot_steer_the_terminal_or_forge_a_line()
    {
        using var folder = new TempFolder();
        string file = folder.Write("s.xml", """
            <service_definition xmlns="urn:tia:tr47.1:si" version="1">
              <service_record service_id="1" abbreviated_name="A&#x9B;2J&#10;package [red]B"/>
            </service_definition>
            """);

        Assert.Matches(@"\Aservice +A[^\u009B\n]*2J package \[red\]B \(1\)\n", Guide(At, file).Output);
    }

    [Fact]
    public void Validation_passes_the_samples_and_finds_a_missing_tier()
    {
        using var folder = new TempFolder();
        string retailer = File.ReadAllText(Repository.PathOf("samples/flo/retailer.xml"));

        Call broken = Guide("--validate", folder.Write("r.xml", retailer.Replace("tier_id=\"3\"", "tier_id=\"4\"")));

        Assert.Equal((0, 1), (Guide("--validate").ExitCode, broken.ExitCode));
        Assert.Contains("line 22: package 30 names tier 3", broken.Output);
    }
}
