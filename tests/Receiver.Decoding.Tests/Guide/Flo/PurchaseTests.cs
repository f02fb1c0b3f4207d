using Receiver.Guide.Flo;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

public class PurchaseTests
{
    private const string Auto = "<auto_subscribe/>";
    private const string Areas = "<available_areas><flo:loi_id>5</flo:loi_id><flo:woi_id>7</flo:woi_id></available_areas>";

    [Fact]
    public void Add_on_names_the_parents_that_it_needs_and_the_one_that_is_held()
    {
        Network network = Selling(Package(1), Package(2), Package(3, Traits([1, 2])));

        Assert.Equal("No: it needs a subscription to P1 (1:1) or P2 (1:2)", network.For().Offer(3).MayBuy.Said());
        Assert.Equal(
            "Yes: it is sold through provider 1; it adds to P2 (1:2), which is subscribed",
            network.For(Holding(2)).Offer(3).MayBuy.Said());
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void Exclusion_stated_by_one_package_works_both_ways(int held, int barred) => Assert.Equal(
        $"No: it cannot be held with P{held} (1:{held}), which is subscribed",
        Selling(Package(1, Traits(excludes: [2])), Package(2)).For(Holding(held)).Offer(barred).MayBuy.Said());

    [Fact]
    public void Subscription_with_one_retailer_means_nothing_to_another()
    {
        Network network =
            new Network().Common(Provider(1, 1, 2)).Retailer(1, Package(1)).Retailer(2, Package(1), Package(2, Traits([1])));

        Assert.Equal(FloOutcome.No, network.For(Holding(1)).Offer(2).MayBuy.Outcome);
    }

    [Fact]
    public void Closed_package_takes_nobody_new_and_serves_its_subscribers()
    {
        Network network = Selling(Package(1, Tiers(1) + Traits(marks: "<closed/>")), Tier(1, [1]), Channel(1));

        Assert.Equal("No: it is closed to new subscribers", network.For().Offer(1).MayBuy.Said());
        Assert.Equal("S1", network.For(Holding(1)).Usable());
    }

    [Theory]
    [InlineData("included", 3, FloOutcome.Yes)]
    [InlineData("included", 5, FloOutcome.No)]
    [InlineData("included", null, FloOutcome.Unknown)]
    [InlineData("excluded", 4, FloOutcome.No)]
    [InlineData("excluded", 5, FloOutcome.Yes)]
    [InlineData("excluded", null, FloOutcome.Unknown)]
    public void Device_profile_decides_the_sale_and_the_use(string list, int? profile, FloOutcome expected)
    {
        Network network = Selling(Package(1, Tiers(1) + Each($"{list}_device_profile", 3, 4)), Tier(1, [1]), Channel(1));

        Assert.Equal(expected, network.For(new() { Profile = (ushort?)profile }).Offer(1).MayBuy.Outcome);
        Assert.Equal(expected, network.For(Holding(1) with { Profile = (ushort?)profile }).Listing(1).MayUse.Outcome);
    }

    [Theory]
    [InlineData(5, 1, FloOutcome.Yes, "it is available in local area 5")]
    [InlineData(null, 7, FloOutcome.Yes, "it is available in wide area 7")]
    [InlineData(7, 5, FloOutcome.No, "it is available only in local area 5 and wide area 7")]
    [InlineData(
        1, null, FloOutcome.Unknown, "it is available only in local area 5 and wide area 7, and the wide area is not given")]
    public void Either_kind_of_area_is_enough_and_they_are_never_mixed_up(int? loi, int? woi, FloOutcome expected, string reason)
    {
        FloAnswer answer = Selling(Package(1, Areas)).For(new() { LoiId = (ushort?)loi, WoiId = (ushort?)woi }).Offer(1).MayBuy;

        Assert.Contains(new FloReason(FloRule.Area, expected, reason), answer.Reasons);
    }

    [Theory]
    [InlineData(new ushort[] { 1 }, 2, "Yes: it is sold through provider 1")]
    [InlineData(new ushort[] { 2 }, 2, "No: it is sold only through provider 1")]
    [InlineData(new ushort[] { 2, 1 }, 2, "Yes: it is sold through provider 1")]
    [InlineData(new ushort[] { 3 }, 1, "No: retailer 1 is not carried by provider 3")]
    [InlineData(new ushort[] { 3 }, 2, "No: retailer 1 is not carried by provider 3")]
    [InlineData(new ushort[] { }, 1, "Unknown: it is sold only through provider 1 or provider 2, and the provider is not given")]
    [InlineData(new ushort[] { }, 3, "No: no billing provider sells it for retailer 1")]
    public void Provider_must_carry_the_retailer_and_be_on_the_packages_list(ushort[] providers, int package, string expected)
    {
        Network network = new Network().Common(Provider(1, 1), Provider(2, 1), Provider(3, 2))
            .Retailer(1, Package(1), Package(2, Each("bcs_provider_id", 1, 3)), Package(3, Each("bcs_provider_id", 3)));

        Assert.Equal(expected, network.For(new() { ProviderIds = providers }).Offer(package).MayBuy.Said());
    }

    [Fact]
    public void Provider_need_not_be_given_where_all_agree_but_must_be_known_from_a_message()
    {
        Network network = new Network().Retailer(1, Package(1));
        Assert.Equal(FloOutcome.Unknown, network.For(new() { ProviderIds = [1] }).Offer(1).MayBuy.Outcome);

        Assert.Equal(
            "Yes: every billing provider sells it", network.Common(Provider(1, 1), Provider(2, 1)).For().Offer(1).MayBuy.Said());
    }

    [Fact]
    public void Automatic_subscriptions_follow_their_parents_in_any_order_and_obey_the_rules() => Assert.Equal(
        "P1 P2 P3",
        Selling(
            Package(1, Traits([2], marks: Auto)), Package(2, Traits([3], marks: Auto)),
            Package(3, Traits(excludes: [4], marks: Auto)),
            Package(4, Traits(marks: Auto)), Package(5, Traits(marks: "<closed/>" + Auto)),
            Package(6, Traits(marks: Auto) + Areas))
            .For(new() { LoiId = 1, WoiId = 1 }).Held());

    [Fact]
    public void Users_choice_wins_over_an_automatic_rival() =>
        Assert.Equal("P2", Selling(Package(1, Traits(excludes: [2], marks: Auto)), Package(2)).For(Holding(2)).Held());

    [Fact]
    public void Doubt_about_an_automatic_subscription_reaches_all_that_hangs_on_it()
    {
        Network network = new Network().Common(Provider(1, 1), Provider(2, 1)).Services(Service(1)).Retailer(
            1, Package(1, Tiers(1) + Traits(excludes: [3], marks: Auto) + Each("bcs_provider_id", 1)), Package(2, Traits([1])),
            Package(3),
            Tier(1, [1]), Channel(1));
        const string Perhaps = "P1 (1:1), which may be subscribed automatically, depending on the billing provider";

        FloView view = network.For();

        Assert.Equal($"Unknown: it adds to {Perhaps}", view.Offer(2).MayBuy.Said());
        Assert.Equal($"Unknown: it cannot be held with {Perhaps}", view.Offer(3).MayBuy.Said());
        Assert.Equal($"Unknown: it is in {Perhaps}", view.Listing(1).MayUse.Said());
        Assert.Equal(
            ("P2", "P3"), (network.For(new() { ProviderIds = [1] }).OnSale(), network.For(new() { ProviderIds = [2] }).OnSale()));
    }

    [Theory]
    [InlineData(499, "", FloOutcome.No, FloOutcome.No)]
    [InlineData(500, "", FloOutcome.Yes, FloOutcome.Yes)]
    [InlineData(499, "excludability=''", FloOutcome.Yes, FloOutcome.No)]
    [InlineData(null, "", FloOutcome.Unknown, FloOutcome.Unknown)]
    public void Lack_of_storage_bars_a_package_only_if_the_channel_cannot_be_excluded(
        int? has, string mark, FloOutcome buy, FloOutcome use)
    {
        Network network = new Network().Common(Provider(1, 1))
            .Services(Service(1), Service(
                2, "<capability_requirements><storage_requirement>500</storage_requirement></capability_requirements>"))
            .Retailer(1, Package(1, Tiers(1)), Tier(1, [1, 2]), Channel(1), Channel(2, attributes: mark));

        Assert.Equal(buy, network.For(new() { StorageKB = (uint?)has }).Offer(1).MayBuy.Outcome);
        Assert.Equal(use, network.For(Holding(1) with { StorageKB = (uint?)has }).Listing(2).MayUse.Outcome);
    }

    [Fact]
    public void Only_prices_in_the_devices_currencies_are_offered()
    {
        Network network = Selling(Package(
            1, "<price_method subscription_method='urn:m' currency='EUR' amount='4.99'/>"
            + "<price_method subscription_method='urn:m' currency='SEK' amount='5E1'/>"));

        Assert.Equal([new("urn:m", "SEK", 50)], network.For(new() { Currencies = ["sek"] }).Offer(1).Prices);
        Assert.Equal("No: it is priced only in EUR and SEK", network.For(new() { Currencies = ["JPY"] }).Offer(1).MayBuy.Said());
    }

    [Fact]
    public void Subscriber_learns_that_the_package_was_redefined()
    {
        Network network = Selling(Package(1));

        Assert.Contains(
            "now version 1, not 0", network.For(new() { Subscriptions = [new(1, 1, 0)] }).Offer(1).IsSubscribed.Said());
        Assert.Single(network.For(new() { Subscriptions = [new(1, 1, 1)] }).Offer(1).IsSubscribed.Reasons);
    }

    [Fact]
    public void Every_rule_that_bars_a_package_is_given() => Assert.Equal(
        [FloRule.Closed, FloRule.Parent, FloRule.Area],
        Selling(Package(1, Traits([2], marks: "<closed/>") + Areas)).For(new() { LoiId = 0, WoiId = 0 }).Offer(1).MayBuy.Reasons
            .Select(reason => reason.Rule));

    [Theory]
    [InlineData("<package_characteristics><parent_reference>basic</parent_reference></package_characteristics>")]
    [InlineData("<included_device_profile>70000</included_device_profile>")]
    [InlineData("<bcs_provider_id/>")]
    [InlineData("<available_areas><flo:loi_id>north</flo:loi_id></available_areas>")]
    public void Restriction_that_cannot_be_read_does_not_put_the_package_on_sale(string restriction) =>
        Assert.Equal(FloOutcome.Unknown, Selling(Package(1, restriction)).For().Offer(1).MayBuy.Outcome);

    [Fact]
    public void Cycle_of_parents_is_never_entered_but_serves_those_inside()
    {
        Network network =
            Selling(Package(1, Traits([2], marks: Auto)), Package(2, Traits([1])), Package(3, Traits([3], [3], Auto)));

        Assert.Equal(("", ""), (network.For().Held(), network.For().OnSale()));
        Assert.Equal("P1 P2", network.For(Holding(2)).Held());
        Assert.Equal(3, network.At().Check().Count(warning => warning.Message.Contains("can never be bought")));
    }
}
