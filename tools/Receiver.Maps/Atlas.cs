using Receiver.Maps.Page;
using Receiver.Maps.Roads;
using Receiver.Maps.Roads.Matching;
using Receiver.Maps.Routes;
using Receiver.Messages.Content;

namespace Receiver.Maps;

/// <summary>All that the user has given for placing messages and for showing them. Any thread may use it.</summary>
internal sealed class Atlas(LocationTables? tables = null)
{
    public LocationTables Tables { get; } = tables ?? LocationTables.Load();

    public RoadNetwork? Roads { get; init; }

    public Route? Route { get; init; }

    public TileServer Tiles { get; init; } = TileServer.OpenStreetMap;

    /// <summary>Adds what is known about the message's place to its <see cref="Location"/>.</summary>
    public Placement Place(MessageContent content)
    {
        Placement placement = Place(content.Location, content as TrafficFlow);
        content.Location.Passage = Route == null ? null : Passages.Of(content, Route);
        return placement;
    }

    /// <summary>Also for a place beside a message's main one.</summary>
    public Placement Place(Location location, TrafficFlow? flow = null)
    {
        Placement placement = Tables.Place(location, flow, Roads);
        if (Roads == null)
        {
            return placement;
        }

        foreach (LocationContainer place in location.Places)
        {
            Match(place, Roads);
        }

        string? doubt = location.Places.Max(place => place.Mismatch) switch
        {
            Mismatch.NoRoad => "not matched to a road: the extract has none there",
            Mismatch.Doubtful => "not matched to a road: none fits beyond doubt",
            _ => null,
        };
        return doubt == null ? placement : placement with { Remark = Phrases.Join("; ", placement.Remark, doubt) };
    }

    private static void Match(LocationContainer place, RoadNetwork roads)
    {
        if (place is not { Line: LineReference line, Match: null })
        {
            return;
        }

        if (new LineMatcher(roads).Match(line, out Mismatch mismatch) is Trail trail)
        {
            place.SetMatch(new TrailNames(roads, trail, line.On(trail.ToCourse())).Read());
        }
        else
        {
            place.SetMismatch(mismatch);
        }
    }
}
