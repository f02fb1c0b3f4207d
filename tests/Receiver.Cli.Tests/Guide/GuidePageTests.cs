using System.Text.RegularExpressions;
using Receiver.Guide.Tests.Spi;
using static Receiver.Cli.Tests.GuideCaseTests;

namespace Receiver.Cli.Tests;

/// <summary>What needs no browser. tests/outside/guide.py has the rest.</summary>
public sealed class GuidePageTests : IDisposable
{
    private static readonly string Spi = Repository.PathOf("samples/spi");

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Page_has_the_logos_of_a_carousel_and_marks_what_is_on()
    {
        Show("carousel.pkt", "--html", _temp.PathOf("a.html"));
        string page = File.ReadAllText(_temp.PathOf("a.html"));

        Assert.Equal((2, 2), (page.Split("url(data:image/png;base64,").Length - 1, page.Split("<mark>Now").Length - 1));
        Assert.Contains("<time>21:00–22:00</time>", page);
    }

    [Fact]
    public void Page_loses_no_programme_when_summer_time_ends()
    {
        string[] starts =
            ["24T12:00+02", "25T00:10+02", "25T12:00+01", "25T13:00+01", "25T23:30+01", "26T00:00+01", "26T09:00+09"];
        string file = _temp.Write("a.xml", Samples.Pi(
            string.Concat(starts.Select(start => Samples.Programme($"At{start}", $"2026-10-{start}", "PT20M")))));

        Show("", file, "--html", _temp.PathOf("a.html"));

        Assert.Equal(starts, Found(File.ReadAllText(_temp.PathOf("a.html")), ">At([^<]+)</b>").Order());
    }

    [Fact]
    public void Page_escapes_text_and_links_only_to_the_web()
    {
        string file = _temp.Write("a.xml", Samples.Si(Samples.Service("A", "<longName>&lt;b \"</longName>"
            + "<link uri='javascript:go()'/><link uri='https://example.org/a'/>" + Samples.Bearer("javascript:go()"))));

        Show("", file, "--html", _temp.PathOf("a.html"));
        string page = File.ReadAllText(_temp.PathOf("a.html"));

        Assert.Contains("<title>&lt;b &quot;</title>", page);
        Assert.Equal(["https://example.org/a"], Found(page, "href=\"([^#\"]+)\""));
    }

    [Fact]
    public void Page_does_not_replace_a_file_of_the_guide()
    {
        string file = _temp.Write("a.xml", File.ReadAllText($"{Spi}/SI.xml"));

        Assert.Equal(1, Show("", file, "--html", file).ExitCode);
        Assert.Equal(File.ReadAllText($"{Spi}/SI.xml"), File.ReadAllText(file));
    }

    [Theory]
    [InlineData("2026-03-29T00:00+01 2026-03-29T07:00+02", "forward from 02:00 to 03:00")]
    [InlineData("2026-10-25T00:00+02 2026-10-25T05:00+01", "back from 03:00 to 02:00")]
    [InlineData("2026-03-29T00:00Z 2026-03-29T07:00+01", "forward from 01:00 to 02:00")]
    [InlineData("2026-03-08T00:00-05 2026-03-08T07:00-04", "forward from 02:00 to 03:00")]
    [InlineData("2026-11-01T00:00-04 2026-11-01T05:00-05", "back from 02:00 to 01:00")]
    public void Change_of_the_clocks_inside_a_long_programme_is_put_at_the_usual_hour(string starts, string change) =>
        Assert.Equal([change], Found(PageOf(starts), "The clocks go ([^,]+),"));

    [Theory]
    [InlineData("2026-03-01T10:00+01 2026-03-01T10:00Z 2026-03-01T12:00+01", "10:00 11:00 12:00")]
    [InlineData("2026-03-01T10:00+01 2026-03-01T11:00+01 2026-03-01T20:00+09", "10:00 11:00 12:00")]
    [InlineData("2026-01-04T10:00+01 2026-07-05T10:00+02", "10:00 10:00")]
    public void Other_offset_is_not_always_a_change_of_the_clocks(string starts, string shown)
    {
        string page = PageOf(starts);

        Assert.DoesNotContain("The clocks go", page);
        Assert.Equal(shown.Split(' '), Found(page, "<summary><time>([0-9:]+)"));
    }

    [Fact]
    public void Programme_is_kept_when_the_clocks_go_back_across_midnight() =>
        Assert.Contains("dir=\"auto\">At2026-03-03T23:30Z</b>", PageOf("2026-03-03T12:00+01 2026-03-03T23:30Z"));

    [Fact]
    public void Service_that_writes_utc_all_year_is_shown_in_the_summer_time_of_the_others()
    {
        string page = PageOf(
            "2026-03-28T12:00Z 2026-03-29T12:00+01 2026-03-30T12:00+01", "2026-03-30T11:00Z 2026-03-31T11:00Z");

        Assert.Equal(["12:00"], Found(page, "<summary><time>([0-9:]+)").Distinct());
    }

    [Fact]
    public void Service_that_reaches_further_shows_a_change_after_the_end_of_the_longest_schedule()
    {
        string page = PageOf(
            "2026-03-28T12:00+01 2026-03-28T13:00+01 2026-03-28T14:00+01", "2026-03-28T12:00+01 2026-03-30T09:00+02");

        Assert.Equal("09:00", Found(page, "<summary><time>([0-9:]+)")[^1]);
    }

    [Fact]
    public void Days_that_are_left_out_are_also_named_on_the_terminal()
    {
        string file = _temp.Write("a.xml", Samples.Pi(Samples.Programme("Test card", "2026-02-27T00:00:00Z", "PT480H")));

        Call call = Show("", file, "--html", _temp.PathOf("a.html"));

        Assert.Equal(0, call.ExitCode);
        Assert.Contains("Left out: 27 February 2026, and 15 March 2026 to 18 March 2026.", call.Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Retailer_alone_makes_a_page_of_its_packages()
    {
        Call call = Show("", Repository.PathOf("samples/flo/retailer.xml"), "--html", _temp.PathOf("a.html"));

        Assert.Equal(0, call.ExitCode);
        Assert.Contains("4.99 EUR monthly", File.ReadAllText(_temp.PathOf("a.html")));
    }

    [Fact]
    public void Guide_without_anything_to_show_makes_no_page()
    {
        Call call = Show("", _temp.Write("a.xml", Samples.Si("")), "--html", _temp.PathOf("a.html"));

        Assert.Equal((1, false), (call.ExitCode, File.Exists(_temp.PathOf("a.html"))));
    }

    private static string[] Found(string page, string pattern) =>
        [.. Regex.Matches(page, pattern).Select(match => match.Groups[1].Value)];

    /// <param name="services">For each service, the starts of its programmes.</param>
    private string PageOf(params string[] services)
    {
        IEnumerable<string> files = services.Select((starts, number) => _temp.Write($"{number}.xml", $"""
            <epg><schedule><scope><serviceScope id="dab:de0.1001.d30{number}.0"/></scope>
            {string.Concat(starts.Split(' ').Select(start => Samples.Programme($"At{start}", start, "PT20M")))}
            </schedule></epg>
            """));
        Show("", [.. files, "--html", _temp.PathOf("a.html")]);
        return File.ReadAllText(_temp.PathOf("a.html"));
    }
}
