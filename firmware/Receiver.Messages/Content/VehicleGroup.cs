using static Receiver.Messages.Content.Phrases;

namespace Receiver.Messages.Content;

/// <summary>A condition on vehicles.</summary>
/// <param name="Type">Table tec007, such as "weight greater than".</param>
/// <param name="Value">Centimetres, kilograms or persons.</param>
public readonly record struct VehicleCondition(Code Type, int? Value)
{
    /// <summary>The condition in English, with its unit.</summary>
    public override string ToString() => Join(" ", Type.ToString(), UnitOf(Type.Value) switch
    {
        "cm" => Size(Value),
        "kg" => Weight(Value),
        _ => Say("", Value),
    });

    internal static string? UnitOf(int? type) => type switch
    {
        (>= 1 and <= 4) or 15 or 16 => "cm",
        5 or 6 or 17 or 18 => "kg",
        _ => null,
    };
}

/// <summary>The vehicles of one type that meet all of some conditions, such as lorries over 7.5 t.</summary>
public sealed class VehicleGroup
{
    private readonly Element _group;

    private VehicleGroup(Element group) => _group = group;

    /// <summary>Table tec009; null for any type.</summary>
    public Code? Type => _group["vehicleType"].Code;

    /// <summary>All of these hold for a vehicle in the group.</summary>
    public IReadOnlyList<VehicleCondition> Conditions =>
    [
        .. Restrictions.Where(item => item["restrictionType"].Exists)
            .Select(item => new VehicleCondition(item["restrictionType"].Code!.Value, item["restrictionValue"].Int32)),
    ];

    internal IEnumerable<Element> Restrictions => _group["restriction"].Items;

    /// <summary>The group in English.</summary>
    public override string ToString() => Qualified(
        Type?.ToString() ?? (_group.IsUndecoded ? "undecodable vehicles" : "vehicles"),
        Conditions.Select(condition => condition.ToString()));

    /// <summary>The groups to which a TEC component is restricted. None means all vehicles.</summary>
    internal static VehicleGroup[] Of(Element component) =>
        [.. component["vehicleRestriction"].Items.Select(group => new VehicleGroup(group))];

    internal static string? Describe(Element component) =>
        Say("for ", Join(" or ", Of(component).Select(group => group.ToString())));

    internal static Answer Cover(Element component, Vehicle vehicle) =>
        Of(component) is { Length: > 0 } groups ? Answers.Any(groups.Select(group => group.Includes(vehicle))) : Answer.Yes;

    private Answer Includes(Vehicle vehicle) => Answers.All(
    [
        _group.IsUndecoded ? Answer.Maybe : vehicle.IsOfEventType(_group["vehicleType"]),
        .. Restrictions.Select(item => vehicle.Meets(item["restrictionType"], item["restrictionValue"].Number)),
    ]);
}
