using Receiver.Guide.Flo;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

public class ChannelTests
{
    private const string Links = "<url_record><subscribed_url><url>in</url><description>d</description></subscribed_url>"
        + "<unsubscribed_url><url>out</url><description>d</description></unsubscribed_url></url_record>";

    [Fact]
    public void Tier_exclusion_wins_over_every_package_until_its_own_is_given_up()
    {
        Network network = Selling(
            Package(1, Tiers(1)), Package(2, Tiers(2)), Tier(1, [1, 2]), Tier(2, [3], [2]), Channel(1), Channel(2), Channel(3));

        Assert.Equal(("S1 S2", "S1 S3"), (network.For(Holding(1)).Usable(), network.For(Holding(1, 2)).Usable()));
        Assert.Equal("No: it is shut out by P2 (1:2), which is subscribed", network.For(Holding(1, 2)).Listing(2).MayUse.Said());
    }

    [Fact]
    public void Barred_channel_names_a_package_that_is_still_open() => Assert.Equal(
        "No: it is in P2 (1:2), which is not subscribed",
        Selling(Package(1, Tiers(1) + Traits(marks: "<closed/>")), Package(2, Tiers(1)), Tier(1, [1]), Channel(1)).For()
            .Listing(1).MayUse.Said());

    [Fact]
    public void Package_opens_nothing_outside_its_area_but_another_may()
    {
        Network network = Selling(
            Package(1, Tiers(1) + "<available_areas><flo:woi_id>7</flo:woi_id></available_areas>"), Package(2, Tiers(1)),
            Tier(1, [1]), Channel(1));

        Assert.Equal(
            "No: P1 (1:1) is available only in wide area 7", network.For(Holding(1) with { WoiId = 8 }).Listing(1).MayUse.Said());
        Assert.Equal("S1", network.For(Holding(1, 2) with { WoiId = 8 }).Usable());
    }

    [Fact]
    public void Channel_needs_its_service_to_exist_and_to_be_in_the_area()
    {
        FloView view = new Network().Services(Service(1, "<available_areas><flo:loi_id>3</flo:loi_id></available_areas>"))
            .Retailer(1, Package(1, Tiers(1)), Tier(1, [1, 2]), Channel(1), Channel(2)).For(Holding(1) with { LoiId = 4 });

        Assert.Equal("No: the service is available only in local area 3", view.Listing(1).MayUse.Said());
        Assert.Equal("No: the network does not define service 2", view.Listing(2).MayUse.Said());
    }

    [Fact]
    public void User_can_hide_only_an_excludable_channel()
    {
        FloView view = Selling(Package(1, Tiers(1)), Tier(1, [1, 2]), Channel(1), Channel(2, attributes: "excludability=''"))
            .For(Holding(1) with { HiddenChannels = [(1, 1), (1, 2)] });

        Assert.Equal("S1", view.Usable());
        Assert.Contains("does not let the user hide it", view.Listing(1).MayUse.Said());
    }

    [Theory]
    [InlineData("en", "Brand", null)]
    [InlineData("DE-ch", "Dienst", "Text")]
    [InlineData("it", "Marque", null)]
    [InlineData(null, "Dienst", "Text")]
    public void Channel_replaces_the_services_text_language_by_language(string language, string name, string description)
    {
        const string Described = "<description>Text</description>";
        FloListing channel = new Network()
            .Services(
                $"<service_record service_id='1'>{Text("service", "Base", "en", Described)}"
                + $"{Text("service", "Dienst", "de", Described)}</service_record>")
            .Retailer(
                1, Package(1, Tiers(1), attributes: "default_language='de'"), Tier(1, [1]),
                Channel(1, 1, Text("channel", "Brand") + Text("channel", "Marque", "fr"), attributes: "default_language='fr'"))
            .For(new() { Language = language }).Listing(1);

        Assert.Equal((name, description), (channel.Name, channel.Text.Description));
    }

    [Fact]
    public void Exact_language_wins_over_another_country() =>
        Assert.Equal("en-US", Languages.Choose(["en", "en-GB", "en-US"], ["EN-us"]));

    [Fact]
    public void Text_without_a_name_takes_that_of_the_service() => Assert.Equal(
        "S1",
        Selling(Channel(
            1, 1, "<channel_language_specific_data xml:lang='en'><description>d</description></channel_language_specific_data>"))
            .For().Listing(1).Text.Name);

    [Fact]
    public void Subscribers_and_others_get_their_own_links()
    {
        Network network = Selling(Package(1, Tiers(1)), Tier(1, [1]), Channel(1, 1, Text("channel", "C", more: Links)))
            .Block(
                0,
                $"<mpg_title_record service_reference='1' mpg_title_start_time='0' mpg_title_duration='9'>"
                + $"{Text("mpg_title", "T", more: Links)}</mpg_title_record>");

        foreach ((FloView view, string url) in new[] { (network.For(), "out"), (network.For(Holding(1)), "in") })
        {
            Assert.Equal((url, url), (view.Listing(1).Links.Single().Url, view.Now(view.Listing(1))[0].Links.Single().Url));
        }
    }

    [Theory]
    [InlineData("de", new uint[] { 1, 2, 4 })]
    [InlineData("it", new uint[] { 1, 3, 4 })]
    public void Sound_is_in_the_users_language_or_else_the_default(string language, uint[] flows) => Assert.Equal(
        flows,
        new Network().Services(Service(
            1,
            "<flow_record flow_id='1' routing_type='1'/><flow_record flow_id='2' routing_type='2' xml:lang='de'/>"
            + "<flow_record flow_id='3' routing_type='2' xml:lang='en'/><flow_record flow_id='4' routing_type='3' xml:lang='en'/>",
            attributes: "default_language='en'")).For(new() { Language = language }).Services[0].Flows.Select(flow => flow.Id));
}
