using Receiver.Guide.Spi;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class BearerTests
{
    private const string Stream = "http://example.org/live";

    // As in example 4 of clause 5.12: barred where the transmitter reaches, but for a tunnel.
    private static readonly string Tunnel =
        Bearer(
            "fm:de0.d301.09130", 100, "<geolocation xml:id='range'><polygon>53 9 54 9 54 11 53 11 53 9</polygon></geolocation>")
        + Bearer("hd:292.00001", 90, "<geolocation ref='range'/>")
        + Bearer(Stream, 110, "<geolocation ref='range' allow='false'/>"
            + "<geolocation allow='true'><polygon>53.53 9.92 53.55 9.92 53.55 9.93 53.53 9.93 53.53 9.92</polygon></geolocation>");

    private static IReadOnlyList<BearerVerdict> Rank(
        string bearers, double? latitude, double longitude = 0, string country = null) => BearerChoice.Rank(
        Load(Si(Service("A", bearers))).Services[0].Bearers,
            new(latitude == null ? null : new GeoPoint(latitude.Value, longitude), country));

    [Theory]
    [InlineData("dab:ce1.c185.e1c00098.0.004", "004.0.e1c00098.c185.ce1.dab.radiodns.org")]
    [InlineData("DAB:DE0.100C.D220.0", "0.d220.100c.de0.dab.radiodns.org")]
    [InlineData("fm:ce1.c586.09580", "09580.c586.ce1.fm.radiodns.org")]
    [InlineData("drm:f07256.1.00d", "00d.1.f07256.drm.radiodns.org")]
    [InlineData("amss:e1c238", "e1c238.amss.radiodns.org")]
    [InlineData("hd:292.07a26.2", "2.07a26.292.hd.radiodns.org")]
    [InlineData("fm:ce1.c586.*", null)]
    [InlineData(Stream, null)]
    public void Bearer_has_its_name_in_dns(string uri, string name) => Assert.Equal(name, BearerUri.Parse(uri).RadioDnsName);

    [Theory]
    [InlineData("")]
    [InlineData("dab:")]
    [InlineData("dab:de0.1001.d301")]
    [InlineData("fm:de0.d301.91.3")]
    [InlineData("example.org/live")]
    public void Malformed_bearer_is_refused(string uri) => Assert.False(BearerUri.TryParse(uri, out _));

    [Theory]
    [InlineData("fm:de0.d301.*", "fm:de0.d301.09130", true)]
    [InlineData("fm:de0.d301.09140", "fm:de0.d301.09130", false)]
    [InlineData("fm:de1.d301.09130", "fm:de0.d301.09130", false)]
    [InlineData("dab:1e0.1001.d301.0", Harbour, true)]
    [InlineData("dab:de0.1002.d301.0", Harbour, false)]
    [InlineData("dab:de0.1001.d301.1", Harbour, false)]
    [InlineData("dab:de0.1001.d301.0.004", "dab:de0.1001.d301.0.007", false)]
    [InlineData("HTTP://Example.org/live", Stream, true)]
    [InlineData("http://example.org/Live", Stream, false)]
    public void Bearers_match_by_their_fields(string a, string b, bool match) =>
        Assert.Equal(
            (match, match), (BearerUri.Parse(a).Matches(BearerUri.Parse(b)), BearerUri.Parse(b).Matches(BearerUri.Parse(a))));

    [Fact]
    public void Bitrate_tells_services_on_one_bearer_apart()
    {
        SpiGuide guide = GuideOf(Si(Service("Low", $"<bearer id='{Stream}' cost='1' bitrate='48'/>")
            + Service("High", $"<bearer id='{Stream}' cost='1' bitrate='96'/>")));

        Assert.Equal(["High", "Low"], guide.Match(BearerUri.Parse(Stream), bitrateKbps: 96).Select(service => service.Name));
    }

    [Theory]
    [InlineData(53.2, 10, "hd fm -http")]
    [InlineData(53.54, 9.925, "hd fm http")]
    [InlineData(50.0, 10, "http hd fm")]
    [InlineData(null, 0, "hd fm -http")]
    public void Stream_is_barred_in_the_broadcast_area_except_in_the_tunnel(double? latitude, double longitude, string order) =>
        Assert.Equal(
        order, string.Join(
            ' ', Rank(Tunnel, latitude, longitude).Select(verdict => (verdict.IsAllowed ? "" : "-") + verdict.Bearer.Id.Scheme)));

    [Theory]
    [InlineData("<geolocation allow='false'/><geolocation allow='true'><country>GB</country></geolocation>", null, "gb", true)]
    [InlineData("<geolocation allow='false'/><geolocation allow='true'><country>GB</country></geolocation>", 50.0, "FR", false)]
    [InlineData("<geolocation allow='false'/><geolocation allow='true'><country>GB</country></geolocation>", null, null, false)]
    [InlineData("<geolocation allow='false'><country>GB</country></geolocation>", 50.0, "FR", true)]
    [InlineData("<geolocation allow='false'><country>GB</country></geolocation>", 50.0, null, false)]
    [InlineData("<geolocation><country>GB</country></geolocation>", null, null, true)]
    [InlineData("<geolocation allow='false' ref='undefined'/>", null, null, true)]
    [InlineData("<geolocation allow='false' xml:id='loop' ref='loop'/>", null, null, true)]
    [InlineData("<geolocation allow='false'><point>50 180</point></geolocation>", 50.0, null, true)]
    [InlineData("<geolocation allow='false'><polygon>49 179 51 179 51 -179 49 -179</polygon></geolocation>", 50.0, null, false)]
    [InlineData("<geolocation allow='false'><polygon>49 -1 51 -1 51 1 49 1</polygon></geolocation>", 50.0, null, true)]
    [InlineData("<geolocation allow='false'><polygon>49 -1 51 -1 51 1 49 1</polygon></geolocation>", null, "FR", false)]
    public void Stream_follows_its_geolocation(string areas, double? latitude, string country, bool allowed) =>
        Assert.Equal(allowed, Rank(Bearer(Stream, 1, areas), latitude, 180, country).Single().IsAllowed);

    [Fact]
    public void Bearer_without_a_cost_comes_last() => Assert.Equal(
        ["fm", "http", "dab"],
        Rank($"<bearer id='{Harbour}' cost='low'/>{Bearer(Stream, 50)}{Bearer("fm:de0.d301.09130", 50)}", null)
            .Select(v => v.Bearer.Id.Scheme));

    [Theory]
    [InlineData(false, false, false, null)]
    [InlineData(true, false, false, Harbour)]
    [InlineData(true, true, false, Harbour)]
    [InlineData(true, true, true, Stream)]
    [InlineData(false, true, true, Stream)]
    [InlineData(false, true, false, null)]
    public void Following_is_allowed_as_table_E1_says(bool si, bool pi, bool programmeHasBearers, string allowed)
    {
        string schedule = Scope("2026-03-01T00:00:00Z", "2026-03-02T00:00:00Z")
            + Programme("Match", "2026-03-01T08:00:00Z", bearers: programmeHasBearers ? Bearer(Stream) : "");

        SpiGuide guide = GuideOf(Si(si ? Service("Harbour", Bearer(Harbour)) : ""), Pi(pi ? schedule : ""));

        Assert.Equal(allowed, guide.View.Services.SelectMany(service => BearerChoice.BearersAt(service, At("2026-03-01T08:30Z")))
            .SingleOrDefault()?.Id.ToString());
    }
}
