using Receiver.Guide.Spi;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class DepartureTests
{
    private const string Stream = "http://example.org/live";
    private const string Square = "<polygon>0 0 0 4 4 4 4 0 0 0</polygon>";
    private const string Eight = "2026-03-01T08:00:00Z";
    private const string Time = $"<time time='{Eight}' duration='PT1H'/>";

    [Theory]
    [InlineData("<multimedia url='a' type='logo_colour_square'/>",
        "<mediaDescription><multimedia url='a' type='logo_colour_square'/></mediaDescription>")]
    [InlineData("<mediaDescription><keywords>a</keywords></mediaDescription>", "<keywords>a</keywords>")]
    [InlineData("<country>NO</country>", "<geolocation><country>NO</country></geolocation>")]
    [InlineData("<link url='http://a/' mimeType='a/b' lang='no'/>", "<link uri='http://a/' mimeValue='a/b' xml:lang='no'/>")]
    [InlineData("<LongName>Long</LongName>", "<longName>Long</longName>")]
    [InlineData("<genre href='urn:x'><name>Jazz</name></genre>", "<genre href='urn:x'>Jazz</genre>")]
    [InlineData("<serviceID id='e0.1001.d301.0' Cost='1' mime='a/b'/>", $"<bearer id='{Harbour}' cost='1' mimeValue='a/b'/>")]
    [InlineData("<bearer id='dab:e0.1001.d301.0'/>", $"<bearer id='{Harbour}'/>")]
    public void Misplaced_or_misspelt_part_of_a_service_is_read_as_meant(string given, string meant)
    {
        SpiDocument document = Load(Si(Service("A", given)));

        Assert.Equal(Written(Load(Si(Service("A", meant)))), Written(document));
        Assert.Contains(document.Warnings,
            warning => warning.Line == 1 && warning.Message.EndsWith("read as such", StringComparison.Ordinal));
    }

    [Fact]
    public void Programme_without_its_schedule_and_its_location_is_kept() => Assert.Equal(
        At(Eight),
        GuideOf(
            $"<epg><programme><mediumName>A</mediumName>{Time}</programme></epg>").View.Services[0].Programmes.Single().Start);

    [Theory]
    [InlineData("20260301T090000+0100")]
    [InlineData("20260301T0800Z")]
    [InlineData("2026-3-1T8:00")]
    [InlineData("2026-03-01T09:00:00+01")]
    public void Time_in_another_clear_form_is_read_with_a_warning(string time)
    {
        ServiceGuide guide = GuideOf(Pi(Programme("A", time))).View;

        Assert.Equal((At(Eight), 1), (guide.Services[0].Programmes[0].Start, guide.Warnings.Count));
    }

    [Theory]
    [InlineData("<mediaDescription><multimedia url='a'/></mediaDescription>", "has no mimeValue (5.8)")]
    [InlineData($"<bearer id='{Stream}' cost='1'/>", "has no mimeValue (5.11)")]
    [InlineData($"<bearer id='{Harbour}' cost='1' mimeValue='audio/aac'/>", "(5.11.2)")]
    [InlineData("<radiodns fqdn='a.test' serviceIdentifier='a'/>", "(6.6)")]
    public void Rules_for_services_are_checked(string content, string ending) => Assert.Contains(
        Load(Si(Service("A", content) + Service("B", content))).Warnings,
        warning => warning.Message.EndsWith(ending, StringComparison.Ordinal));

    [Theory]
    [InlineData("1 1 1 2 2 2 1 1", false)]
    [InlineData("5 0 5 4 6 4 5 0", false)]
    [InlineData("0 5 0 6 1 6 0 5", false)]
    [InlineData("3 3 3 5 5 5 3 3", true)]
    [InlineData("4 4 4 5 5 5 4 4", true)]
    public void Polygons_of_a_stream_must_not_touch(string other, bool touches) => Assert.Equal(
        touches ? ["bearer has polygons that touch or cross (5.12)"] : [],
        Load(Si(Service("A", Bearer(Stream, 1,
            $"<geolocation allow='false'>{Square}</geolocation>"
            + $"<geolocation allow='true'><polygon>{other}</polygon></geolocation>"))))
            .Warnings.Select(warning => warning.Message));

    [Theory]
    [InlineData("crid://a/1", 1, "", "")]
    [InlineData("crid://a/2", 1, "", "(5.2.2)")]
    [InlineData("crid://a/2", 2, "<memberOf id='crid://a/g' shortId='8'/><memberOf id='crid://a/g' shortId='9'/>", "(5.10)")]
    [InlineData("crid://a/2", 2, "<location><time time='2026-03-03T08:00:00Z' duration='PT1H'/></location>", "(7.9)")]
    public void Rules_for_programmes_are_checked(string id, int shortId, string content, string clause)
    {
        string schedule =
            Scope("2026-03-01T00:00:00Z", "2026-03-02T00:00:00Z") + One("crid://a/1", 1, "") + One(id, shortId, content);

        Assert.Equal(clause, string.Concat(Load(Pi(schedule)).Warnings.Select(warning => warning.Message.Split(' ')[^1])));

        static string One(string id, int shortId, string content) =>
            $"<programme id='{id}' shortId='{shortId}'><mediumName>A</mediumName>"
            + $"<location>{Time}</location>{content}</programme>";
    }

    [Theory]
    [InlineData("<geolocation allow='false'><country>FR</country><country>GBR</country></geolocation>")]
    [InlineData("<geolocation allow='never'><country>GB</country></geolocation>")]
    [InlineData(
        "<geolocation xml:id='a'><country>FR</country><polygon>1 2</polygon></geolocation><geolocation ref='a' allow='false'/>")]
    public void Bar_that_cannot_be_read_holds_even_after_saving(string areas)
    {
        SpiDocument document = Load(Si(Service("A", Bearer(Stream, 1, areas))));

        Assert.All([document, Load(Written(document))], one => Assert.Equal(
            "a restriction cannot be read", BearerChoice.Rank(one.Services[0].Bearers, new(new(52, 0), "GB")).Single().Reason));
    }
}
