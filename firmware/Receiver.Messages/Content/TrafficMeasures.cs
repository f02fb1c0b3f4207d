using Receiver.Core.Text;

namespace Receiver.Messages.Content;

/// <summary>One piece of advice, or one ban, in a traffic event.</summary>
public sealed class TrafficAdvice
{
    private readonly Element _advice;

    internal TrafficAdvice(Element advice) => _advice = advice;

    /// <summary>Table tec005.</summary>
    public Code? Code => _advice["adviceCode"].Code;

    /// <summary>From the table that <see cref="Code"/> selects.</summary>
    public Code? SubCode => _advice["subAdviceCode"].Code;

    /// <summary>The sender's own words.</summary>
    public IReadOnlyList<LocalText> FreeText => _advice["freeText"].Texts;

    /// <summary>The groups that it is for; empty if it is for all that the event is for.</summary>
    public IReadOnlyList<VehicleGroup> Vehicles => VehicleGroup.Of(_advice);

    /// <summary>Whether it is for this vehicle, given that the event is.</summary>
    public Answer AppliesTo(Vehicle vehicle) => VehicleGroup.Cover(_advice, vehicle);

    /// <summary>The advice and its vehicles in English, safe to print on a terminal.</summary>
    public override string ToString() => TextDecoder.Printable(EventText.Advice(_advice));
}

/// <summary>A temporary speed limit on one stretch of a traffic event.</summary>
public sealed class SpeedLimit
{
    private readonly Element _limit;
    private readonly Element _section;

    internal SpeedLimit(Element limit, Element section) => (_limit, _section) = (limit, section);

    /// <summary>The number on the sign, in km/h unless <see cref="IsInMph"/>.</summary>
    public int Value => _section["speedLimitValue"].Int32 ?? 0;

    /// <summary>The limit on a wet road, if it differs.</summary>
    public int? ValueWhenWet => _section["speedLimitValueWet"].Int32;

    /// <summary>Whether the values are miles an hour.</summary>
    public bool IsInMph => _limit["unitIsMPH"].IsSet;

    /// <summary>The length of the stretch.</summary>
    public int? LengthMetres => _section["speedLimitLength"].Int32;

    /// <summary>The groups that it is for; empty if it is for all that the event is for.</summary>
    public IReadOnlyList<VehicleGroup> Vehicles => VehicleGroup.Of(_limit);

    /// <summary>Whether it is for this vehicle, given that the event is.</summary>
    public Answer AppliesTo(Vehicle vehicle) => VehicleGroup.Cover(_limit, vehicle);

    /// <summary>The limit, its unit and its vehicles in English.</summary>
    public override string ToString() => EventText.SpeedLimit(_limit, [_section]);
}
