using System.Numerics;
using System.Text.Json.Nodes;
using Receiver.Cli.Tests;
using Receiver.Maps.Roads;
using Receiver.Maps.Roads.Extracts;
using Receiver.Messages.Content;
using Xunit.Abstractions;
using Plane = Receiver.Maps.Placing.Plane;

namespace Receiver.Maps.Tests.Roads;

/// <summary>How many references the matcher gets right, on a real district and on generated cities.</summary>
public sealed class MatchingScoreTests(ITestOutputHelper output)
{
    [CorpusFact]
    public void Of_the_references_in_Altona_nearly_all_are_right_and_hardly_any_wrong()
    {
        string extract = Corpus.PathOf("roads/altona.osm.pbf");
        RoadNetwork roads = ExtractReader.Load(extract, Assert.Fail);
        Dictionary<int, JsonNode> expected = File.ReadLines(Corpus.PathOf("roads/altona.expected.jsonl"))
            .Select(line => JsonNode.Parse(line)).ToDictionary(line => (int)line["messageID"]);
        var call = Call.Tpeg("decode", Corpus.PathOf("roads/altona.tpeg"), "--roads", extract, "--geojson");
        JsonArray features = JsonNode.Parse(call.Output)["features"].AsArray();

        static int IdOf(JsonNode feature) => (int)feature["properties"]["messageID"];
        ILookup<bool, int> isRight = features.Where(feature => (bool)feature["properties"]["place"]["matched"]).ToLookup(
            feature => IsRight(LineOf(feature["geometry"]["coordinates"]), expected[IdOf(feature)], roads), IdOf);

        output.WriteLine($"{isRight[true].Count()} of {features.Count} right; wrong: {string.Join(' ', isRight[false])}");
        Assert.InRange(isRight[true].Count(), 285, 293);
        Assert.InRange(isRight[false].Count(), 0, 3);
    }

    [Theory]
    [InlineData(1, 120, 0)]
    [InlineData(2, 120, 10)]
    [InlineData(3, 70, 5)]
    [InlineData(4, 300, 20)]
    [Trait("Speed", "Slow")]
    public void Drives_through_a_generated_city_are_found_from_another_map(int seed, int blockMetres, int shiftMetres)
    {
        const int Drives = 500;
        var dice = new Random(seed);
        MadeMap city = MadeCity.Of(dice, blockMetres);
        (Atlas atlas, Sender sender) = (city.ToAtlas(), new Sender(city, dice, shiftMetres));
        (int right, int wrong) = (0, 0);
        for (int drive = 0; drive < Drives; drive++)
        {
            (int[] nodes, string location) = sender.Drive();
            MessageContent content = Town.Decode(Town.Event(location));
            if (atlas.Place(content).Remark == null)
            {
                bool isRight = IsSame(content.Location.Shapes[0], [.. nodes.Select(node => city.Nodes[node])], 15 + shiftMetres);
                (right, wrong) = isRight ? (right + 1, wrong) : (right, wrong + 1);
            }
        }

        output.WriteLine($"{right} right, {wrong} wrong and {Drives - right - wrong} left straight");
        Assert.InRange(right, Drives * 0.93, Drives);
        Assert.InRange(wrong, 0, Drives * 0.02);
    }

    // Apart from some play at the ends, the line must be on the very road, so that the other carriageway counts as wrong.
    private static bool IsSame(Shape found, Vector2[] nodes, float playMetres)
    {
        Shape driven = new Course([.. nodes.Select(MadeMap.PositionOf)]).Whole();
        bool IsAt(Position end, Position at) => Shape.GreatCircleMetres(at, end) <= playMetres;
        bool LiesOn(Shape line, Shape other) => line.Points.All(
            at => IsAt(driven.Points[0], at) || IsAt(driven.Points[^1], at) || other.DistanceMetres(at) < 1);
        return IsAt(driven.Points[0], found.Points[0]) && IsAt(driven.Points[^1], found.Points[^1])
            && LiesOn(found, driven) && LiesOn(driven, found);
    }

    private static Position PositionOf(JsonNode point) => new((double)point[1], (double)point[0]);

    private static Course LineOf(JsonNode points) => new([.. points.AsArray().Select(PositionOf)]);

    // On the map's roads, in the reference's direction, about as long as the provider says, and near its shape if it gave one.
    private static bool IsRight(Course line, JsonNode expected, RoadNetwork roads)
    {
        bool IsOnARoad(Position at) => roads.StepsIn(new Plane(at).Around(3)).Any(
            step => new Course([roads.PositionOf(step.From), roads.PositionOf(step.To)]).Whole().DistanceMetres(at) <= 3);
        double Apart(Position start, Position end) => Shape.GreatCircleMetres(start, PositionOf(expected["first"]))
            + Shape.GreatCircleMetres(end, PositionOf(expected["last"]));
        static bool IsNear(Course these, Course those) => these.Points.All(at => those.Whole().DistanceMetres(at) <= 30);
        double metres = (double)expected["metres"];
        return line.Points.Zip(line.Points.Skip(1), (a, b) => Shape.Between(a, b, 0.5)).All(IsOnARoad)
            && Apart(line.Points[0], line.Points[^1]) <= Apart(line.Points[^1], line.Points[0])
            && Math.Abs(line.LengthMetres - metres) <= 30 + (metres / 10)
            && (expected["shape"] is not JsonNode shape || (IsNear(line, LineOf(shape)) && IsNear(LineOf(shape), line)));
    }
}
