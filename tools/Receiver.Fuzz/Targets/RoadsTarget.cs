using System.Text;
using System.Text.Json;
using Receiver.Cli.Commands;
using Receiver.Core;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Inputs;
using Receiver.IO.Files;
using Receiver.Maps;
using Receiver.Maps.Roads;
using Receiver.Maps.Roads.Extracts;
using Receiver.Maps.Routes;
using Receiver.Maps.Tables;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// Road extracts, GPX routes, location lists and OpenLR references. One of them is the input, and the others are the sample
/// town's; then all messages are placed and written.
/// </summary>
internal sealed class RoadsTarget : Target
{
    private const int Edited = 1;
    private const int Extract = 0;
    private const int Gpx = 1;
    private const int List = 2;
    private const int References = 3;

    // The extract is not compressed, so that a mutation reaches its nodes and ways.
    private readonly byte[][] _samples =
    [
        Samples.Read("roads.osm.pbf"), Samples.Read("maps/commute.gpx"), Samples.Read("list.csv"),
        Samples.Read("maps/streets.jsonc"),
    ];

    private readonly TextEdits[] _edits;
    private readonly LocationTables _tables = LocationsOption.Sample();
    private readonly byte[] _town = Encode(Samples.Read("maps/town.jsonc"));
    private readonly byte[] _streets;
    private readonly RoadNetwork _roads;
    private readonly Route _route;

    public RoadsTarget()
    {
        _edits = [.. _samples.Skip(Gpx).Select(sample => new TextEdits([sample]))];
        (_roads, _route) = (RoadsIn(_samples[Extract]), GpxReader.Read(_samples[Gpx], "gpx"));
        _streets = Encode(_samples[References]);
    }

    public override IEnumerable<byte[]> Seeds() =>
    [
        .. _samples.Select((sample, kind) => Input.Of(2 * kind, sample)),
        Input.Of(2 * Extract, Samples.Read("maps/roads.osm.pbf")),
        .. from kind in (int[])[Gpx, List, References]
           from edits in _edits[kind - Gpx].Seeds.Take(2)
           select Input.Of((2 * kind) | Edited, edits),
    ];

    protected override void Run(Input input)
    {
        int kind = input.Mode / 2 % _samples.Length;
        byte[] body = input.Has(Edited) && kind != Extract ? _edits[kind - Gpx].Apply(input.Body) : input.Body;
        Atlas atlas;
        byte[] stream;
        try
        {
            if (kind == List)
            {
                var file = new TableFile("LCL1.0.csv", () => new MemoryStream(body));
                Note("lists", ListReader.IsList(file) && ListReader.Read(file, _ => { }).Chains().Any());
                return;
            }

            stream = [.. _town, .. kind == References ? Encode(body) : _streets];
            atlas = new Atlas(_tables)
            {
                Roads = kind == Extract ? RoadsIn(body) : _roads,
                Route = kind == Gpx ? GpxReader.Read(body, "gpx") : _route,
            };
        }
        catch (InputException)
        {
            return;
        }

        using var map = new TrafficMap(null, atlas);
        var decoder = new StreamDecoder(new MapFeed(map, new() { Messages = 256, Bytes = 1 << 16 }), new Limits());
        decoder.Write(stream, 0, stream.Length);
        decoder.Flush();
        string geoJson = string.Concat(map.Snapshot.GeoJson().Select(Encoding.UTF8.GetString));
        JsonDocument.Parse(geoJson).Dispose();
        map.WritePage(Stream.Null, "");
        Note("matches", geoJson.Contains("\"matched\":true"));
        Note("routes", map.Snapshot.Total?.Messages > 0);
    }

    private static RoadNetwork RoadsIn(byte[] extract) => ExtractReader.Read(new MemoryStream(extract), "extract", _ => { });

    private static byte[] Encode(byte[] source) =>
        FrameWriter.Join(new StreamEncoder().Encode("source", StreamEncoder.ReadLines("source", source)));
}
