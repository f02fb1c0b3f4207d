using Receiver.Guide.Flo;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

/// <summary>The structures that ARIB STD-B51 describes beside its figures, with names of our own.</summary>
public class WorkedExampleTests
{
    private static readonly string[] Ladder =
        ["Free", "Small", "Medium", "Large", "AllPlus", "PlusA", "PlusB", "PlusC", "AllTop", "TopA", "TopB", "TopC"];

    // 4.1.4.6.3: a free root, three rival levels, and two layers of add-ons, each a bundle against its three parts.
    [Theory]
    [InlineData("", "Small Medium Large")]
    [InlineData("Large", "")]
    [InlineData("Medium", "AllTop TopA TopB TopC")]
    [InlineData("Small", "AllPlus PlusA PlusB PlusC")]
    [InlineData("Small AllPlus", "AllTop TopA TopB TopC")]
    [InlineData("Small PlusA", "PlusB PlusC AllTop TopA TopB TopC")]
    [InlineData("Small PlusB PlusC", "PlusA AllTop TopA TopB TopC")]
    [InlineData("Small PlusC AllTop", "PlusA PlusB")]
    [InlineData("Medium TopB", "TopA TopC")]
    public void Ladder_of_packages_offers_what_the_subscriptions_allow(string held, string onSale)
    {
        int[] plus = [2, 4, 5, 6, 7];
        Network network = Selling(
            Rung(0, Traits(marks: "<auto_subscribe/>")),
            Rung(1, Traits([0], [2, 3])), Rung(2, Traits([0], [3])), Rung(3, Traits([0])),
            Rung(4, Traits([1], [5, 6, 7])), Rung(5, Traits([1])), Rung(6, Traits([1])), Rung(7, Traits([1])),
            Rung(8, Traits(plus, [9, 10, 11])), Rung(9, Traits(plus)), Rung(10, Traits(plus)), Rung(11, Traits(plus)));

        FloView view = network.For(
            Holding([.. held.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => Ladder.IndexOf(name))]));

        Assert.Equal((onSale, $"Free {held}".Trim()), (view.OnSale(), view.Held()));
        Assert.Empty(network.Warnings.Concat(network.At().Check()));

        static string Rung(int id, string traits) => Package(id, traits, Ladder[id]);
    }

    // 4.1.4, figure 4-2: each operator has its package and its brand on one service, and both sell a package for a small group.
    [Theory]
    [InlineData(1, 1, "North Abroad", "NorthArena Tennis Soap Comedy")]
    [InlineData(2, 2, "South Abroad", "SouthArena Tennis Soap Comedy")]
    [InlineData(1, 3, "North Abroad", "Tennis Comedy Village")]
    [InlineData(2, 3, "South Abroad", "Tennis Comedy Village")]
    public void Branded_packages_follow_the_provider_and_open_their_own_channels(
        ushort provider, int package, string onSale, string usable)
    {
        Network network = new Network()
            .Common(Provider(1, 1), Provider(2, 1))
            .Services(
                Service(1, name: "Arena"), Service(3, name: "Tennis"), Service(4, name: "Soap"), Service(5, name: "Comedy"),
                Service(6, name: "Village"))
            .Retailer(
                1,
                Package(1, Tiers(1, 3, 4) + Each("bcs_provider_id", 1), "North"),
                Package(2, Tiers(2, 3, 4) + Each("bcs_provider_id", 2), "South"),
                Package(3, Tiers(3, 5), "Abroad"),
                Tier(1, [1]), Tier(2, [2]), Tier(3, [3]), Tier(4, [4, 5]), Tier(5, [5, 6]),
                Channel(1, 1, Text("channel", "NorthArena")), Channel(2, 1, Text("channel", "SouthArena")),
                Channel(3), Channel(4), Channel(5), Channel(6));

        Assert.Equal(onSale, network.For(new() { ProviderIds = [provider] }).OnSale());
        Assert.Equal(usable, network.For(Holding(package) with { ProviderIds = [provider] }).Usable());
    }

    // 4.1.4.1.
    [Fact]
    public void Redefining_a_tier_takes_a_service_out_of_every_package()
    {
        string[] rest = [Package(1, Tiers(1)), Package(2, Tiers(1)), Channel(1), Channel(2)];
        Network network = Selling([Tier(1, [1, 2]), .. rest]);
        Assert.Equal("S1 S2", network.For(Holding(2)).Usable());

        network.Message("marketplace_content_retailer", "content_retailer_id='1' version='2'", [Tier(1, [2]), .. rest]);

        Assert.Equal(("S2", "S2"), (network.For(Holding(1)).Usable(), network.For(Holding(2)).Usable()));
    }

    // 4.1.4.4: retailers number their weights within blocks that they have agreed on.
    [Fact]
    public void Weights_order_the_packages_and_channels_of_all_retailers_in_one_list()
    {
        FloView view = new Network()
            .Retailer(1, Package(1, weight: 2001), Package(2, weight: 2000), Channel(1, weight: 30), Channel(2, weight: 10))
            .Retailer(2, Package(3, weight: 1000), Channel(3, weight: 20))
            .For();

        Assert.Equal(["P3", "P2", "P1"], view.Packages.Select(offer => offer.Name));
        Assert.Equal([2, 3, 1], view.Channels.Select(listing => (int)listing.Channel.Id));
    }

    // 8.1, figure 8-1.
    [Fact]
    public void Title_that_spans_event_blocks_is_one_title()
    {
        string film = Title("Film", 3000, 5000);
        Network network = new Network().Services(Service(1))
            .Block(7200, film, Title("Late", 8000, 2800)).Block(0, Title("Early", 0, 3000), film).Block(3600, film).Block(10800);

        FloView view = network.For(seconds: 3600);

        Assert.Equal(["Early", "Film", "Late"], view.Schedule(view.Services[0]).Select(showing => showing.Name));
        Assert.Equal(("Film", "Late"), (view.Now(view.Services[0]).Single().Name, view.Next(view.Services[0]).Name));
        Assert.Empty(network.At().Check());
    }
}
