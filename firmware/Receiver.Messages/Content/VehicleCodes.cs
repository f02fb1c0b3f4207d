using static Receiver.Messages.Content.Answers;
using static Receiver.Messages.Content.VehicleKind;

namespace Receiver.Messages.Content;

/// <summary>Whether a code covers a vehicle. An absent code covers all, and one that we cannot judge may.</summary>
internal static class VehicleCodes
{
    /// <summary>Table tec009.</summary>
    public static Answer IsOfEventType(this Vehicle vehicle, Element code) => code.Number switch
    {
        null => Answer.Yes,
        1 => vehicle.IsCar(),
        2 => vehicle.IsLorry(),
        3 => vehicle.Is(Bus),
        4 => vehicle.Is(Taxi),
        5 => Answer.No,
        6 => vehicle.Is(Motorcycle),
        7 => Of(vehicle.HasTrailer),
        8 => Not(vehicle.Is(Bicycle)),
        9 => Of(vehicle.CarriesDangerousGoods),
        10 => vehicle.MayBe(Lorry),
        11 => vehicle.Is(Lorry),
        _ => Answer.Maybe,
    };

    /// <summary>Table tec007.</summary>
    public static Answer Meets(this Vehicle vehicle, Element type, long? value) => type.Number switch
    {
        1 => IsGreater(value, vehicle.WidthCentimetres),
        2 => IsGreater(vehicle.WidthCentimetres, value),
        3 => IsGreater(value, vehicle.HeightCentimetres),
        4 => IsGreater(vehicle.HeightCentimetres, value),
        5 => IsGreater(value, vehicle.WeightKilograms),
        6 => IsGreater(vehicle.WeightKilograms, value),
        9 => Of(vehicle.HasTrailer),
        10 => All(Of(vehicle.HasTrailer), Answer.Maybe),
        11 => IsGreater(value, vehicle.Persons),
        12 => IsGreater(vehicle.Persons, value),
        15 => IsGreater(value, vehicle.LengthCentimetres),
        16 => IsGreater(vehicle.LengthCentimetres, value),
        17 => IsGreater(value, vehicle.AxleLoadKilograms),
        18 => IsGreater(vehicle.AxleLoadKilograms, value),
        23 => vehicle.Uses(Fuel.Petrol),
        24 => vehicle.Uses(Fuel.Diesel),
        25 => vehicle.Uses(Fuel.Lpg),
        _ => Answer.Maybe,
    };

    /// <summary>Table tfp001.</summary>
    public static Answer IsOfFlowClass(this Vehicle vehicle, Element code) => code.Number switch
    {
        null => Answer.Yes,
        1 => vehicle.IsCar(),
        2 => vehicle.IsLorry(),
        3 => vehicle.Is(Van),
        4 => vehicle.Is(Lorry),
        5 => vehicle.Is(Bus),
        6 or 9 => vehicle.MayBe(Lorry),
        10 => Of(vehicle.HasTrailer),
        12 => vehicle.Is(Motorcycle),
        13 => vehicle.Is(Taxi),
        14 => Of(vehicle.CarriesDangerousGoods),
        15 => vehicle.Is(Bicycle),
        16 => Not(vehicle.Is(Bicycle)),
        _ => Answer.Maybe,
    };

    /// <summary>Table tfp002. How many persons make a high occupancy differs from road to road.</summary>
    public static Answer HasCredentials(this Vehicle vehicle, Element code) => code.Number switch
    {
        null => Answer.Yes,
        1 when vehicle.Persons == 1 => Answer.No,
        2 => Of(vehicle.UserTypes.Any(type => type is 7 or 9)),
        _ => Answer.Maybe,
    };

    /// <summary>Whether a PKI component's vehicle type, user type and fuel type all cover the vehicle.</summary>
    public static Answer IsInParkingGroup(this Vehicle vehicle, Element component) => All(
        vehicle.IsOfParkingType(component["vehicleType"]),
        vehicle.HasUsers(component["userType"]),
        vehicle.UsesParkingFuel(component["fuelType"]));

    // Table pki001.
    private static Answer IsOfParkingType(this Vehicle vehicle, Element code) => code.Number switch
    {
        null => Answer.Yes,
        1 or 19 => vehicle.IsCar(),
        2 => vehicle.Is(Van),
        3 => vehicle.Is(Lorry),
        4 => vehicle.Is(Bicycle),
        5 => Of(vehicle.HasTrailer),
        6 => vehicle.MayBe(Van, Lorry, Bus, Camper),
        7 => vehicle.MayBe(Van, Bus),
        8 => vehicle.Is(Taxi),
        9 => vehicle.Is(Motorcycle),
        10 or 11 => vehicle.MayBe(Car, Taxi),
        12 => vehicle.Is(Camper),
        13 => All(vehicle.IsCar(), Of(vehicle.HasTrailer)),
        14 => All(vehicle.IsCar(), Of(vehicle.HasTrailer), Answer.Maybe),
        15 => All(vehicle.Is(Van), Of(vehicle.HasTrailer)),
        16 => All(vehicle.Is(Lorry), Of(vehicle.HasTrailer)),
        17 or 18 => vehicle.MayBe(Motorcycle),
        20 => vehicle.IsLorry(),
        21 => vehicle.Is(Bus),
        _ => Answer.Maybe,
    };

    // Table pki003.
    private static Answer HasUsers(this Vehicle vehicle, Element code) => code.Code switch
    {
        null or { Value: 1 } => Answer.Yes,
        { Value: int type } when vehicle.UserTypes.Contains(type) => Answer.Yes,
        { Value: 0 } or { Word: null } => Answer.Maybe,
        _ => Answer.No,
    };

    // Table pki004.
    private static Answer UsesParkingFuel(this Vehicle vehicle, Element code) => code.Number switch
    {
        null or 1 => Answer.Yes,
        2 or 3 or 6 or 7 or 11 => All(vehicle.Uses(Fuel.Petrol), Answer.Maybe),
        4 => vehicle.Uses(Fuel.Diesel),
        5 => vehicle.Uses(Fuel.Lpg),
        8 => vehicle.Uses(Fuel.Hydrogen),
        9 => vehicle.Uses(Fuel.Electric),
        10 => vehicle.Uses(Fuel.Alcohol),
        _ => Answer.Maybe,
    };

    private static Answer IsCar(this Vehicle vehicle) => Any(vehicle.Is(Car), vehicle.Is(Taxi), vehicle.MayBe(Van, Camper));

    private static Answer IsLorry(this Vehicle vehicle) => Any(vehicle.Is(Lorry), vehicle.MayBe(Van));

    private static Answer Is(this Vehicle vehicle, VehicleKind kind) => Of(vehicle.Kind == kind);

    private static Answer MayBe(this Vehicle vehicle, params VehicleKind[] kinds) =>
        kinds.Contains(vehicle.Kind) ? Answer.Maybe : Answer.No;

    private static Answer Uses(this Vehicle vehicle, Fuel fuel) => Of(vehicle.Fuel == null ? null : vehicle.Fuel == fuel);
}
