using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Messages.Content;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>Real messages against what an independent checker read from them.</summary>
public class CorpusMessageTests
{
    private static JsonNode Expected(string file) => JsonNode.Parse(Corpus.Bytes(file.Replace("tpeg/", "tpeg/expected/") + ".json"));

    private static HeadUnit Stream(string file) => new HeadUnit(limits: new StoreLimits(), described: false).Write(Corpus.Bytes(file));

    private static string Wrapped(string container) => Whole(1, 0, Later, container);

    private static void Agree(IEnumerable<JsonNode> expected, IEnumerable<JsonNode> ours, int count, params string[] ignored)
    {
        Assert.Equal((count, count), (expected.Count(), ours.Count()));
        Assert.All(expected.Zip(ours),
            pair => Assert.Equal(CheckerFields.OfChecker(pair.First), CheckerFields.OfOurs(pair.Second, ignored)));
    }

    private static int CountOf(JsonNode node, params string[] keys) => node switch
    {
        JsonObject members => members.Sum(member => (keys.Contains(member.Key) ? 1 : 0) + CountOf(member.Value, keys)),
        JsonArray items => items.Sum(item => CountOf(item, keys)),
        _ => 0,
    };

    [CorpusFact]
    public void All_inrix_messages_agree_field_by_field() => Agree(
        [.. File.ReadLines(Corpus.PathOf("tpeg/expected/streams/inrix-tec-tfp.messages.jsonl"), Encoding.UTF8)
            .Select(line => JsonNode.Parse(line))],
        Stream("tpeg/streams/inrix-tec-tfp.tpeg").Json,
        377);

    [CorpusFact]
    public void All_test_fest_messages_agree_field_by_field() =>
        Agree(Expected("tpeg/streams/tisa-testfest2013-tec.tpeg")["messages"].AsArray(),
            Stream("tpeg/streams/tisa-testfest2013-tec.tpeg").Json, 39);

    [CorpusTheory]
    [InlineData("tpeg/fragments/ard-wdr.tec", Applications.Tec, 2)]
    [InlineData("tpeg/fragments/inrix-doc.tec", Applications.Tec, 1)]
    [InlineData("tpeg/fragments/here-hdradio.tfp", Applications.Tfp, 1)]
    public void Fragment_agrees_field_by_field(string file, int applicationId, int count) =>
        Agree(Expected(file)["messages"].AsArray(), new HeadUnit(applicationId).Hear(Convert.ToHexString(Corpus.Bytes(file))).Json,
            count);

    [CorpusFact]
    public void Container_with_two_methods_agrees_field_by_field()
    {
        const string File = "tpeg/fragments/ard-wdr-tmc-olr.lrc";
        HeadUnit unit = new HeadUnit(Applications.Tec).Hear(Wrapped(Convert.ToHexString(Corpus.Bytes(File))));

        Agree(Expected(File)["messages"].AsArray(), unit.Json, 1, "messageID", "versionID", "messageExpiryTime");
    }

    [CorpusFact]
    public void Every_openlr_reference_has_the_expected_parts_and_is_no_longer_than_its_path() =>
        Assert.All(Corpus.Files("tpeg/olr", "*.txt"), file =>
    {
        var unit = new HeadUnit(Applications.Tec, new StoreLimits());
        foreach ((int id, string line) in File.ReadLines(Corpus.PathOf(file)).Index())
        {
            unit.Hear(Whole(id, 0, Later, C(2, "", Convert.ToHexString(Convert.FromBase64String(line)))));
        }

        var all = new JsonArray([.. unit.Json]);
        int[] Counts(string group, params string[] keys) => [.. keys.Select(key => (int?)Expected(file)[group][key] ?? 0)];
        int[] Ours(params string[] keys) => [.. keys.Select(key => CountOf(all, key))];
        Assert.Equal(
            Counts("counts", "OLR", "OlrLine", "LineProperties", "PathProperties"),
            Ours("olr", "linearLocationReference", "lineProperties", "pathProperties"));
        Assert.Equal(
            Counts("optionalFields", "OlrLine.middle", "OlrLine.positiveOffset", "OlrLine.negativeOffset"),
            Ours("intermediates", "positiveOffset", "negativeOffset"));
        Assert.Equal(0, CountOf(all, "undecodedAttributes", "unknownAttributes", "unknownComponents"));
        Assert.All(all.Zip(unit.Each(message => message.Decode().Location.Shapes[0].Points)), pair => Assert.InRange(
            new Shape(ShapeKind.Point, [pair.Second[0]]).DistanceMetres(pair.Second[1]),
            0,
            30 + (1.01 * (int)pair.First["location"]["olr"]["linearLocationReference"]["first"]["pathProperties"]["dnp"])));
    });

    [CorpusFact]
    public void Every_warning_has_its_text_and_areas_inside_its_information_area() =>
        Assert.All(Corpus.Files("tpeg/streams/eaw", "*.tpeg"), file =>
    {
        HeadUnit unit = Stream(file);
        Warning warning = unit.Content<Warning>();
        JsonNode counts = Expected(file)["counts"];
        int Count(string key) => (int?)counts[key] ?? 0;

        Assert.Equal(
            (Count("OlrPolygon"), Count("OlrRectangle"), Count("OlrCircle"), Count("OlrDescription"), 0),
            (CountOf(unit.Json[0], "polygonLocationReference"), CountOf(unit.Json[0], "rectangleLocationReference"),
                CountOf(unit.Json[0], "circleLocationReference"),
             CountOf(unit.Json[0], "locationDescription"),
             CountOf(unit.Json[0], "undecodedAttributes", "unknownAttributes", "unknownComponents")));
        Assert.Contains(warning.Headline[0].Text, warning.ToString());
        Assert.NotEmpty(warning.Description[0].Text);
        Assert.NotEmpty(warning.Location.Shapes);
        Location shownIn = Assert.Single(warning.SidePlaces()).Place;
        Assert.All(warning.Location.Shapes.SelectMany(shape => shape.Points),
            point => Assert.InRange(shownIn.DistanceMetres(point).Value, 0, 100));
    });

    [CorpusFact]
    public void Dutch_recording_is_read_to_the_last_byte()
    {
        var store = new MessageStore(new HeadUnit());
        byte[] frame = Corpus.Bytes("dab/real/nl-8008-2016.repaired-frame.tpeg");
        new StreamDecoder(new HeadUnit.Feed(store), new Limits()).Write(frame, 0, frame.Length);
        var all = new JsonArray();
        foreach (Message message in store)
        {
            all.Add(HeadUnit.ToJson(message));
        }

        Assert.Equal(
            Decoded.From(frame).Components.Where(component => component.Scid > 0).Select(component => component.MessageCount),
            [CountOf(all, "trafficEvent"), CountOf(all, "flowMatrix")]);
        Assert.Equal(0, CountOf(
            all, "undecodedAttributes", "unknownAttributes", "unknownSelectorBits", "unknownComponents", "undecodedComponents"));
    }
}
