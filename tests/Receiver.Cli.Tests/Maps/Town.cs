using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Receiver.Core;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.Messages.Content;

namespace Receiver.Maps.Tests;

/// <summary>A map of the sample table, fed through the encoder, the decoder and a store.</summary>
internal sealed class Town : TimeProvider, IDisposable
{
    public static readonly string TablePath = Repository.PathOf("samples/maps/table");
    public static readonly LocationTables Tables = LocationTables.Load(TablePath);

    private readonly MapFeed _feed;
    private readonly StreamDecoder _decoder;

    public Town(LocationTables tables = null)
    {
        Map = new TrafficMap(tables ?? Tables, this);
        _feed = new MapFeed(Map);
        _decoder = new StreamDecoder(_feed, new Limits());
    }

    public TrafficMap Map { get; }

    public DateTimeOffset Now { get; set; } = new(2026, 3, 1, 8, 0, 0, TimeSpan.Zero);

    public XElement Traff => XElement.Parse(Written(Map.WriteTraff));

    public JsonArray Features => JsonNode.Parse(Written(Map.WriteGeoJson))["features"].AsArray();

    /// <summary>A location in the sample table.</summary>
    public static string Tmc(int code, string more = "") =>
        $$"""{ "tmc": { "locationID": {{code}}, "countryCode": 15, "locationTableNumber": 63, {{more}} } }""";

    public static string Event(string location, string content = "\"effectCode\": 7", int id = 1, string more = "") => $$"""
        { "application": "TEC", "messageID": {{id}}, "trafficEvent": { {{content}} }, "location": {{location}}, {{more}} }
        """;

    public static string Flow(string location, string sections, int version = 0) => $$"""
        { "application": "TFP", "messageID": 1, "versionID": {{version}}, "location": {{location}},
          "flowMatrix": { "startTime": "2026-03-01T08:00:00Z", "spatialResolution": 0,
            "vectors": { "vectorSections": [{{sections}}] } } }
        """;

    public static string Cancellation(int id) =>
        $$"""{ "application": "TEC", "messageID": {{id}}, "versionID": 9, "cancelFlag": true }""";

    public static MessageContent Decode(string message)
    {
        using var town = new Town();
        var messages = town.Hear(message)._feed.Store.GetEnumerator();
        Assert.True(messages.MoveNext());
        return messages.Current.Decode();
    }

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static byte[] Encode(params string[] messages)
    {
        const string Sni = """
            { "name": "GST1", "tableEntry": [{ "SCID": 1, "applicationID": "TEC" }, { "SCID": 2, "applicationID": "TFP" },
                                             { "SCID": 3, "applicationID": "EAW" }] }
            """;
        return FrameWriter.Join(
            new StreamEncoder()
                .Encode("test", StreamEncoder.ReadLines("test", Encoding.UTF8.GetBytes(Sni + string.Concat(messages)))));
    }

    public Town Hear(params string[] messages)
    {
        byte[] bytes = Encode(messages);
        _decoder.Write(bytes, 0, bytes.Length);
        _decoder.Flush();
        return this;
    }

    public override DateTimeOffset GetUtcNow() => Now;

    public void Dispose() => Map.Dispose();
}
