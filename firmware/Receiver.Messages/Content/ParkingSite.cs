namespace Receiver.Messages.Content;

/// <summary>A PKI message. Its members speak of the whole site; <see cref="OfferFor"/> says what holds for one vehicle.</summary>
public sealed class ParkingSite : MessageContent
{
    // Table pki012.
    private const int Closed = 4;
    private const int NoParking = 5;

    internal ParkingSite(Element root)
        : base(root)
    {
    }

    /// <summary>In each language sent.</summary>
    public IReadOnlyList<LocalText> Name => Description["parkingInfo"]["parkingName"].Texts;

    /// <summary>In each language sent.</summary>
    public IReadOnlyList<LocalText> Address => Description["parkingInfo"]["parkingAddress"].Texts;

    /// <summary>Table pki002.</summary>
    public Code? Type => Specification["parkingType"].Code;

    /// <summary>The number of all spaces.</summary>
    public int? Capacity => Specification["parkingCapacity"].Int32;

    /// <summary>The limit of the site. An entrance may be lower.</summary>
    public int? MaxHeightCentimetres => Specification["sizeRestrictions"]["maxHeight"].Int32;

    /// <summary>The free spaces of all groups together.</summary>
    public int? AvailableSpaces => Current("availableSpaces").Int32;

    /// <summary>The share of the spaces that are taken.</summary>
    public int? OccupancyPercent => Current("parkingOccupancy").Int32;

    /// <summary>Table pki012; 1 is full.</summary>
    public Code? FillState => Current("fillState").Code;

    /// <summary>Table pki021.</summary>
    public Code? Tendency => Current("tendency").Code;

    /// <summary>Table pki020.</summary>
    public IReadOnlyList<Code> Advice => [.. Root["advice"].Items.Select(advice => advice["adviceText"].Code).OfType<Code>()];

    internal Element Description => Root["parkingSiteDescription"];

    internal Element Specification => Description["parkingSpecification"];

    internal Element Reservability =>
        Current("reservability").Number > 0 ? Current("reservability") : Specification["reservability"];

    internal IEnumerable<Element> CurrentGroups => Capacities.SelectMany(capacity => capacity["currentCapacityFor"].Items);

    private protected override MessageState OwnState =>
        FillState?.Value is Closed or NoParking ? MessageState.Closed : MessageState.InForce;

    private IEnumerable<Element> Capacities => Root.AllMembers().Where(member => member.Field.Name == "currentCapacity");

    /// <summary>
    /// Whether the site is open to this vehicle, and at what price. Give the time with the offset of the site's own clock,
    /// because opening hours and price periods are sent without a zone.
    /// </summary>
    public ParkingOffer OfferFor(Vehicle vehicle, DateTimeOffset time) => new(this, vehicle, time);

    /// <summary>Whether the vehicle may enter: <see cref="ParkingOffer.IsOpen"/> of <see cref="OfferFor"/>.</summary>
    public override Answer AppliesTo(Vehicle vehicle, DateTimeOffset time) => OfferFor(vehicle, time).IsOpen;

    internal Element Current(string name) => Capacities.Select(member => member[name]).FirstOrDefault(value => value.Exists);

    internal override string Describe(TimeZoneInfo zone) => ParkingText.Of(this);

    internal override IEnumerable<Detail> DescribeFurther(TimeZoneInfo zone) => ParkingText.Further(this, zone);

    internal override Brief DescribeBriefly(TimeZoneInfo zone) => ParkingText.Briefly(this, zone);

    internal override IEnumerable<SidePlace> SidePlaces() => Specification["gateInfo"].Items.Select(gate => new SidePlace(
        "gate", new Location(gate["parkingLocation"]), ParkingText.Gate(gate), gate["gateType"],
        Phrases.First(gate["gateName"].Texts)));

    // A site that has no location of its own is where its gates are.
    private protected override Location ReadLocation() =>
        Root["parkingLocation"].Exists
            ? new(Root["parkingLocation"])
            : new(Specification["gateInfo"].Items.Select(gate => gate["parkingLocation"]));
}
