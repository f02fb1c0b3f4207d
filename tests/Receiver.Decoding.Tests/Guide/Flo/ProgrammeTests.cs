using Receiver.Guide.Flo;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

public class ProgrammeTests
{
    private static string Stored(int subtype, string more = "") =>
        Service(1, $"<service_type><non_real_time non_real_time_subtype='{subtype}'/></service_type>{more}");

    private static string Clip(int id, long start, long seconds, string more = "") =>
        Title(
            $"C{id}", start, seconds,
            $"<non_realtime_presentation presentation_reference='{id}' presentation_duration='5'/>{more}");

    private static string Window(long start, long end, string content, string attributes = "") =>
        $"<contact_window service_reference='1' contact_window_start='{start}' contact_window_end='{end}' {attributes}>"
        + $"{content}</contact_window>";

    private static string Sold(string content) =>
        $"<content_retailer_specific_info content_retailer_reference='1'>{content}</content_retailer_specific_info>";

    private static string NowAndNext(FloView view) =>
        $"{string.Join(' ', view.Now(view.Services[0]).Select(showing => showing.Name))}/{view.Next(view.Services[0])?.Name}";

    [Theory]
    [InlineData(99, "/A")]
    [InlineData(100, "A/Flash")]
    [InlineData(155, "Flash/Open")]
    [InlineData(160, "A/Open")]
    [InlineData(200, "/Open")]
    [InlineData(999, "Open/B")]
    [InlineData(1100, "/Last")]
    [InlineData(4_000_000_000, "Last/")]
    public void Now_and_next_are_the_same_in_both_views(long time, string expected)
    {
        FloView view = new Network().Services(Service(1))
            .Block(0, Title("B", 1000, 100), Title("A", 100, 100), Title("Flash", 150, 10), Title("Open", 300, 0), Title(
                "Last", 2000, 0))
            .For(seconds: time);
        GuideService common = view.ToServiceGuide().Services.Single();

        Assert.Equal(expected, NowAndNext(view));
        Assert.Equal(expected, $"{common.Now(Time(time))?.Name}/{common.Next(Time(time))?.Name}");
    }

    [Fact]
    public void Titles_are_shown_without_a_service_definition()
    {
        FloView view = new Network().Block(0, Title("A", 0, 9, service: 7)).For();

        Assert.Equal(("Service 7", "A/"), (view.Services[0].Name, NowAndNext(view)));
    }

    [Theory]
    [InlineData(0, "Old")]
    [InlineData(60, "New")]
    public void Block_that_covers_the_time_decides_between_copies(long time, string name) =>
        Assert.Equal(name, new Network().Block(0, Title("Old", 0, 99)).Block(60, Title("New", 0, 99))
            .At(time).Titles.Single().Texts[0].Name);

    [Theory]
    [InlineData("<flo:loi_id>3</flo:loi_id>", 3, "No: blacked out in local area 3")]
    [InlineData("<flo:woi_id>9</flo:woi_id>", 3, "No: blacked out in wide area 9")]
    [InlineData("<flo:loi_id>9</flo:loi_id>", 3, "Yes")]
    [InlineData("<flo:loi_id>3</flo:loi_id>", null, "Unknown: blacked out in local area 3, and the local area is not given")]
    [InlineData("", null, "Yes")]
    public void Blackout_bars_a_title_in_its_areas_only(string areas, int? loi, string expected)
    {
        FloView view =
            Selling(Package(1, Tiers(1)), Tier(1, [1]), Channel(1)).Block(0, Title("A", 0, 9, $"<blackout>{areas}</blackout>"))
            .For(Holding(1) with { LoiId = (ushort?)loi, WoiId = 9 });

        Assert.StartsWith(expected, view.Now(view.Listing(1))[0].MayUse.Said());
    }

    [Theory]
    [InlineData(0, "Branded", FloOutcome.No)]
    [InlineData(1, "Branded", FloOutcome.Yes)]
    [InlineData(2, "Ticket", FloOutcome.Yes)]
    [InlineData(3, "Ticket", FloOutcome.Yes)]
    public void Title_looks_as_the_channel_or_event_through_which_it_is_reached(int held, string name, FloOutcome outcome)
    {
        FloView view =
            Selling(Package(1, Tiers(1)), Package(2, Each("event_reference", 70000)), Package(3), Tier(1, [1]), Channel(1))
            .Block(0, Title("Match", 0, 9, Sold(
                $"<event_info event_id='70000'>{Each("package_reference", 3)}{Text("mpg", "Ticket")}</event_info>"
                + $"<channel_specific_info channel_reference='1'>{Text("mpg", "Branded")}</channel_specific_info>")))
            .For(Holding(held));

        FloShowing showing = view.Now(view.Listing(1)).Single();

        Assert.Equal((name, outcome), (showing.Name, showing.MayUse.Outcome));
        Assert.Equal(("Ticket", held >= 2), (view.Events.Single().Name, view.Events[0].MayUse.Outcome == FloOutcome.Yes));
        Assert.Equal("Match/", NowAndNext(view));
    }

