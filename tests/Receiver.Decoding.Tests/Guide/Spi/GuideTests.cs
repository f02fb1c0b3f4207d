using Receiver.Guide.Spi;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class GuideTests
{
    private static readonly string Services = Si(Service("Harbour", Bearer(Harbour)) + Service("Hills", Bearer("fm:de0.d302.*")));
    private static readonly string Day = Scope("2026-03-01T00:00:00Z", "2026-03-02T00:00:00Z");

    private static IEnumerable<string> Names(SpiGuide guide, int service = 0) =>
        guide.View.Services[service].Programmes.Select(p => p.Name);

    [Theory]
    [InlineData("2026-03-28T21:59:59Z", null, "Late")]
    [InlineData("2026-03-28T22:00:00Z", "Late", "Night")]
    [InlineData("2026-03-29T08:30:00+09:00", "Late", "Night")]
    [InlineData("2026-03-29T00:00:00Z", "Night", "Dawn")]
    [InlineData("2026-03-29T02:59:00Z", "Night", "Dawn")]
    [InlineData("2026-03-29T03:00:00Z", "Dawn", null)]
    [InlineData("2026-03-29T04:00:00Z", null, null)]
    public void Now_and_next_hold_across_midnight_and_a_change_of_zone(string time, string now, string next)
    {
        GuideService service = GuideOf(
            Pi(Scope("2026-03-29T00:00:00+01:00", "2026-03-30T00:00:00+02:00")
                + Programme("Dawn", "2026-03-29T05:00:00+02:00") + Programme("Night", "2026-03-29T01:00:00+01:00", "PT3H")),
            Pi(Scope("2026-03-28T00:00:00+01:00", "2026-03-29T00:00:00+01:00")
                + Programme("Late", "2026-03-28T23:00:00+01:00", "PT2H")),
            Services).View.Services[0];

        Assert.Equal((now, next), (service.Now(At(time))?.Name, service.Next(At(time))?.Name));
    }

    [Fact]
    public void Newer_schedule_replaces_its_scope_in_whichever_order_they_come()
    {
        string old = Pi(Programme("A", "2026-03-01T08:00:00Z") + Programme("Kept", "2026-03-02T00:00:00Z"), "version='1'")
            .Replace("'1'><p", $"'1'>{Day}<p");
        string fresh = Pi(Day + Programme("B", "2026-03-01T09:00:00Z"), "version='2'");

        Assert.Equal(["B", "Kept"], Names(GuideOf(Services, old, fresh)));
        Assert.Equal(["B", "Kept"], Names(GuideOf(fresh, old, Services)));
        Assert.Equal(["Kept"], Names(GuideOf(Services, old, Pi(Day, "version='2'"))));
    }

    [Fact]
    public void Documents_given_twice_count_once()
    {
        string schedule = Pi(Programme("A", "2026-03-01T08:00:00Z", bearers: Bearer(Harbour)));

        SpiGuide guide = GuideOf(Services, schedule, Services, schedule);

        Assert.Equal(["Harbour", "Hills"], guide.View.Services.Select(service => service.Name));
        Assert.Equal(["A"], Names(guide));
    }

    [Fact]
    public void Regional_services_that_share_a_stream_stay_apart()
    {
        string stream = Bearer("http://example.org/live");

        SpiGuide guide =
            GuideOf(Si(Service("North", Bearer(Harbour) + stream)), Si(Service("South", Bearer("amss:000001") + stream)));

        Assert.Equal(["North", "South"], guide.View.Services.Select(service => service.Name));
    }

    [Fact]
    public void Programme_whose_repeats_would_take_too_long_to_list_is_left_out()
    {
        string times = string.Concat(Enumerable.Repeat("<time time='2026-03-01T08:00:00Z' duration='PT1M'/>", 5000));

        Assert.Contains(
            "512 MB", GuideOf(Pi(Programme("A", "2026-03-01T08:00:00Z", bearers: times))).View.Warnings.Single().Message);
    }

    [Fact]
    public void Schedule_finds_its_service_by_scope_or_file_name_and_otherwise_stands_alone()
    {
        var guide = new SpiGuide(
        [
            Load(Services),
            Load(Pi(Programme("Named", "2026-03-01T08:00:00Z")), "20260301_e0.1001.d301.0_PI.xml"),
            Load(Pi(Day.Replace(Harbour, "fm:de0.d302.09130") + Programme("Scoped", "2026-03-01T08:00:00Z"))),
            Load(Pi(Programme("Stray", "2026-03-01T08:00:00Z"), "originator='Elsewhere'")),
        ]);

        Assert.Equal([("Harbour", "Named"), ("Hills", "Scoped"), ("Elsewhere", "Stray")],
            guide.View.Services.Select(s => (s.Name, s.Programmes.Single().Name)));
    }

    [Fact]
    public void Repeats_events_and_groups_are_resolved()
    {
        SpiGuide guide = GuideOf(DocumentTests.Everything("SI"), DocumentTests.Everything("PI"));
        GuideService service = guide.View.Services.Single();
        var repeat = (SpiShowing)service.Programmes[1].Detail;

        Assert.Equal(["Tidevand", "Tidevand", "Sendepause"], Names(guide));
        Assert.Equal([(At("2026-03-01T20:20Z"), "fm:de0.d301.09130")],
            repeat.Events.Select(part => (part.Start, $"{part.Bearers[0].Id}")));
        Assert.Equal(["Tides", "The sea"], guide.GroupsOf(repeat.Programme).Select(group => group.Name()));
        Assert.Equal(["Nordsender"], guide.GroupsOf(service).Select(group => group.Name()));
    }

    [Theory]
    [InlineData("2026-03-01T09:59:59Z", false, false)]
    [InlineData("2026-03-01T10:00:00Z", true, false)]
    [InlineData("2026-03-02T02:00:00Z", true, true)]
    [InlineData("2026-03-08T10:00:01Z", false, false)]
    public void On_demand_content_is_offered_and_fetched_in_its_windows(string time, bool offered, bool acquirable)
    {
        SpiGuide guide = GuideOf(DocumentTests.Everything("PI"));

        Assert.Equal(offered, guide.OnDemand(guide.View.Services[0], At(time)).Any());
        Assert.Equal(acquirable, guide.Documents[0].Schedules[0].Programmes[0].OnDemand[0].CanAcquire(At(time)));
    }

    [Fact]
    public void Schedule_for_more_showings_than_the_limit_is_left_out_with_a_warning()
    {
        IEnumerable<string> ids = Enumerable.Range(0, 1001).Select(i => $"drm:{i:x6}");
        string scope = Day.Replace("</scope>", string.Concat(ids.Select(id => $"<serviceScope id='{id}'/>")) + "</scope>");

        SpiGuide guide = GuideOf(
            Si(string.Concat(ids.Select(id => Service("A", Bearer(id))))),
            Pi(scope + string.Concat(Enumerable.Repeat(Programme("P", "2026-03-01T08:00:00Z"), 1000))));

        Assert.Contains("more than 1000000 showings", guide.View.Warnings.Single().Message);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Memory_grows_in_proportion_to_the_programmes()
    {
        Allocated(100);

        Assert.InRange((double)Allocated(10_000) / Allocated(1000), 8, 12);

        static long Allocated(int programmes)
        {
            byte[] bytes = Encoder.Streams.SpiSchedules.Create(programmes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(programmes, new SpiGuide([SpiDocument.Load(bytes, "a.xml")]).View.Services[0].Programmes.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
