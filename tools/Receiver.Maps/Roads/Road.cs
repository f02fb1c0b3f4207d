using Receiver.Messages.Content;

namespace Receiver.Maps.Roads;

/// <summary>In which directions traffic may use a way, by the order of its nodes.</summary>
internal enum Traffic
{
    BothWays,
    Forward,
    Backward,
}

/// <summary>What the tags of a way say. Ways with the same tags share one.</summary>
/// <param name="Class">On OpenLR's scale: 0 is a motorway, 2 a primary road, 6 a residential street and 7 a service road.</param>
/// <param name="Form">Its form of way.</param>
/// <param name="Traffic">Its directions.</param>
/// <param name="Number">Such as "A 7". Several are joined by semicolons.</param>
/// <param name="Name">The street's name.</param>
internal sealed record Road(int Class, FormOfWay Form, Traffic Traffic, string? Number, string? Name)
{
    public const int LowestClass = 7;

    /// <summary>Null for a way that cars do not use. <paramref name="tag"/> gives the value for a key.</summary>
    public static Road? Of(Func<string, string?> tag)
    {
        // A road that is being rebuilt is the very one that closures are about.
        string? highway = tag("highway") is "construction" ? tag("construction") : tag("highway");
        int? roadClass = highway switch
        {
            "motorway" or "motorway_link" => 0,
            "trunk" or "trunk_link" => 1,
            "primary" or "primary_link" => 2,
            "secondary" or "secondary_link" => 3,
            "tertiary" or "tertiary_link" => 4,
            "unclassified" or "road" => 5,
            "residential" or "living_street" => 6,
            "service" when tag("service") is not ("parking_aisle" or "driveway" or "drive-through") => LowestClass,
            _ => null,
        };
        if (roadClass == null || tag("area") == "yes")
        {
            return null;
        }

        bool isRoundabout = tag("junction") is "roundabout" or "circular";
        Traffic traffic = tag("oneway") switch
        {
            "yes" or "true" or "1" => Traffic.Forward,
            "-1" or "reverse" => Traffic.Backward,
            null when isRoundabout || highway == "motorway" => Traffic.Forward,
            _ => Traffic.BothWays,
        };
        FormOfWay form = isRoundabout ? FormOfWay.Roundabout
            : highway!.EndsWith("_link", StringComparison.Ordinal) ? FormOfWay.SlipRoad
            : highway == "motorway" ? FormOfWay.Motorway
            : FormOfWay.SingleCarriageway;
        return new Road(roadClass.Value, form, traffic, tag("ref"), tag("name"));
    }
}

/// <summary>A town or a part of one. <paramref name="Rank"/> runs from 0 for a city to 4 for a hamlet.</summary>
internal sealed record Settlement(string Name, int Rank, Position Position)
{
    public static int? RankOf(string? place) => place switch
    {
        "city" => 0,
        "town" => 1,
        "borough" or "suburb" => 2,
        "village" or "quarter" => 3,
        "hamlet" or "neighbourhood" => 4,
        _ => null,
    };
}
