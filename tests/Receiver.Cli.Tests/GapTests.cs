using System.Text.Json.Nodes;

namespace Receiver.Cli.Tests;

/// <summary>What a drive says about the times at which the driver missed something.</summary>
public sealed class GapTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("tunnel", "noTransmitter", "North")]
    [InlineData("chip-hangs", "chipFault", "North")]
    [InlineData("silent-feed", "stayedOnSilent", "South")]
    [InlineData("dab-handover", "tuning", "South")]
    public void Gap_has_its_cause_and_the_transmitter_that_ended_it(string sample, string cause, string endedBy)
    {
        JsonNode gap = Assert.Single(Drive(sample).Events("gap"));

        Assert.Equal(("0.200.1", cause, endedBy), ((string)gap["sid"], (string)gap["cause"], (string)gap["endedBy"]["name"]));
        Assert.Equal(SecondsOf(gap), gap["parts"].AsArray().Sum(part => (double)part["seconds"]), 0.001);
    }

    [Fact]
    public void Wait_and_gap_end_with_a_component_and_have_none_within()
    {
        Call call = Drive("tunnel");
        double[] arrivals = [.. call.Events("component").Where(line => (int)line["scid"] != 0).Select(line => (double)line["t"])];

        Assert.All([call.Events("wait").Single(), call.Events("gap").Single()], span =>
            Assert.Equal((double)span["toSeconds"], arrivals.First(at => at > (double)span["fromSeconds"])));
    }

    [Fact]
    public void Handover_that_lost_nothing_is_no_gap()
    {
        Call call = Drive("second-tuner");

        Assert.Equal(1, (int)call.Summary["handovers"]);
        Assert.Empty(call.Events("gap"));
    }

    [Fact]
    public void Each_followed_service_has_its_own_wait_and_gaps()
    {
        Call call = Drive("two-services");

        Assert.Equal(["0.200.1", "0.200.9"], call.Events("wait").Select(line => (string)line["sid"]));
        Assert.Equal(["0.200.1"], call.Events("gap").Select(line => (string)line["sid"]));
    }

    [Fact]
    public void Gap_names_the_host_that_held_the_only_tuner()
    {
        string scenario = Edited("dab-handover", """ "hold": [{ "at": 10, "frequencyKHz": 185360 }, { "at": 40 }], """);

        JsonNode gap = Assert.Single(Call.Tpeg("drive", "--json", scenario).Events("gap"));

        Assert.Equal(("tunerHeld", "North"), ((string)gap["cause"], (string)gap["left"]["name"]));
        Assert.InRange(SecondsOf(gap), 30, 45);
    }

    [Fact]
    public void Drive_that_receives_nothing_is_one_gap_and_claims_no_agreement()
    {
        string scenario = _folder.Write("empty.json", """{ "seconds": 10, "transmitters": [] }""");

        JsonNode gap = Assert.Single(Call.Tpeg("drive", "--json", scenario).Events("gap"));
        string text = Call.Tpeg("drive", scenario, "--report", _folder.PathOf("empty.html")).Output;

        Assert.Equal((10, "noTransmitter", null), (SecondsOf(gap), (string)gap["cause"], gap["endedBy"]));
        Assert.Contains("nothing was received, because no transmitter", text);
        Assert.DoesNotContain("agreed", text);
        Assert.DoesNotContain("Messages up to date", File.ReadAllText(_folder.PathOf("empty.html")));
    }

    [Fact]
    public void Drive_without_a_clean_signal_claims_no_share_to_a_reader()
    {
        string text = Call.Tpeg("drive", PathOf("marginal"), "--report", _folder.PathOf("weak.html")).Output;

        Assert.Contains("the signal of North was too weak", text);
        Assert.All([text, File.ReadAllText(_folder.PathOf("weak.html"))], output => Assert.DoesNotContain("100.0 %", output));
    }

    [Fact]
    public void Text_summary_leads_with_the_agreement_and_the_delays_and_keeps_the_delivered_share()
    {
        JsonNode summary = Drive("tunnel").Summary;

        string[] lines = Call.Tpeg("drive", PathOf("tunnel")).Output.Split("\nsummary")[1].Split('\n');

        Assert.Contains($"agreed {100 * (double)summary["storeAgreement"]:0.0} %", lines[0]);
        Assert.Contains($"{(double)summary["meanDelaySeconds"]:0.0} s later", lines[1]);
        Assert.Contains($"within {(double)summary["p95DelaySeconds"]:0.0} s", lines[1]);
        Assert.Contains(lines, line => line.Contains($"delivered {100 * (double)summary["deliveredShare"]:0.0} %"));
    }

    private static string PathOf(string sample) => Repository.PathOf($"samples/scenarios/{sample}.jsonc");

    private static Call Drive(string sample) => Call.Tpeg("drive", "--json", PathOf(sample));

    private static double SecondsOf(JsonNode gap) => (double)gap["toSeconds"] - (double)gap["fromSeconds"];

    private string Edited(string sample, string moreKeys) => _folder.Write("edited.json", File.ReadAllText(PathOf(sample))
        .Replace("\"streams/", $"\"{Repository.PathOf("samples/scenarios/streams").Replace('\\', '/')}/")
        .Replace("\"transmitters\"", moreKeys + "\"transmitters\""));
}