    [Fact]
    public void Text_for_one_retailers_channel_leaves_the_others_alone()
    {
        FloView view = new Network().Retailer(1, Channel(1), Channel(2, 1)).Retailer(2, Channel(1, weight: 3))
            .Block(0, Title("Match", 0, 9,
                Sold($"<channel_specific_info channel_reference='1'>{Text("mpg", "Branded")}</channel_specific_info>"))).For();

        Assert.Equal(["Branded", "Match", "Match"], view.Channels.Select(channel => view.Now(channel)[0].Name));
    }

    [Theory]
    [InlineData(0, 50, "/C1")]
    [InlineData(0, 100, "C1/C2")]
    [InlineData(0, 250, "/C2")]
    [InlineData(1, 5, "/C1")]
    [InlineData(1, 10, "C1/C2")]
    [InlineData(1, 205, "C2/C3")]
    [InlineData(1, 9000, "C3/")]
    [InlineData(2, 205, "C1 C2/C3")]
    [InlineData(2, 9000, "C2 C3/")]
    public void Subtype_says_which_stored_presentations_may_be_opened(int subtype, long time, string expected) => Assert.Equal(
        expected,
        NowAndNext(new Network()
            .Services(Stored(subtype, "<multi_presentation_view_record maximum_cache_depth='2' maximum_presentation_size='9'/>"))
            .Block(
                0, Clip(1, 100, 100), Clip(2, 300, 100), Clip(3, 500, 100), Window(0, 10, Each("presentation_reference", 1)),
                Window(200, 290, Each("presentation_reference", 2), "contact_duration='5'"),
                Window(400, 410, Each("presentation_reference", 3)))
            .For(seconds: time)));

    [Fact]
    public void What_the_device_has_stored_counts_before_the_windows()
    {
        FloView view = new Network().Services(Stored(1))
            .Block(0, Clip(1, 0, 0), Clip(2, 0, 0), Clip(3, 0, 0), Window(0, 1, Each("presentation_reference", 3)))
            .For(new() { DownloadedPresentationIds = [2, 1] }, 5);

        Assert.Equal(
            ["Yes", "No: the service keeps only its latest download", "No: it has not been downloaded"],
            view.Schedule(view.Services[0])
                .Select(showing => showing.MayUse.Outcome == FloOutcome.Yes ? "Yes" : showing.MayUse.Said()));
    }

    [Fact]
    public void Contact_window_gives_each_file_its_own_type_or_that_of_the_bearer_flow()
    {
        Network network = new Network()
            .Services(
                Stored(1, "<flow_record flow_id='1' routing_type='5' mime_type='x/y'/>"
                    + "<flow_record flow_id='2' routing_type='4' mime_type='video/mp4'/>"))
            .Block(0, Window(
                10, 20,
                "<presentation_reference file_transport_id='3'>9</presentation_reference>"
                + "<file_info file_transport_id='1' mime_type='image/png'/><file_info file_transport_id='2'/>"));

        Assert.Equal([new(1, "image/png"), new(2, "video/mp4"), new(3, "video/mp4")], network.For().Downloads.Single().Files);
        Assert.Equal((false, true), (network.For(seconds: 9).Downloads[0].IsOpen, network.For(seconds: 10).Downloads[0].IsOpen));
        Assert.Empty(network.For(seconds: 20).Downloads);
    }

    [Theory]
    [InlineData(0, FloOutcome.No)]
    [InlineData(1, FloOutcome.Yes)]
    [InlineData(2, FloOutcome.Yes)]
    public void Download_is_of_use_through_a_channel_or_an_event(int held, FloOutcome expected) => Assert.Equal(
        expected,
        new Network().Services(Stored(0))
            .Retailer(1, Package(1, Tiers(1)), Package(2, Each("event_reference", 5)), Tier(1, [1]), Channel(1))
            .Block(0, Clip(1, 100, 50, Sold("<event_info event_id='5'/>")), Window(10, 20, Each("presentation_reference", 1)))
            .For(Holding(held)).Downloads.Single().MayUse.Outcome);
}
