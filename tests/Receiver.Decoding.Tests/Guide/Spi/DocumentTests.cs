using System.Text;
using System.Xml.Linq;
using Receiver.Guide.Spi;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class DocumentTests
{
    private static SpiService Harbour => Load(Everything("SI")).Services[0];

    internal static string Everything(string kind) => File.ReadAllText(Repository.PathOf($"samples/spi/{kind}.xml"));

    [Theory]
    [InlineData("SI")]
    [InlineData("PI")]
    public void Every_element_and_attribute_is_written_as_it_was_read(string kind)
    {
        SpiDocument document = Load(Everything(kind));

        Assert.Empty(document.Warnings);
        Assert.Equal(Flat(Everything(kind)), Flat(Written(document)));

        static IEnumerable<string> Flat(string xml) => XElement.Parse(xml).DescendantsAndSelf().Select(element =>
            $"{element.Name} {(element.HasElements ? "" : element.Value)} "
            + string.Join(
                ' ', element.Attributes().Where(a => !a.IsNamespaceDeclaration).Select(a => $"{a.Name}={a.Value}").Order()));
    }

    [Fact]
    public void Service_information_has_its_values()
    {
        SpiDocument document = Load(Everything("SI"));
        SpiService service = document.Services[0];
        SpiBearer dab = service.Bearers[0];

        Assert.Equal((4, At("2026-03-01T05:00Z"), "Coast Media"),
            (document.Edition.Version, document.Edition.CreationTime, document.Edition.Originator));
        Assert.Equal(("http://example.org/terms.txt", "Küstenfunk"), (document.Terms, document.ProviderName));
        Assert.Equal(["Kai 1/3", "Kiel"], document.Provider.Links[0].PostalAddress);
        Assert.Equal((2, new RadioDnsService("example.org", "hafen")), (service.Version, service.RadioDns));
        Assert.Equal((20, "audio/aacp", 72, 2500), (dab.Cost, dab.MimeValue, dab.BitrateKbps, dab.OffsetMs));
        Assert.Equal(["Meer", "Hafen", "Wind"], service.Keywords.Select(keyword => keyword.Text));
        Assert.Equal([("Weather", "main"), ("Shanties", "secondary")], service.Genres.Select(genre => (genre.Name, genre.Type)));
        Assert.Equal([new GeoPoint(54.32, 10.13)], service.Geolocations[0].Points);
        Assert.Equal("kept", service.ToXml().Element("{urn:example:extra}note").Value);
    }

    [Fact]
    public void Programme_information_has_its_values()
    {
        SpiDocument document = Load(Everything("PI"));
        SpiProgramme tide = document.Schedules[0].Programmes[0];
        SpiTime time = tide.Locations[0].Times[0];
        SpiRelativeTime weather = tide.Events[0].Locations[0].RelativeTimes[0];
        SpiProgrammeGroup series = document.ProgrammeGroups[0];

        Assert.Equal(("crid://example.org/tide/7", 107, 2, true, true),
            (tide.Id, tide.ShortId, tide.Version, tide.IsRecommended, tide.IsOnAir));
        Assert.Equal((At("2026-03-01T08:04Z"), TimeSpan.FromMinutes(56)), (time.ActualStart, time.ActualDuration));
        Assert.Equal((TimeSpan.FromMinutes(21), TimeSpan.FromSeconds(270)), (weather.ActualStart, weather.ActualDuration));
        Assert.Equal(("da", new SpiText("Vejret", "de")), (tide.Events[0].Language, tide.Events[0].MediumNames[0]));
        Assert.Equal([new SpiMembership("crid://example.org/tide", 100, 7)], tide.MemberOf);
        Assert.False(document.Schedules[0].Programmes[1].IsOnAir);
        Assert.Equal(("series", 12, "en"), (series.Type, series.NumberOfItems, series.Language));
    }

    [Theory]
    [InlineData(null, 99, "Hafenwelle für die Förde")]
    [InlineData("fr", 16, "Hafenwelle")]
    [InlineData("en-GB", 99, "Harbour Wave")]
    [InlineData("EN", 8, "Harbour")]
    [InlineData("de", 3, "Haf")]
    public void Name_is_chosen_by_language_and_then_by_length(string language, int longest, string name) =>
        Assert.Equal(name, Harbour.Name(language, longest));

    [Theory]
    [InlineData(40, 40, true, "square.png")]
    [InlineData(100, 30, true, "wide.png")]
    [InlineData(64, 64, true, "128.png")]
    [InlineData(800, 480, true, "http://example.org/600.jpg")]
    [InlineData(800, 480, false, "128.png")]
    public void Logo_is_the_closest_that_can_be_had(int width, int height, bool online, string url) =>
        Assert.Equal(url, Harbour.Logo(width, height, logo => online || !logo.Url.Contains("://")).Url);

    [Theory]
    [InlineData("2026-03-02T00:00:00Z", 2)]
    [InlineData("2026-03-02T00:00:01Z", 1)]
    public void Link_is_gone_after_its_expiry(string time, int count) => Assert.Equal(count, Harbour.LinksAt(At(time)).Count());

    [Theory]
    [InlineData("3.1.1", 1)]
    [InlineData("3.1.1.16", 2)]
    [InlineData("3.1.1.11", 1)]
    [InlineData("3.6.4.1", 10)]
    [InlineData("3.6.8.14", 15)]
    [InlineData("1.2.2", 3)]
    [InlineData("2.1.4", 29)]
    [InlineData("8.1", 0)]
    public void Genre_maps_to_the_nearest_programme_type(string term, int type) =>
        Assert.Equal(type, SpiGenres.ProgrammeTypeOf($"urn:tva:metadata:cs:ContentCS:2009:{term}"));

    [Fact]
    public void Programme_type_maps_to_genres_in_their_own_schemes()
    {
        Assert.Equal(["urn:tva:metadata:cs:IntentionCS:2002:1.2.2", "urn:tva:metadata:cs:ContentCS:2002:3.1.1.13"],
            SpiGenres.GenresOf(16));
        Assert.Equal(["urn:tva:metadata:cs:IntendedAudienceCS:2002:4.2.1"], SpiGenres.GenresOf(18));
        Assert.Empty(SpiGenres.GenresOf(0).Concat(SpiGenres.GenresOf(30)));
    }

    [Theory]
    [InlineData("spi/31")]
    [InlineData("spi/34")]
    [InlineData("spi")]
    [InlineData("epg/31")]
    public void Other_namespaces_prefixes_and_encodings_give_the_same_document(string version)
    {
        XElement root = XElement.Parse(Everything("SI").Replace("spi/33", version));
        root.Attribute("xmlns").Remove();
        root.Add(new XAttribute(XNamespace.Xmlns + "r", root.Name.NamespaceName));
        string text = "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n" + root.ToString().ReplaceLineEndings("\r\n");

        Assert.Contains("<r:service ", text);
        Assert.All([Encoding.Latin1, Encoding.UTF8, Encoding.Unicode], encoding =>
        {
            var document = SpiDocument.Load([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], "a.xml");
            Assert.Empty(document.Warnings);
            Assert.Equal(Written(Load(Everything("SI"))), Written(document));
        });
    }

    [Fact]
    public void What_is_clear_is_read_and_the_rest_is_named_with_its_line()
    {
        SpiDocument document = Load($"""
            <serviceInformation xmlns="{Namespace}" creationTime="2026-03-01T06:00:00"><services><service>
            <bearer id="DAB:DE0.1001.D301.0" cost="cheap" mimeValue="audio/aacp"/>
            <mediumName>A name that is far too long</mediumName>
            <bearer id="dab:nonsense" cost="1"/>
            <colour/>
            </service></services></serviceInformation>
            """);

        Assert.Equal(
            [
                "1: serviceInformation creationTime \"2026-03-01T06:00:00\" has no time zone; read as UTC",
                "1: service has no shortName",
                "2: bearer cost \"cheap\" is not a whole number from 0; ignored",
                "3: mediumName should come before bearer in service",
                "3: mediumName \"A name that is far too long\" is longer than 16 characters",
                "4: bearer id \"dab:nonsense\" is not a bearer URI; the bearer is ignored",
                "5: colour does not belong in service; ignored",
            ],
            document.Warnings.Select(warning => $"{warning.Line}: {warning.Message}"));
        Assert.Equal(
            [(Samples.Harbour, (int?)null)], document.Services[0].Bearers.Select(bearer => ($"{bearer.Id}", bearer.Cost)));
        Assert.Equal("A name that is far too long", document.Services[0].Name());
        Assert.Empty(Load(Written(document)).Warnings);
    }

    [Theory]
    [InlineData("", "has neither bearer nor radiodns")]
    [InlineData("<geolocation ref='nowhere'/>", "which is not defined")]
    [InlineData("<serviceGroupMember id='none'/>", "which is no serviceGroup")]
    [InlineData("<bearer id='fm:de0.d301.09130' cost='1'><geolocation allow='false'/></bearer>", "only streams may have")]
    [InlineData("<geolocation><polygon>1 2 3 4 5</polygon></geolocation>", "pairs of latitude and longitude")]
    [InlineData("<geolocation><point>91 0</point></geolocation>", "is not a latitude and a longitude")]
    [InlineData("<geolocation xml:id='a'/><geolocation xml:id='a'/>", "is defined twice")]
    public void Rules_of_the_text_are_checked_too(string content, string message) =>
        Assert.Contains(Load(Si(Service("A", content))).Warnings, warning => warning.Message.Contains(message));

    [Theory]
    [InlineData("2026-03-01T24:00:00+01:00", "PT90M", "2026-03-01T23:00Z", 5400, 0)]
    [InlineData("2026-03-01 08:00+0100", "P1DT1S", "2026-03-01T07:00Z", 86401, 2)]
    [InlineData("2026-03-01T08:00:00.250Z", "an hour", "2026-03-01T08:00Z", 0, 2)]
    public void Times_and_durations_are_read_as_they_are_really_written(
        string time, string duration, string start, int seconds, int warnings)
    {
        SpiGuide guide = GuideOf(Pi(Programme("A", time, duration)));
        GuideProgramme programme = guide.View.Services[0].Programmes[0];

        Assert.Equal(
            (At(start), seconds, warnings), (programme.Start, (int)programme.Duration.TotalSeconds, guide.View.Warnings.Count));
    }

    [Fact]
    public void Version_1_form_is_read_as_version_3()
    {
        SpiDocument document = Load("""
            <serviceInformation xmlns="http://www.worlddab.org/schemas/epgSI/15"
                xmlns:e="http://www.worlddab.org/schemas/epgDataTypes/15" system="DAB">
              <ensemble id="e0.1001"><e:shortName>North</e:shortName><frequency kHz="178352"/>
                <service bitrate="96"><serviceID id="e0.1001.d301.0"/><e:mediumName>Harbour</e:mediumName><CA type="none"/>
                  <e:genre href="urn:tva:metadata:cs:ContentCS:2002:3.2">
                    <e:name>Sailing</e:name><e:definition>Boats</e:definition>
                  </e:genre>
                  <link url="http://example.org/"/>
                </service>
              </ensemble>
            </serviceInformation>
            """);
        SpiService service = document.Services[0];

        Assert.Empty(document.Warnings);
        Assert.Equal((Samples.Harbour, 96), ($"{service.Bearers[0].Id}", service.Bearers[0].BitrateKbps));
        Assert.Equal(("Sailing", "http://example.org/"), (service.Genres[0].Name, service.Links[0].Uri));
        Assert.Equal([("e0.1001", "North", 178352)],
            Load(Written(document)).ServiceGroups.Select(g => (g.Id, g.Name(), g.FrequenciesKHz[0])));
    }

    [Fact]
    public void Crid_without_a_domain_is_kept_with_a_warning()
    {
        SpiDocument document = Load(Pi(Programme("A", "2026-03-01T08:00:00Z").Replace("example.org", "example.org;dab")));

        Assert.Equal("crid://example.org;dab/A", document.Schedules[0].Programmes[0].Id);
        Assert.Contains("should start with a domain name", document.Warnings.Single().Message);
    }

    [Fact]
    public void Other_xml_is_refused_by_name() =>
        Assert.Equal(
            "a.xml, line 1: not a guide; its root element is html", Assert.Throws<GuideException>(() => Load("<html/>")).Message);
}
