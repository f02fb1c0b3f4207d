using Receiver.IO.Files;
using Receiver.Maps.Placing;
using Receiver.Maps.Roads;
using Receiver.Maps.Tables;
using Receiver.Messages.Content;

namespace Receiver.Maps;

/// <summary>What became of a message's TMC reference.</summary>
/// <param name="IsPlaced">Whether <see cref="Location.Road"/> is now set.</param>
/// <param name="Remark">
/// Why it is not, or why the place may be wrong, with the table that is needed. It is the same text for all messages with the
/// same cause, so that they can be counted. Null if all is well or there is no reference.
/// </param>
public readonly record struct Placement(bool IsPlaced, string? Remark);

/// <summary>TMC location tables, which turn the codes in messages into named roads. Any thread may use them.</summary>
public sealed class LocationTables
{
    private readonly List<LocationTable> _tables = [];
    private readonly List<string> _warnings = [];

    private LocationTables()
    {
    }

    /// <summary>What was wrong in the files but did not stop them from being read.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    internal IReadOnlyList<LocationTable> Tables => _tables;

    /// <summary>
    /// Reads every table in these folders or files: in TISA's exchange format, or as Germany's or Finland's CSV list.
    /// </summary>
    /// <exception cref="IOException">A path holds no table, or a faulty one. The message names the file and the
    /// cause.</exception>
    public static LocationTables Load(params IEnumerable<string> paths)
    {
        var tables = new LocationTables();
        foreach (string path in paths)
        {
            try
            {
                tables._tables.AddRange(TableSearch.In(path, tables._warnings.Add));
            }
            catch (Exception error) when (error is InputException || TextFile.IsFileError(error))
            {
                throw new IOException((error as InputException ?? TextFile.Explain(path, error)).Message, error);
            }
        }

        return tables;
    }

    /// <summary>
    /// Looks up the message's TMC reference. If a table has it, the message's <see cref="Location"/> gains a
    /// <see cref="Location.Road"/> and its shape, and its sentence names the road.
    /// </summary>
    public Placement Place(MessageContent content) => Place(content.Location, content as TrafficFlow, null);

    internal static LocationTables Read(TableFolder folder)
    {
        var tables = new LocationTables();
        tables._tables.AddRange(new TableReader(folder, tables._warnings.Add).Read());
        return tables;
    }

    internal Placement Place(Location location, TrafficFlow? flow, RoadNetwork? roads)
    {
        // A warning may have a reference for each of its areas.
        Placement[] all =
            [.. location.Places.Select(place => place.Tmc == null ? default : Place(place, place.Tmc, flow, roads))];
        return new Placement(location.Road != null, all.Select(each => each.Remark).FirstOrDefault(remark => remark != null));
    }

    private Placement Place(LocationContainer place, TmcLocation tmc, TrafficFlow? flow, RoadNetwork? roads)
    {
        Version? edition = EditionOf(tmc);
        LocationTable[] fitting = TablesFor(tmc);
        if (fitting.Length == 0)
        {
            string country = Countries.Describe(tmc.CountryCode, tmc.ExtendedCountryCode, tmc.TableNumber);
            return Unplaced(place, $"needs {NameOf(tmc, edition)}{country}");
        }

        if (fitting.Select(table => table.ExtendedCountryCode).OfType<int>().Distinct().Count() > 1)
        {
            return Unplaced(place, $"several countries have a {NameOf(tmc, null)}, and the sender does not say which");
        }

        LocationTable chosen = fitting.MaxBy(table => (table.Edition == edition && edition != null, table.Edition))!;
        var walk = new ReferenceWalk(chosen, tmc, flow, roads);
        if (walk.Place() is not RoadPlace road)
        {
            return Unplaced(place, edition == null || edition == chosen.Edition
                ? $"the code is not in {NameOf(tmc, chosen.Edition)}"
                : $"needs {NameOf(tmc, edition)}; the code is not in the edition that is loaded");
        }

        place.SetRoad(road);
        if (edition != null && edition != chosen.Edition)
        {
            string loaded = chosen.Edition == null ? "an unknown edition" : $"version {chosen.Edition}";
            return new Placement(true, $"perhaps misplaced: sent for {NameOf(tmc, edition)}, and placed by {loaded}");
        }

        if (chosen.CountryCode != tmc.CountryCode)
        {
            string other = $"{chosen.CountryCode:X}/{chosen.Number}";
            return new Placement(true, $"sent for {NameOf(tmc, null)}, and placed by {other}, which also goes by that code");
        }

        return new Placement(
            true, walk.IsCutShort ? $"placed in part: the road ends early in {NameOf(tmc, chosen.Edition)}" : null);
    }

    // Coordinates from the sender make the table unnecessary.
    private static Placement Unplaced(LocationContainer place, string cause) =>
        new(false, place.Shapes.Count > 0 ? null : $"not placed: {cause}");

    private LocationTable[] TablesFor(TmcLocation tmc)
    {
        LocationTable[] numbered =
        [
            .. from table in _tables
               where table.Number == tmc.TableNumber || table.Aliases.Contains(tmc.TableNumber)
               where table.ExtendedCountryCode is null or 0 || tmc.ExtendedCountryCode is null or 0
                   || table.ExtendedCountryCode == tmc.ExtendedCountryCode
               select table,
        ];
        return Array.FindAll(numbered, table => table.CountryCode == tmc.CountryCode) is [_, ..] exact
            ? exact
            : Array.FindAll(numbered, table => IsOtherCodeOf(table, tmc.CountryCode));
    }

    // Germany has two codes, and the Czech service sends its table's CID as the code.
    private static bool IsOtherCodeOf(LocationTable table, int code) => table.CountryId == code
        || (Countries.NameOf(code, table.ExtendedCountryCode) is string country
            && country == Countries.NameOf(table.CountryCode, table.ExtendedCountryCode));

    // One byte has 4 bits for the major number and 3 for the minor one, and two bytes have 7 bits for each.
    private static Version? EditionOf(TmcLocation tmc) => tmc.Element["locationTableVersion"].Int32 switch
    {
        null or 0 => null,
        < 128 and int version => new Version(version >> 3, version & 7),
        int version => new Version(version >> 7, version & 127),
    };

    private static string NameOf(TmcLocation tmc, Version? edition) => $"TMC table {tmc.CountryCode:X}/{tmc.TableNumber}"
        + (tmc.ExtendedCountryCode is int extended ? $" (ECC {extended:X2})" : "")
        + (edition == null ? "" : $" version {edition}");
}
