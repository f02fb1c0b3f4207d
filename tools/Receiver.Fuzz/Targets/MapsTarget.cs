using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Receiver.Fuzz.Inputs;
using Receiver.IO.Files;
using Receiver.Maps;
using Receiver.Maps.Tables;
using Receiver.Cli.Serving;

namespace Receiver.Fuzz.Targets;

/// <summary>Location tables, placing, a board's JSON lines and TraFF requests, each followed by all that a map writes.</summary>
internal sealed class MapsTarget : Target
{
    private const int Edited = 1;
    private const int Reference = 0;
    private const int Lines = 1;
    private const int Request = 2;
    private const int FirstFile = 3;

    private static readonly string[] Files =
        ["POINTS", "POFFSETS", "NAMES", "ROADS", "SEGMENTS", "SOFFSETS", "ADMINISTRATIVEAREA", "COUNTRIES", "LOCATIONDATASETS"];

    private static readonly int[] Codes = [104, 101, 107, 201, 206, 402, 11, 12, 10, 20, 1, 2];
    private static readonly byte[] Numbers = [0, 3, 1, 12, 5, 3, 0, 4, 20, 5, 5, 1, 0, 6];

    private readonly byte[][] _samples =
    [
        Numbers,
        MessagesFrom(Numbers),
        "<request operation=\"SUBSCRIBE\"><filter bbox=\"52 13 53 14\" min_road_class=\"TRUNK\"/></request>"u8.ToArray(),
        .. Files.Select(name => Samples.Read($"maps/table/{name}.DAT")),
    ];

    private readonly TextEdits[] _edits;
    private readonly LocationTables _usual;

    public MapsTarget()
    {
        _edits = [.. _samples.Select(sample => new TextEdits([sample]))];
        _usual = TablesWith(-1, []);
    }

    public override IEnumerable<byte[]> Seeds() => _samples.SelectMany((sample, kind) => (byte[][])
        [Input.Of(2 * kind, sample), .. _edits[kind].Seeds.Take(2).Select(edits => Input.Of((2 * kind) | Edited, edits))]);

    protected override void Run(Input input)
    {
        int kind = input.Mode / 2 % _samples.Length;
        byte[] body = input.Has(Edited) && kind != Reference ? _edits[kind].Apply(input.Body) : input.Body;
        LocationTables tables;
        try
        {
            tables = kind < FirstFile ? _usual : TablesWith(kind, body);
        }
        catch (InputException)
        {
            return;
        }

        using var map = new TrafficMap(tables);
        byte[] lines = kind switch
        {
            Reference => MessagesFrom(body),
            Lines => body,
            Request => _samples[Lines],
            _ => [.. Enumerable.Range(0, Codes.Length).SelectMany(code => MessagesFrom([(byte)code, .. Numbers[1..]]))],
        };
        _ = BoardLines.Starts(lines);
        var board = new BoardLines(map, 100, _ => { });
        board.Write(lines);
        board.EndLine();
        JsonDocument.Parse(Text(map.Snapshot.GeoJson())).Dispose();
        JsonDocument.Parse(Text(map.Page.Update(map.Snapshot, null))).Dispose();
        map.WritePage(Stream.Null, "");
        Note("tables", kind >= FirstFile);
        Note("TraFF", XElement.Parse(Text(map.Snapshot.TraffDocument())).HasElements);
        if (kind == Request)
        {
            Note("requests",
                Text(new TraffSubscriptions(map, 1).Answer(TraffRequest.Parse(new MemoryStream(body)))).Contains("<feed>"));
        }
    }

    private static string Text(IEnumerable<byte[]> pieces) => string.Concat(pieces.Select(Encoding.UTF8.GetString));

    /// <summary>An event and a flow message whose reference and sections are the given numbers.</summary>
    private static byte[] MessagesFrom(byte[] numbers)
    {
        byte[] n = [.. numbers.Take(60), .. new byte[Math.Max(0, 8 - numbers.Length)]];
        string precise = (n[2] & 4) == 0 ? "" : $$""","preciseTMCInfo":{"hazardDistance1":{{n[3]}},"problemLength1":{{n[4]}} }""";
        string head = $$"""
            {"event":"message","sid":"0.0.1","messageID":{{n[0]}},"location":{"tmc":{"locationID":{{Codes[n[0] % Codes.Length]}},
            "countryCode":15,"locationTableNumber":63,"extent":{{n[1]}},
            "direction":{{(n[2] % 2 == 1 ? "true" : "false")}}{{precise}} } },
            """.ReplaceLineEndings("");
        IEnumerable<string> sections = n[5..].Chunk(3).Where(three => three.Length == 3).Select(three => $$"""
            {"spatialOffset":{{three[0]}},"spatialResolutionSection":{{three[1] % 9}},
            "sectionType":{{three[1] / 100}},"status":{"LOS":{{three[2]}} } }
            """.ReplaceLineEndings(""));
        string vectors = $$"""{"vectorSections":[{{string.Join(',', sections)}}]}""";
        return Encoding.UTF8.GetBytes($$"""
            {{head}}"application":"TEC","trafficEvent":{"effectCode":7} }
            {{head}}"application":"TFP","flowMatrix":{"startTime":"2026-03-01","spatialResolution":0,"vectors":{{vectors}} } }

            """);
    }

    private LocationTables TablesWith(int kind, byte[] content)
    {
        var folder = new TableFolder("table");
        foreach ((int index, string name) in Files.Index())
        {
            folder.Add(name, name, () => new MemoryStream(FirstFile + index == kind ? content : _samples[FirstFile + index]));
        }

        return LocationTables.Read(folder);
    }
}
