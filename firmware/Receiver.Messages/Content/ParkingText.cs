using static Receiver.Messages.Content.Phrases;
using static System.FormattableString;

namespace Receiver.Messages.Content;

/// <summary>A car park in English.</summary>
internal static class ParkingText
{
    private const string Prices = "Prices";
    private const string Hours = "Opening hours";

    /// <summary>The state of the site, and all that could keep a driver out at any hour.</summary>
    public static string Of(ParkingSite site) => Of(site, Qualified(NameOf(site), KindOf(site)));

    public static Brief Briefly(ParkingSite site, TimeZoneInfo zone) => new(
        NameOf(site), Join("; ", Of(site, null), KindOf(site)),
        Further(site, zone).OrderBy(detail => detail.Topic is not (Prices or Hours)));

    /// <summary>A line for each group, forecast, opening time, price, gate and facility.</summary>
    public static IEnumerable<Detail> Further(ParkingSite site, TimeZoneInfo zone) =>
    [
        new(First(site.Address), "Address"),
        .. Detail.About("Spaces", [
            Say("counted at ", TimeText.Of(site.Current("timestampDataAquisition").Time, zone)),
            .. site.CurrentGroups.Select(SpacesFor),
            .. Rules(site).Where(rule => !IsBan(rule) && !(IsPermission(rule) && Rules(site).Any(IsBan))).Select(Rule),
            .. site.Root["expectedCapacity"].Items.Select(Forecast),
        ]),
        .. Detail.About(Hours, site.Description["openingHours"].Items.Select(hours => Join(
            " ", Narrowing(hours["openingHoursType"], "hours"), TimeText.Period(hours["openingHoursInfo"]), Group(hours)))),
        .. Detail.About(Prices, site.Description["pricingPayment"].Items
            .Select(price => Qualified(Price(price), price["paymentDetails"].Items.Select(Payment)))),
        .. Detail.About("Gates", site.Specification["gateInfo"].Items.Select(Gate)),
        .. Detail.About("Facilities", site.Description["facilities"].Items.Select(Facilities)),
        .. Detail.About("Events", site.Description["parkingForEvent"].Items.Select(Event)),
    ];

    public static string Price(Element price) => Join(
        " ", Known(price["feeType"]) ?? "fee", Invariant($"{price["amount"].Float:0.00#}"),
        Narrowing(price["currencyType"], "currency"), Say("(", TimeText.Period(price["time"]), ")"), Group(price));

    public static string Gate(Element gate) => Join(
        ", ",
        Join(" ", Known(gate["gateType"]) ?? "gate", Quoted(gate["gateName"])),
        First(gate["street"].Texts),
        Say("", Size(gate["gateHeight"].Number), " high"),
        Say("", Size(gate["gateWidth"].Number), " wide"));

    private static string Of(ParkingSite site, string? name)
    {
        // The spaces of a closed site are empty, but not free.
        string? spaces = site.State != MessageState.Closed && site.AvailableSpaces is int free
            ? $"{free}{Say(" of ", site.Capacity)} {((site.Capacity ?? free) == 1 ? "space" : "spaces")} free"
            : Count(site.Capacity, "space");
        Element limits = site.Specification["sizeRestrictions"];
        string state = Join(
            ", ", Known(site.Current("fillState")), spaces, Say("", site.OccupancyPercent, " % occupied"),
            Known(site.Current("tendency")), Say("wait ", TimeText.Period(site.Current("waitingTime"))),
            Known(site.Reservability));
        return Join(
            "; ",
            Join(": ", name, state),
            Join("; ", Rules(site).Where(IsBan).Select(ban => $"prohibited {Group(ban) ?? "for all"}")),
            Join(
                ", ",
                Say("height up to ", Size(limits["maxHeight"].Number)), Say("width up to ", Size(limits["maxWidth"].Number)),
                Say("length up to ", Size(limits["maxLength"].Number)), Say("weight up to ", Weight(limits["maxWeight"].Number))),
            Join("; ", Rules(site).Any(IsBan) ? Rules(site).Where(IsPermission).Select(Rule) : []),
            Join(", ", site.Root["advice"].Items.Select(advice => Known(advice["adviceText"]))));
    }

    private static string NameOf(ParkingSite site) => First(site.Name) ?? "car park";

    private static string KindOf(ParkingSite site) =>
        Join(", ", Known(site.Specification["parkingType"]), Known(site.Specification["parkingTerm"]));

    private static IEnumerable<Element> Rules(ParkingSite site) => site.Specification["informationFor"].Items;

    private static bool IsBan(Element rule) => rule["prohibited"].IsSet;

    private static bool IsPermission(Element rule) => rule["prohibited"].Number == 0;

    private static string Rule(Element rule) => Qualified(
        Join(" ", IsPermission(rule) ? "allowed" : "spaces", Group(rule)),
        Count(rule["parkingCapacity"].Number, "space"),
        Known(rule["parkingTerm"]));

    private static string? Group(Element component) => Say("for ", Join(
        " with ",
        Join(" in ", Narrowing(component["userType"], "users"), Narrowing(component["vehicleType"], "vehicles")),
        Say("", Narrowing(component["fuelType"], "kind of"), " fuel")));

    // Without a number or a state, the component says that the group has spaces (7.2.4.1).
    private static string SpacesFor(Element group) => Join(
        ": ",
        Join(" ", Narrowing(group["userType"], "users"), Narrowing(group["vehicleType"], "vehicles")),
        Join(" ", Known(group["fillState"]), Say("", group["availableSpaces"].Number, " free")) is { Length: > 0 } state
            ? state
            : "spaces available");

    private static string Forecast(Element expected) => Join(
        ": ",
        Join(" ", "expected", TimeText.Period(expected["time"])),
        Qualified(
            Join(" ", Known(expected["expectedStatus"]), Say("", expected["expectedSpaces"].Number, " free")),
            expected["expectedCapacityFor"].Items.Select(SpacesFor)));

    private static string Payment(Element payment) => Join(
        " ",
        Say("pay by ", Known(payment["method"])),
        Join("/", payment["acceptedBrand"].Items.Select(brand => brand.Text)),
        Say("in ", Join("/", payment["currencyType"].Items.Select(Known))));

    private static string? Facilities(Element facilities)
    {
        string features = Join(
            ", ",
            [
                .. facilities["availableFeatures"].Items.Select(Known), Known(facilities["parkingGuidanceType"]),
                Say("security: ", Known(facilities["securityType"])), Say("supervision: ", Known(facilities["supervisionType"])),
            ]);
        return features == "" ? null : Qualified(features, TimeText.Period(facilities["operationHours"]), Group(facilities));
    }

    private static string? Event(Element served) => Say("serves ", Join(
        " at ",
        Join(" ", Known(served["eventType"]), Quoted(served["eventDescription"])),
        Join(" ", Known(served["siteType"]), Quoted(served["siteName"]))));
}
