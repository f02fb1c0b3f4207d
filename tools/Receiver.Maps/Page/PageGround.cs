using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Receiver.Maps.Output;
using Receiver.Maps.Placing;
using Receiver.Maps.Roads;
using Receiver.Maps.Tables;
using Position = Receiver.Messages.Content.Position;

namespace Receiver.Maps.Page;

/// <summary>The roads and places under the messages, as ground.js reads them.</summary>
internal static class PageGround
{
    // About 5 MB, which a phone still opens. A larger extract loses its smallest roads and places.
    private const int MostPoints = 300_000;
    private const int MostPlaces = 20_000;

    // About a metre or two.
    private const double SmoothingDegrees = 0.00002;
    private const double CoveredMetres = 250;
    private const int UsualRank = 2;

    private static readonly int[] RankOfClass = [1, 1, 2, 3, 4, 5, 5, 6];

    public static byte[] Of(Atlas atlas) => JsonBytes.OfObject(json =>
    {
        json.WriteFlag("isFromOsm", atlas.Roads != null);
        json.WriteObjects("roads", TableRoads(atlas).Concat(ExtractRoads(atlas.Roads)), road => WriteRoad(json, road));
        json.WriteObjects("places", atlas.Roads?.Settlements.OrderBy(place => place.Rank).Take(MostPlaces) ?? [], place =>
        {
            json.WriteText("name", place.Name);
            json.WriteNumber("rank", place.Rank);
            json.WritePoints("points", [place.Position]);
        });
    });

    private static void WriteRoad(Utf8JsonWriter json, GroundRoad road)
    {
        json.WriteNumber("rank", road.Rank);
        json.WriteText("number", road.Number);
        json.WriteText("name", road.Name);
        json.WriteFlag("namesOnly", road.IsCovered);
        json.WritePoints("points", road.Points);
        if (road.PointNames != null)
        {
            json.WriteArray("names", road.PointNames, json.WriteStringValue);
        }
    }

    private static IEnumerable<GroundRoad> TableRoads(Atlas atlas) =>
        from table in atlas.Tables.Tables.DistinctBy(table => (table.CountryCode, table.ExtendedCountryCode, table.Number))
        from chain in table.Chains()
        let road = table.RoadOf(chain[0])
        from run in Runs(chain, atlas.Roads)
        select new GroundRoad(road.Class == 0 ? UsualRank : road.Class, [.. run.Points.Select(point => point.Position)])
        {
            Number = run.IsCovered ? null : road.Number ?? road.Name,
            PointNames = [.. run.Points.Select(point => point.Name ?? "")],
            IsCovered = run.IsCovered,
        };

    // Where the extract has the real roads, a table's straight lines would only cross them.
    private static IEnumerable<(List<TablePoint> Points, bool IsCovered)> Runs(List<TablePoint> chain, RoadNetwork? roads)
    {
        bool[] isNear = [.. chain.Select(point => roads?.StepsIn(new Plane(point.Position).Around(CoveredMetres)).Any() == true)];
        bool IsCovered(int step) => isNear[step] && isNear[step + 1];
        for (int step = 1, first = 0; step < chain.Count; step++)
        {
            if (step == chain.Count - 1 || IsCovered(step) != IsCovered(first))
            {
                yield return (chain[first..(step + 1)], IsCovered(first));
                first = step;
            }
        }
    }

    private static List<GroundRoad> ExtractRoads(RoadNetwork? roads)
    {
        List<GroundRoad> kept = [];
        for (int rank = RankOfClass[0], points = 0; roads != null && rank <= RankOfClass[^1]; rank++)
        {
            int higher = kept.Count;
            foreach (GroundRoad road in RoadsOfRank(roads, rank))
            {
                // A part of a rank would leave holes, so it stays only where there is nothing else to show.
                points += road.Points.Length;
                if (points > MostPoints)
                {
                    return higher == 0 ? kept : kept[..higher];
                }

                kept.Add(road);
            }
        }

        return kept;
    }

    private static IEnumerable<GroundRoad> RoadsOfRank(RoadNetwork roads, int rank) =>
        from way in roads.Ways()
        let road = roads.RoadOf(Step.Forward(way.First))
        where RankOfClass[road.Class] == rank
        select new GroundRoad(rank, Smoothed(Enumerable.Range(way.First, way.Last - way.First + 1).Select(roads.PositionOf)))
        {
            Number = road.Number?.Split(';')[0],
            Name = road.Name,
        };

    private static Position[] Smoothed(IEnumerable<Position> points) =>
    [
        .. DouglasPeuckerLineSimplifier
            .Simplify([.. points.Select(point => new Coordinate(point.Longitude, point.Latitude))], SmoothingDegrees, true)
            .Select(point => new Position(point.Y, point.X)),
    ];

    private sealed record GroundRoad(int Rank, Position[] Points)
    {
        public string? Number { get; init; }

        public string? Name { get; init; }

        public string[]? PointNames { get; init; }

        public bool IsCovered { get; init; }
    }
}
