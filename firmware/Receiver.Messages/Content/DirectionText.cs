using static Receiver.Messages.Content.Phrases;

namespace Receiver.Messages.Content;

/// <summary>What a location reference says about direction, side and ramps, beyond its points and its TMC direction.</summary>
internal static class DirectionText
{
    /// <summary>The phrases for one method in a location container.</summary>
    public static IEnumerable<string> Of(Element method)
    {
        Element[] points =
        [
            method["pointAlongLineLocationReference"]["pointAlongLine"],
            method["poiWithAccessPointLocationReference"]["lineWithAccessPoint"],
        ];
        Element line = method["linearLocationReference"];
        IEnumerable<Element> legs = [line["first"], .. line["intermediates"].Items, .. points.Select(point => point["first"])];
        string?[] phrases =
        [
            .. method["tmcExitEntryLocation"]["exitEntryInformation"].Items.Select(Ramp),
            Heading(method["geographicPointReference"]["adjacentRoadSideTravelDirection"].Number),
            .. points.Select(point => point["sideOfRoad"].Number > 0 ? Known(point["sideOfRoad"]) : null),
            .. points.Select(Orientation),
            .. method["structuredLocationDescription"].Items.Take(1).Select(Road),
            legs.Any(leg => leg["pathProperties"]["againstDrivingDirection"].IsSet) ? "against the driving direction" : null,
        ];
        return phrases.OfType<string>();
    }

    private static string Road(Element description) => Join(
        " ",
        description["roadNumber"].Text,
        description["roadName"].Text,
        Say("direction ", description["travelDirection"].Text),
        Say("from ", Qualified(description["start"].Text, description["fromArea"].Text)),
        Say("to ", Qualified(description["end"].Text, description["toArea"].Text)),
        Say("at ", description["at"].Text),
        Say("in ", Qualified(
            description["area"]["areaName"].Text, description["area"]["detailAreaName"].Items.Select(name => name.Text))));

    private static string Ramp(Element ramp) => Join(
        " ",
        ramp["isExitOrEntry"].IsSet ? "exit" : "entry",
        Say("", ramp["sequenceNumberExitEntry"]["sequenceNumberExitEntry"].Number),
        Say("of ", ramp["sequenceNumberExitEntry"]["totalNumberOfExitEntries"].Number),
        ramp["oppositeDir"].IsSet ? "in the opposite direction" : null,
        Say("for location ", ramp["dirLocation"]["dirLocationID"].Number));

    // A point has no line to show, so table olr003's "with" and "against" become the bearing of the traffic.
    private static string? Orientation(Element point) => point["orientation"].Number switch
    {
        null or 0 => null,
        1 => Heading(point["first"]["lineProperties"]["bearing"].Number),
        2 => Heading(point["first"]["lineProperties"]["bearing"].Number + 128),
        _ => Known(point["orientation"]),
    };

    /// <summary>Bearings count 256ths of a circle, and table typ006 has eight points from 1, north.</summary>
    public static string? Heading(long? bearing) =>
        bearing == null ? null : "heading " + Tables.CommonTables.Orientation.WordOf(1 + (int)((bearing.Value + 16) / 32 % 8));
}
