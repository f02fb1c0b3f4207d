using Receiver.IO.Files;
using Receiver.Maps.Placing;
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

    /// <summary>Reads every table in TISA's exchange format that lies in these folders or ZIP files.</summary>
    /// <exception cref="IOException">A path holds no table, or a faulty one. The message names the file and the
    /// cause.</exception>
    public static LocationTables Load(params IEnumerable<string> paths)
    {
        var tables = new LocationTables();
        foreach (string path in paths)
        {
            int before = tables._tables.Count;
            try
            {
                TableFolder.Search(path, tables.Add, tables._warnings.Add);
            }
            catch (Exception error) when (error is InputException || TextFile.IsFileError(error))
            {
                throw new IOException((error as InputException ?? TextFile.Explain(path, error)).Message, error);
            }

            if (tables._tables.Count == before)
            {
                throw new IOException($"{path}: holds no TMC location table; there is no POINTS.DAT in it");
            }
        }

        return tables;
    }

    /// <summary>
    /// Looks up the message's TMC reference. If a table has it, the message's <see cref="Location"/> gains a
    /// <see cref="Location.Road"/> and its shape, and its sentence names the road.
    /// </summary>
    public Placement Place(MessageContent content) => Place(content.Location, content as TrafficFlow);

    internal static LocationTables Read(TableFolder folder)
    {
        var tables = new LocationTables();
        tables.Add(folder);
        return tables;
    }

    internal Placement Place(Location location, TrafficFlow? flow = null)
    {
        // A warning may have a reference for each of its areas.
        Placement[] all = [.. location.References.Select(tmc => Place(location, tmc, flow))];
        return new Placement(location.Road != null, all.Select(each => each.Remark).FirstOrDefault(remark => remark != null));
    }

    private Placement Place(Location location, TmcLocation tmc, TrafficFlow? flow)
    {
        Version? edition = EditionOf(tmc);
        LocationTable[] fitting = [.. _tables.Where(table => Fits(table, tmc))];
        if (fitting.Length == 0)
        {
            return Unplaced(location, $"needs {NameOf(tmc, edition)}");
        }

        if (fitting.Select(table => table.ExtendedCountryCode).OfType<int>().Distinct().Count() > 1)
        {
            return Unplaced(location, $"several countries have a {NameOf(tmc, null)}, and the sender does not say which");
        }

        LocationTable chosen = fitting.MaxBy(table => (table.Edition == edition && edition != null, table.Edition))!;
        var walk = new ReferenceWalk(chosen, tmc, flow);
        if (walk.Place() is not RoadPlace road)
        {
            return Unplaced(location, edition == null || edition == chosen.Edition
                ? $"the code is not in {NameOf(tmc, chosen.Edition)}"
                : $"needs {NameOf(tmc, edition)}; the code is not in the edition that is loaded");
        }

        location.SetRoad(tmc, road);
        if (edition != null && edition != chosen.Edition)
        {
            string loaded = chosen.Edition == null ? "an unknown edition" : $"version {chosen.Edition}";
            return new Placement(true, $"perhaps misplaced: sent for {NameOf(tmc, edition)}, and placed by {loaded}");
        }

        return new Placement(
            true, walk.IsCutShort ? $"placed in part: the road ends early in {NameOf(tmc, chosen.Edition)}" : null);
    }

    // Coordinates from the sender make the table unnecessary.
    private static Placement Unplaced(Location location, string cause) =>
        new(false, location.Shapes.Count > 0 ? null : $"not placed: {cause}");

    private static bool Fits(LocationTable table, TmcLocation tmc) =>
        table.CountryCode == tmc.CountryCode && table.Number == tmc.TableNumber
        && (table.ExtendedCountryCode is null or 0 || tmc.ExtendedCountryCode is null or 0
            || table.ExtendedCountryCode == tmc.ExtendedCountryCode);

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

    private void Add(TableFolder folder) => _tables.AddRange(new TableReader(folder, _warnings.Add).Read());
}
