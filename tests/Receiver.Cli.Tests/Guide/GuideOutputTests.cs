using System.Xml.Linq;
using Receiver.Guide.Tests.Spi;
using static Receiver.Cli.Tests.GuideCaseTests;

namespace Receiver.Cli.Tests;

public sealed class GuideOutputTests : IDisposable
{
    private static readonly string Spi = Repository.PathOf("samples/spi");
    private static readonly string Flo = Repository.PathOf("samples/flo");

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Folder_is_read_to_any_depth_and_only_its_guides_are_complained_of()
    {
        Directory.CreateDirectory(_temp.PathOf("dab/de0/1001/d302/0"));
        _temp.Write("dab/de0/1001/d302/0/20260301_PI.xml", Samples.Pi(Samples.Programme("Quiz", "2026-03-01T20:00:00Z")));
        _temp.Write("notes.txt", "Fetched on Sunday");
        _temp.Write("cut.xml", "<epg>");
        Directory.CreateSymbolicLink(_temp.PathOf("loop"), _temp.PathOf(""));

        Call call = Show("two-SI.xml --json", _temp.PathOf(""));

        Assert.Equal((0, "dab:de0.1001.d302.0"), (call.ExitCode, (string)call.Events("programme").Single()["service"]));
        Assert.Contains("cut.xml, line 1", call.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Single());
    }

    [Fact]
    public void Folder_without_a_guide_fails()
    {
        Call call = Show("", _temp.PathOf(""));

        Assert.Equal(1, call.ExitCode);
        Assert.Contains("has no file of a guide", call.Error);
    }

    [Fact]
    public void Descriptions_and_genres_are_shown_on_request()
    {
        string file = _temp.Write("a.xml", Samples.Pi(Samples.Programme("Quiz", "2026-03-01T20:00:00Z", content:
            "<mediaDescription><shortDescription>Ten questions</shortDescription></mediaDescription>"
            + "<genre href='urn:x'>Games</genre>")));

        Assert.DoesNotContain("Ten questions", Show("", file).Output);
        Assert.Contains("Quiz\n            Ten questions\n            genre: Games\n", Show("--details", file).Output);
    }

    [Fact]
    public void Json_has_every_text_and_value_of_the_documents()
    {
        string json = Call.Tpeg("guide", Spi, "--json", "--schedule", "--at", "2026-03-01T00:00Z").Output.ToUpperInvariant();

        // A hidden group is not for users, and the defaults are left out.
        IEnumerable<XElement> elements = Directory.GetFiles(Spi).SelectMany(path => XElement.Load(path).DescendantsAndSelf())
            .Where(element => !element.AncestorsAndSelf().Attributes("hide").Any(hide => hide.Value == "yes"));
        Assert.All(
            elements.SelectMany(element => element.Attributes().Where(one => !one.IsNamespaceDeclaration).Select(one => one.Value)
                .Concat(element.HasElements ? [] : element.Value.Split(',', ' '))).Except(["", "on-air", "no"]),
            value => Assert.Contains(AsInJson(value), json));

        static string AsInJson(string value) =>
            value.StartsWith("2026", StringComparison.Ordinal) ? $"{Samples.At(value).UtcDateTime:s}Z"
            : value is "PT20M" or "PT21M" ? $"T08:{value[2..4]}:00Z"
            : value.StartsWith("PT", StringComparison.Ordinal) ? $":{System.Xml.XmlConvert.ToTimeSpan(value).TotalSeconds}"
            : value.ToUpperInvariant();
    }

    [Fact]
    public void Xmltv_has_channels_and_programmes_of_both_standards()
    {
        XElement tv = XElement.Parse(Show("--xmltv", Spi, Flo).Output);
        XElement first = tv.Element("programme");

        Assert.Equal(
            ["0.d301.1001.de0.dab.radiodns.org", "101.flo", "102.flo", "103.flo"],
            tv.Elements("channel").Attributes("id").Select(id => id.Value));
        Assert.Equal(
            ("20260301090000 +0100", "20260301100000 +0100", "Tidevand", "da", ".6."),
            (first.Attribute("start").Value, first.Attribute("stop").Value, first.Element("title").Value,
                first.Element("language").Value, first.Element("episode-num").Value));
    }

    [Fact]
    public void Split_service_has_a_channel_for_each_bearer()
    {
        XElement tv = XElement.Parse(Show("split-SI.xml split-PI.xml --xmltv").Output);

        Assert.Equal(
            [("Alpha (DAB)", "Match on DAB"), ("Alpha (FM 91.3)", "Talk on FM")],
            tv.Elements("channel").Select(channel => (channel.Value, tv.Elements("programme")
                .Single(programme => programme.Attribute("channel").Value == channel.Attribute("id").Value).Value)));
    }

    [Fact]
    public void Xmltv_without_programmes_is_not_written()
    {
        Call call = Show("two-SI.xml --xmltv");

        Assert.Equal((1, ""), (call.ExitCode, call.Output));
    }

    [Fact]
    public void Logos_are_saved_by_service_and_size()
    {
        Show("carousel.pkt", "--logos", _temp.PathOf("logos"));

        Assert.Equal(
            ["Alpha_32x32.png", "Beta_32x32.png"], Directory.GetFiles(_temp.PathOf("logos")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Logo_in_a_folder_goes_only_to_the_service_whose_address_ends_like_its_path()
    {
        Directory.CreateDirectory(_temp.PathOf("in/1"));
        File.WriteAllBytes(_temp.PathOf("in/1/logo.jpg"), Hex.Bytes("FFD8 FFE0 0004 0000 FFC0 0011 08 00F0 0140"));
        _temp.Write("in/SI.xml", Samples.Si(Service("Süd/1", 1) + Service("Nord", 2)));

        Show("", _temp.PathOf("in"), "--logos", _temp.PathOf("out"));

        Assert.Equal(["Süd-1_320x240.jpg"], Directory.GetFiles(_temp.PathOf("out")).Select(Path.GetFileName));

        static string Service(string name, int number) => Samples.Service(
            name, $"<mediaDescription><multimedia url='http://example.org/{number}/logo.jpg'/></mediaDescription>");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Week_is_fetched_and_listed()
    {
        using var dns = new NameServer();
        using var web = new WebServer();
        dns.AddAlias("0.d301.1001.de0.dab.radiodns.org", "coast.test");
        dns.AddServer("_radioepg._tcp.coast.test", 0, web.Port);
        web.Serve("/radiodns/spi/3.1/SI.xml", Samples.Si(Samples.Service("Harbour", Samples.Bearer(Samples.Harbour))));
        Enumerable.Range(1, 9).ToList()
            .ForEach(day => web.Serve($"/radiodns/spi/3.1/dab/de0/1001/d301/0/2026030{day}_PI.xml", Samples.Pi(
            Samples.Programme("Day", $"2026-03-0{day}T08:00:00Z") + Samples.Programme("Night", $"2026-03-0{day}T23:00:00Z"))));

        Call call = Show($"--online --allow-local --days 7 --json --bearer {Samples.Harbour} --dns {dns.EndPoint}");

        Assert.Equal((14, 8), (call.Events("programme").Count, web.Requests.Count));
    }

    [Theory]
    [InlineData("--xmltv --json", "cannot be combined")]
    [InlineData("--days 7", "needs --online")]
    [InlineData("--online --days 15", "from 1 to 14")]
    [InlineData("--html -", "is not a file name")]
    public void Wrong_call_is_explained(string options, string cause)
    {
        Call call = Show(options, Spi);

        Assert.Equal(2, call.ExitCode);
        Assert.Contains(cause, call.Error);
    }
}
