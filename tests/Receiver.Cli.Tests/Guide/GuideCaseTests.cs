using System.Text.Json.Nodes;

namespace Receiver.Cli.Tests;

/// <summary>Small files with the faults and the oddities of real stations' files.</summary>
public sealed class GuideCaseTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    internal static Call Show(string call, params string[] more) => Call.Tpeg(
    [
        "guide", "--at", "2026-03-01T20:30Z", .. more,
        .. call.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Path.GetExtension(word) is ".xml" or ".EHB" or ".pkt"
            ? Repository.PathOf($"tests/Receiver.Cli.Tests/Guide/cases/{word}")
            : word),
    ]);

    [Theory]
    [InlineData("noscope-a_PI.xml noscope-b_PI.xml",
        "Shared Platform: Alpha Evening; Shared Platform (noscope-b_PI.xml): Beta Evening", false)]
    [InlineData("two-SI.xml w20260301dD301c0.EHB w20260301dD302c0.EHB", "Alpha: Alpha Evening; Beta: Beta Evening", false)]
    [InlineData("carousel-no-scope.pkt", "Alpha: Alpha Evening; Beta: Beta Evening", false)]
    [InlineData("split-SI.xml split-PI.xml --bearer fm:de0.d301.09130", "Alpha: Talk on FM", false)]
    [InlineData("split-SI.xml split-PI.xml --bearer dab:de0.1001.d301.0", "Alpha: Match on DAB", false)]
    [InlineData("split-SI.xml split-PI.xml", "Alpha: Talk on FM, Match on DAB", false)]
    [InlineData("programme-language-PI.xml --language da", "dab:de0.1001.d301.0: Tidevand", false)]
    [InlineData("programme-language-PI.xml", "dab:de0.1001.d301.0: Gezeiten", false)]
    [InlineData("dropped-v1-SI.xml dropped-v2-SI.xml", "Alpha: ", false)]
    [InlineData("dropped-v2-SI.xml dropped-v1-SI.xml", "Alpha: ", false)]
    [InlineData("basic-time-PI.xml", "dab:de0.1001.d301.0: Evening", true)]
    [InlineData("qtdab-list.xml qtdab-PI.xml", "Alpha: Evening", true)]
    [InlineData("radioplayer-PI.xml", "dab:de0.1001.d301.0: Evening", false)]
    public void Each_service_has_its_own_programme_on_air(string files, string expected, bool departs)
    {
        Call call = Show(files, "--json");

        Assert.Equal((0, expected, departs), (call.ExitCode, OnAir(call), (int)call.Summary["departures"] > 0));
        Assert.All(call.Events("programme"), programme =>
            Assert.Equal(
                ("2026-03-01T20:00:00Z", "2026-03-01T21:00:00Z"), ((string)programme["start"], (string)programme["end"])));
    }

    [Fact]
    public void Saved_documents_keep_the_service_of_the_mot_header()
    {
        Show("carousel.pkt", "--xml", _temp.PathOf("out"));
        foreach ((int index, string path) in Directory.GetFiles(_temp.PathOf("out")).Index())
        {
            File.Move(path, _temp.PathOf($"out/{index}.xml"));
        }

        Assert.Equal("Alpha: Alpha Evening; Beta: Beta Evening", OnAir(Show("--json", _temp.PathOf("out"))));
    }

    [Fact]
    public void Only_the_bearers_of_the_programme_that_is_heard_may_be_followed() => Assert.Equal(
        ["fm:de0.d301.09130"],
        Service("split-SI.xml split-PI.xml --bearer fm:de0.d301.09130")["bearerChoice"].AsArray()
            .Select(one => (string)one["id"]));

    [Theory]
    [InlineData("--country LI", false)]
    [InlineData("--country AT", true)]
    [InlineData("", false)]
    public void Barred_country_inside_an_allowed_polygon_is_barred(string country, bool allowed) => Assert.Equal(
        allowed, (bool)Service($"country-in-polygon-SI.xml --position 47.14,9.52 {country}")["bearerChoice"][0]["allowed"]);

    [Fact]
    public void Loose_description_and_old_link_are_kept_with_warnings()
    {
        Call call = Show("loose-description-SI.xml --json");
        JsonNode service = call.Events("service").Single();

        Assert.Equal(
            ("Music for the coast", "http://example.org/"), ((string)service["description"], (string)service["links"][0]["uri"]));
        Assert.Contains("line 4: shortDescription belongs in mediaDescription", call.Error);
        Assert.Contains("line 5: link url should be uri", call.Error);
    }

    [Fact]
    public void Event_is_offered_on_demand() =>
        Assert.Equal("Quiz", (string)Show("event-ondemand-PI.xml --json").Events("onDemand").Single()["name"]);

    [Theory]
    [InlineData("unchecked-SI.xml", "3 (5.6) 3 (5.6) 4 (5.8) 5 (5.8) 6 (5.12)")]
    [InlineData("relative-programme-PI.xml", "1 used 4 (7.10)")]
    public void Validate_names_the_lines_and_clauses(string file, string expected)
    {
        Call call = Show(file, "--validate", "--json");

        Assert.Equal((1, expected), (call.ExitCode, string.Join(
            ' ', call.Events("departure").Select(one => $"{one["line"]} {((string)one["message"]).Split(' ')[^1]}"))));
    }

    [Theory]
    [InlineData("<epg xmlns='urn:other' xmlns:e='urn:types'><e:schedule><e:programme/></e:schedule></epg>", 1)]
    [InlineData("<serviceInformation><services><station>Alpha</station></services></serviceInformation>", 1)]
    [InlineData("<epg><schedule><programme><location><time time='noon'/></location></programme></schedule></epg>", 1)]
    [InlineData("<epg><schedule><scope startTime='2026-03-01T00:00:00Z' stopTime='2026-03-02T00:00:00Z'/></schedule></epg>", 0)]
    public void Document_of_which_nothing_is_understood_fails_and_an_empty_one_does_not(string xml, int status)
    {
        Call call = Call.Tpeg("guide", _temp.Write("a.xml", xml));

        Assert.Equal((status, status == 1), (call.ExitCode, call.Error.Contains("has no service, programme or group")));
    }

    private static JsonNode Service(string call) => Show(call, "--json").Events("service").Single();

    private static string OnAir(Call call) => string.Join("; ", call.Events("service").Select(service =>
        $"{service["name"]}: " + string.Join(", ", call.Events("programme")
            .Where(programme => (string)programme["service"] == (string)service["id"] && (string)programme["slot"] == "now")
            .Select(programme => programme["name"]))));
}
