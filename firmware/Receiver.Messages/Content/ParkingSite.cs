namespace Receiver.Messages.Content;

/// <summary>A PKI message.</summary>
public sealed class ParkingSite : MessageContent
{
    internal ParkingSite(Element root)
        : base(root)
    {
    }

    public IReadOnlyList<LocalText> Name => Description["parkingInfo"]["parkingName"].Texts;

    public IReadOnlyList<LocalText> Address => Description["parkingInfo"]["parkingAddress"].Texts;

    /// <summary>Table pki002.</summary>
    public Code? Type => Specification["parkingType"].Code;

    public int? Capacity => Specification["parkingCapacity"].Int32;

    public int? MaxHeightCentimetres => Specification["sizeRestrictions"]["maxHeight"].Int32;

    public int? AvailableSpaces => Current("availableSpaces").Int32;

    public int? OccupancyPercent => Current("parkingOccupancy").Int32;

    /// <summary>Table pki012; 1 is full.</summary>
    public Code? FillState => Current("fillState").Code;

    /// <summary>Table pki021.</summary>
    public Code? Tendency => Current("tendency").Code;

    /// <summary>Table pki020.</summary>
    public IReadOnlyList<Code> Advice => [.. Root["advice"].Items.Select(advice => advice["adviceText"].Code).OfType<Code>()];

    internal Element Description => Root["parkingSiteDescription"];

    private Element Specification => Description["parkingSpecification"];

    internal override IEnumerable<SidePlace> SidePlaces() =>
        Specification["gateInfo"].Items.Select(gate => new SidePlace("gate", new Location(gate["parkingLocation"]), ""));

    // A site that has no location of its own is where its gates are.
    private protected override Location ReadLocation() =>
        Root["parkingLocation"].Exists
            ? new(Root["parkingLocation"])
            : new(Specification["gateInfo"].Items.Select(gate => gate["parkingLocation"]));

    private Element Current(string name) =>
        Root.AllMembers().Where(member => member.Field.Name == "currentCapacity").Select(member => member[name])
            .FirstOrDefault(value => value.Exists);
}
