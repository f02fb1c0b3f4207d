namespace Receiver.Messages.Content;

/// <summary>A reference into a TMC location table. Receiver.Maps reads such tables and finds the place.</summary>
public sealed class TmcLocation
{
    internal TmcLocation(Element tmc, Ramps ramps) => (Element, Ramps) = (tmc, ramps);

    /// <summary>The table's country, one hexadecimal digit. Several countries share each.</summary>
    public int CountryCode => Element["countryCode"].Int32 ?? 0;

    /// <summary>Tells apart the countries that share a <see cref="CountryCode"/>.</summary>
    public int? ExtendedCountryCode => Element["extendedCountryCode"].Int32;

    /// <summary>Which of the country's tables is meant.</summary>
    public int TableNumber => Element["locationTableNumber"].Int32 ?? 0;

    /// <summary>The code of the primary location, which is the downstream end.</summary>
    public int LocationId => Element["locationID"].Int32 ?? 0;

    /// <summary>Whether the extent follows the table's positive direction. Traffic flows the other way.</summary>
    public bool IsPositiveDirection => Element["direction"].IsSet;

    /// <summary>Whether the message is for the other carriageway too.</summary>
    public bool IsBothDirections => Element["bothDirections"].IsSet;

    /// <summary>The number of steps from the primary location to the upstream end.</summary>
    public int Extent => Element["extent"].Int32 ?? 0;

    internal Ramps Ramps { get; }

    internal Element Element { get; }

    /// <summary>The reference of a container, or null. An extended one (ETL) says more than a plain one beside it.</summary>
    internal static TmcLocation? In(Element container)
    {
        Element Member(string name) => container.AllMembers().FirstOrDefault(member => member.Field.Name == name);
        Element junction = Member("etl")["tmcExitEntryLocation"];
        Ramps ramps = junction["exitEntryInformation"].Items.Aggregate(
            Ramps.None, (all, ramp) => all | (ramp["isExitOrEntry"].IsSet ? Ramps.Exit : Ramps.Entry));
        Element tmc =
            Array.Find([junction["tmcLocation"], Member("etl")["tmcLocation"], Member("tmc")], tmc => tmc["locationID"].Exists);
        return tmc.Exists ? new TmcLocation(tmc, ramps) : null;
    }
}
