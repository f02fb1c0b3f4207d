using static Receiver.Messages.Content.Answers;

namespace Receiver.Messages.Content;

/// <summary>What a car park offers one vehicle at one time. Live values count only until the message expires.</summary>
public sealed class ParkingOffer
{
    private const int EntryHours = 1;
    private const int MaximumStayTime = 3;
    private const int ReservationRequired = 4;
    private const int VehicleEntrance = 1;
    private const int VehicleExitAndEntrance = 4;

    private static readonly string[] GroupFields = ["vehicleType", "userType", "fuelType"];

    private readonly ParkingSite _site;
    private readonly Vehicle _vehicle;
    private readonly DateTime _clock;

    internal ParkingOffer(ParkingSite site, Vehicle vehicle, DateTimeOffset time)
    {
        (_site, _vehicle, _clock) = (site, vehicle, time.DateTime);
        if (!site.HasExpiredAt(time))
        {
            Element[] groups = [.. site.CurrentGroups.Where(IsSurelyFor).OrderByDescending(Exactness)];
            AvailableSpaces = groups.Max(group => group["availableSpaces"].Int32) ?? site.AvailableSpaces;
            Code? own = groups.Select(group => group["fillState"].Code).FirstOrDefault(state => state?.Value > 0);
            FillState = StateAdmits(site.FillState) == Answer.No ? site.FillState : own ?? site.FillState;
        }

        IsOpen = All(Not(IsBanned()), Fits(), IsWithinEntryHours(), StateAdmits(FillState));
        NeedsReservation = site.Reservability.Number == ReservationRequired;
        MaximumStay = Hours(MaximumStayTime).Where(IsSurelyFor).OrderByDescending(Exactness)
            .Where(hours => Period.Includes(hours["openingHoursInfo"], _clock) != Answer.No)
            .Select(hours => Period.LengthOf(hours["openingHoursInfo"])).FirstOrDefault();
        Prices =
        [
            .. from price in site.Description["pricingPayment"].Items
               let applies = All(GroupOf(price), Period.Includes(price["time"], _clock))
               where applies != Answer.No && price["feeType"].Exists
               orderby applies descending, Exactness(price) descending
               select new ParkingPrice(price, applies),
        ];
    }

    /// <summary>Whether bans, size limits, entry hours and the site's state let the vehicle in. A full site is open.</summary>
    public Answer IsOpen { get; }

    /// <summary>The prices that apply or may apply. Sure ones come first, and among them those for the narrowest group.</summary>
    public IReadOnlyList<ParkingPrice> Prices { get; }

    /// <summary>The free spaces of the vehicle's group, or without such a figure of the whole site.</summary>
    public int? AvailableSpaces { get; }

    /// <summary>Table pki012, for the vehicle's group or else for the whole site; 1 is full.</summary>
    public Code? FillState { get; }

    /// <summary>How long the vehicle may stay.</summary>
    public TimeSpan? MaximumStay { get; }

    /// <summary>Whether a space must be reserved.</summary>
    public bool NeedsReservation { get; }

    // Table pki012.
    private static Answer StateAdmits(Code? state) => state?.Value switch
    {
        null or <= 3 => Answer.Yes,
        4 or 5 => Answer.No,
        _ => Answer.Maybe,
    };

    // A user's privilege outweighs a rule for a type of vehicle. Code 1 is "all users".
    private static int Exactness(Element component) =>
        (component["userType"].Number > 1 ? 2 : 0) + (component["vehicleType"].Exists ? 1 : 0);

    private static Answer IsWithin(int? size, Element limit) => limit.Exists ? Not(IsGreater(size, limit.Number)) : Answer.Yes;

    private Answer GroupOf(Element component) => _vehicle.IsInParkingGroup(component);

    private bool IsSurelyFor(Element component) => GroupOf(component) == Answer.Yes;

    private IEnumerable<Element> Hours(int type) =>
        _site.Description["openingHours"].Items.Where(hours => hours["openingHoursType"].Number == type);

    // A permission lifts only a ban on the same matter: a permit for disabled users does not let LPG in.
    private Answer IsBanned()
    {
        Element[] rules = [.. _site.Specification["informationFor"].Items];
        Answer IsExempt(Element ban) => Any(rules
            .Where(rule => rule["prohibited"].Number == 0 && GroupFields.All(name => !ban[name].Exists || rule[name].Exists))
            .Where(rule => GroupFields.Any(name => rule[name].Number > 1 && rule[name].Number != ban[name].Number))
            .Select(GroupOf));
        return Any(rules.Select(rule =>
            rule.IsUndecoded ? Answer.Maybe : rule["prohibited"].IsSet ? All(GroupOf(rule), Not(IsExempt(rule))) : Answer.No));
    }

    private Answer Fits()
    {
        Element limits = _site.Specification["sizeRestrictions"];
        IEnumerable<Answer> entrances =
            from gate in _site.Specification["gateInfo"].Items
            where gate["gateType"].Number is VehicleEntrance or VehicleExitAndEntrance
            select All(
                IsWithin(_vehicle.WidthCentimetres, gate["gateWidth"]), IsWithin(_vehicle.HeightCentimetres, gate["gateHeight"]));
        return All(
            IsWithin(_vehicle.LengthCentimetres, limits["maxLength"]), IsWithin(_vehicle.WidthCentimetres, limits["maxWidth"]),
            IsWithin(_vehicle.HeightCentimetres, limits["maxHeight"]), IsWithin(_vehicle.WeightKilograms, limits["maxWeight"]),
            Any(entrances.DefaultIfEmpty(Answer.Yes)));
    }

    // Hours for the vehicle's type replace the general ones, and hours for its users add to them.
    private Answer IsWithinEntryHours()
    {
        Element[] hours = [.. Hours(EntryHours).Where(entry => GroupOf(entry) != Answer.No)];
        if (hours.Length == 0)
        {
            bool isInUse = FillState?.Value > 0 || AvailableSpaces > 0;
            return isInUse && !Hours(EntryHours).Any() ? Answer.Yes : Answer.Maybe;
        }

        bool hasOwnHours = hours.Any(entry => Exactness(entry) == 1 && IsSurelyFor(entry));
        return Any(hours.Where(entry => !hasOwnHours || Exactness(entry) > 0)
            .Select(entry => All(GroupOf(entry), Period.Includes(entry["openingHoursInfo"], _clock))));
    }
}

/// <summary>One fee of a car park.</summary>
public sealed class ParkingPrice
{
    private readonly Element _price;

    internal ParkingPrice(Element price, Answer applies) => (_price, Applies) = (price, applies);

    /// <summary>Whether the fee is surely for the vehicle and the time that were asked about, or only may be.</summary>
    public Answer Applies { get; }

    /// <summary>Table pki022, such as "first hour price".</summary>
    public Code FeeType => _price["feeType"].Code!.Value;

    /// <summary>In <see cref="Currency"/>.</summary>
    public float Amount => _price["amount"].Float ?? 0;

    /// <summary>Table typ003, whose words are ISO 4217 codes.</summary>
    public Code Currency => _price["currencyType"].Code!.Value;

    /// <summary>The length of time that the fee names, such as the 20 minutes of an additional fee.</summary>
    public TimeSpan? Duration => Period.LengthOf(_price["time"]);

    /// <summary>The fee in English, with its times and its group.</summary>
    public override string ToString() => ParkingText.Price(_price);
}
