using Receiver.Guide.Spi;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class JoiningTests
{
    private const string Hills = "dab:de0.1001.d302.0";
    private const string Fm = "fm:de0.d301.09130";
    private const string Stream = "http://example.org/live";
    private const string Eight = "2026-03-01T08:00:00Z";
    private const string Offer = $"<onDemand><presentationTime duration='PT1H'/><bearer id='{Stream}' cost='1'/></onDemand>";

    private static readonly string Day = DayOf(Harbour);
    private static readonly string One = Si(Service("Harbour", Bearer(Harbour) + Bearer(Fm)));
    private static readonly string Two =
        Si(Service("Harbour", Bearer(Harbour) + Bearer(Stream)) + Service("Hills", Bearer(Hills) + Bearer(Stream)));

    [Fact]
    public void Shared_stream_in_a_scope_does_not_join_the_other_services()
    {
        Assert.Equal("Harbour: A; Hills: ", Shown(Two, Pi(DayOf(Harbour, Stream) + Programme("A", Eight))));
        Assert.Equal(
            "Harbour: ; Hills: ; dab:de0.1001.d303.0: A",
            Shown(Two, Pi(DayOf("dab:de0.1001.d303.0", Stream) + Programme("A", Eight))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Programme_goes_only_to_the_service_on_its_bearer(bool hasScope) =>
        Assert.Equal("Harbour: A; Hills: B", Shown(Two, Pi(
        (hasScope ? DayOf(Harbour, Hills) : "") + Programme("A", Eight, bearers: Bearer(Harbour))
        + Programme("B", Eight, bearers: Bearer(Hills)))));

    [Fact]
    public void Shared_schedule_does_not_make_one_of_two_undescribed_services() => Assert.Equal(
        $"{Harbour}: A,News; {Hills}: B,News",
        Shown(
            Pi(DayOf(Harbour) + Programme("A", Eight)), Pi(DayOf(Hills) + Programme("B", Eight)),
            Pi(DayOf(Harbour, Hills).Replace("01T00", "01T20") + Programme("News", "2026-03-01T21:00:00Z"))));

    [Fact]
    public void Unnamed_schedule_is_the_only_services_unless_something_speaks_against_it()
    {
        (string a, string b) = (Pi(Programme("A", Eight)), Pi(Programme("B", "2026-03-01T08:30:00Z")));

        Assert.Equal("Harbour: A,C", Shown(One, a, a, Pi(Programme("C", "2026-03-01T09:00:00Z"))));
        Assert.Equal("Harbour: ; a.xml: A; a.xml: B", Shown(One, a, b, a));
        Assert.Equal("Harbour: A; a.xml: B", Shown(One, Pi(Day + Programme("A", Eight)), b));
        Assert.Equal(
            "Harbour: ; Other: A", Shown(Edition(One, "originator='Own'"), Pi(Programme("A", Eight), "originator='Other'")));
    }

    [Fact]
    public void Word_in_the_file_name_finds_the_service_or_keeps_its_days_together() => Assert.Equal(
        "Harbour: ; Hills: A; Lakes: B,C",
        Shown(new SpiGuide(
        [
            Load(Two), Load(Pi(Programme("A", Eight)), "in/20260301_hills_PI.xml"),
            Load(Pi(Programme("B", Eight)), "20260301_Lakes_PI.xml"),
            Load(Pi(Programme("C", "2026-03-02T08:00:00Z")), "20260302_Lakes_PI.xml"),
        ])));

    [Fact]
    public void Services_on_one_bearer_have_ids_of_their_own()
    {
        Assert.Equal(
            [Harbour, $"{Harbour}#2", Fm],
            GuideOf(
                Si(Service("A", Bearer(Harbour)) + Service("B", Bearer(Harbour)) + Service("C", Bearer(Harbour) + Bearer(Fm))))
                .View.Services.Select(service => service.Id));
        Assert.Equal("Harbour: ; Hills: ", Shown(One, Si(Service("Hills", Bearer(Hills) + Bearer(Fm)))));
    }

    [Fact]
    public void Newer_edition_withdraws_services_and_bearers_but_not_those_of_others()
    {
        string newer = Edition(Si(Service("Harbour", Bearer(Harbour))), "version='2'");

        Assert.Equal("Harbour: ", Shown(Two, newer));
        Assert.Empty(GuideOf(Two, newer).Match(BearerUri.Parse(Stream)));
        Assert.Equal("Harbour: ; Hills: ", Shown(Edition(Two, "originator='Other'"), newer));
        Assert.Equal("Harbour: ; Hills: ", Shown(Two.Replace(Hills, "dab:de0.1002.d302.0"), newer));
    }

    [Fact]
    public void Newer_schedule_without_times_in_its_scope_replaces_what_it_spans()
    {
        const string Scope = $"<scope><serviceScope id='{Harbour}'/></scope>";

        Assert.Equal("Harbour: Long,C", Shown(
            One, Pi(Scope + Programme("Long", Eight, "PT2H"), "version='2'"),
            Pi(Scope + Programme("A", Eight) + Programme("B", "2026-03-01T09:00:00Z") + Programme("C", "2026-03-01T10:00:00Z"))));
    }

    [Fact]
    public void Offers_go_when_a_newer_schedule_no_longer_has_them()
    {
        string live = Pi(Day + Programme("Live", Eight, content: Offer));
        string library = Pi(Day + Podcast("One") + Podcast("Two"));

        Assert.Equal(["Live", "One", "Two"], Offered(live, library));
        Assert.Equal(["One", "Two"], Offered(live, library, Pi(Day + Programme("Live", Eight), "version='2'")));
        Assert.Equal(["Live", "Two"], Offered(live, library, Pi(Day + Podcast("Two"), "version='2'")));
        Assert.Empty(Offered(live, library, Pi(Day, "version='2'")));

        static string Podcast(string name) =>
            $"<programme id='crid://a/{name}'><mediumName>{name}</mediumName>{Offer}</programme>";

        static IEnumerable<string> Offered(params string[] schedules) => GuideOf([One, .. schedules]) is var guide
            ? guide.OnDemand(guide.View.Services[0], At(Eight)).Select(programme => programme.Name()).Order()
            : [];
    }

    [Fact]
    public void Schedule_that_is_not_understood_deletes_nothing() => Assert.Equal("Harbour: A", Shown(
        One, Pi(Day + Programme("A", Eight)), Pi(Day + "<programme xmlns='urn:other'/>", "version='2'")));

    [Fact]
    public void Newer_edition_withdraws_programme_groups()
    {
        Assert.Equal(["A"], GuideOf(Groups(2, "A"), Groups(1, "A", "B")).ProgrammeGroups.Select(group => group.Name()));

        static string Groups(int version, params string[] names) => $"<epg><programmeGroups version='{version}'>"
            + string.Concat(
                names.Select(name => $"<programmeGroup id='crid://a/{name}'><mediumName>{name}</mediumName></programmeGroup>"))
            + "</programmeGroups></epg>";
    }

    [Theory]
    [InlineData("08:10", Fm, "Long", $"{Harbour} {Fm}")]
    [InlineData("09:10", Fm, "Local", Fm)]
    [InlineData("09:10", Harbour, "Long", Harbour)]
    public void Bearer_that_opts_out_for_a_while_is_followed_apart(string time, string heard, string now, string followed)
    {
        GuideService service = GuideOf(
            One, Pi(Day + Programme("Local", "2026-03-01T09:00:00Z", bearers: Bearer(Fm))),
            Pi(Day + Programme("Long", Eight, "PT3H")))
            .View.Services.Single();
        (DateTimeOffset at, BearerUri bearer) = (At($"2026-03-01T{time}Z"), BearerUri.Parse(heard));

        Assert.Equal(now, BearerChoice.NowOn(service, at, bearer).Name);
        Assert.Equal(followed, string.Join(' ', BearerChoice.BearersAt(service, at, bearer).Select(one => one.Id)));
    }

    private static string DayOf(params string[] ids) => "<scope startTime='2026-03-01T00:00:00Z' stopTime='2026-03-02T00:00:00Z'>"
        + string.Concat(ids.Select(id => $"<serviceScope id='{id}'/>")) + "</scope>";

    private static string Edition(string si, string attributes) => si.Replace("><services>", $"{attributes}><services>");

    private static string Shown(params string[] documents) => Shown(GuideOf(documents));

    private static string Shown(SpiGuide guide) => string.Join(
        "; ",
        guide.View.Services.Select(service => $"{service.Name}: {string.Join(',', service.Programmes.Select(one => one.Name))}"));
}
