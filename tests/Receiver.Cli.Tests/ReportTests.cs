namespace Receiver.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Demo_crosses_all_three_bearers_and_its_page_needs_nothing_else()
    {
        var call = Call.Tpeg("demo", "--json", "--report", _folder.PathOf("demo.html"));
        string page = File.ReadAllText(_folder.PathOf("demo.html"));

        Assert.Equal(["dab", "darc", "hd-fm"], call.Events("following").Select(line => (string)line["bearer"]).Distinct());
        Assert.All(["followed dab", "followed darc", "followed hd-fm", "class=\"gap\"", "id=\"map\"",
            "Market Hall", "M9 from Fox Hill to South Docks", "the ACID differs"], part => Assert.Contains(part, page));
        Assert.DoesNotMatch("src=|href=\"[^d#]|url\\(|NaN", page);
    }

    [Fact]
    public void Text_from_the_air_and_the_scenario_stays_text()
    {
        const string Markup = "<img src=x>\\\"'{0}";
        _folder.Write("air.json", $$"""
            { "sid": "0.200.1", "application": "PKI", "messageID": 1, "parkingLocation": { "latitude": 1, "longitude": 1 },
              "parkingSiteDescription": { "parkingInfo": { "parkingName": "{{Markup}}" } } }
            """);
        string scenario = _folder.Write("drive.json", $$"""
            { "title": "{{Markup}}", "seconds": 20,
              "transmitters": [{ "name": "{{Markup}}", "bearer": "dab", "frequencyKHz": 178352, "stream": "air.json" }] }
            """);

        Assert.Equal(0, Call.Tpeg("drive", scenario, "--report", _folder.PathOf("out.html")).ExitCode);

        string page = File.ReadAllText(_folder.PathOf("out.html"));
        Assert.DoesNotContain("<img", page);
        Assert.All(["<title>", "<h1>", "<b>", "Ended by\">", "following 0.200.1 on "],
            place => Assert.Contains(place + "&lt;img src=x&gt;&quot;&#39;{0}", page));
        Assert.Contains(@"\u003Cimg src=x\u003E\u0022\u0027{0}", page);
    }

    [Fact]
    public void Report_that_cannot_be_written_is_named()
    {
        var call = Call.Tpeg("demo", "--report", _folder.PathOf("missing/out.html"));

        Assert.Equal(1, call.ExitCode);
        Assert.Contains("out.html: no such file or folder", call.Error);
    }
}
