namespace Receiver.Messages.Content;

/// <summary>The kinds of vehicle that the applications' tables tell apart.</summary>
public enum VehicleKind
{
    /// <summary>A passenger car.</summary>
    Car,

    /// <summary>A passenger car that is a taxi.</summary>
    Taxi,

    /// <summary>A light goods vehicle.</summary>
    Van,

    /// <summary>A heavy goods vehicle.</summary>
    Lorry,

    /// <summary>A bus or coach.</summary>
    Bus,

    /// <summary>A motor home.</summary>
    Camper,

    /// <summary>A motorcycle or moped.</summary>
    Motorcycle,

    /// <summary>A pedal cycle.</summary>
    Bicycle,
}

/// <summary>What drives a vehicle.</summary>
public enum Fuel
{
    /// <summary>Petrol of any grade.</summary>
    Petrol,

    /// <summary>Diesel.</summary>
    Diesel,

    /// <summary>Liquefied petroleum gas.</summary>
    Lpg,

    /// <summary>A battery.</summary>
    Electric,

    /// <summary>Hydrogen.</summary>
    Hydrogen,

    /// <summary>Alcohol.</summary>
    Alcohol,
}

/// <summary>The vehicle that a question is about. A condition on a value left null gives <see cref="Answer.Maybe"/>.</summary>
public sealed class Vehicle
{
    /// <summary>A car unless it is set.</summary>
    public VehicleKind Kind { get; init; }

    /// <summary>What drives it.</summary>
    public Fuel? Fuel { get; init; }

    /// <summary>With its load and trailer.</summary>
    public int? WeightKilograms { get; init; }

    /// <summary>Of the axle that carries most.</summary>
    public int? AxleLoadKilograms { get; init; }

    /// <summary>With its trailer.</summary>
    public int? LengthCentimetres { get; init; }

    /// <summary>At its widest.</summary>
    public int? WidthCentimetres { get; init; }

    /// <summary>With its load.</summary>
    public int? HeightCentimetres { get; init; }

    /// <summary>The driver included.</summary>
    public int? Persons { get; init; }

    /// <summary>Whether it tows a trailer or a caravan.</summary>
    public bool HasTrailer { get; init; }

    /// <summary>Whether its load is hazardous.</summary>
    public bool CarriesDangerousGoods { get; init; }

    /// <summary>All the groups of table pki003 that its users belong to, such as 7 for registered disabled users.</summary>
    public IReadOnlyCollection<int> UserTypes { get; init; } = [];
}
