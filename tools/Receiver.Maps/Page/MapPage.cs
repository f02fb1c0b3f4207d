using System.Security.Cryptography;
using System.Text;
using Receiver.Maps.Output;
using Receiver.Maps.Tables;
using Receiver.Messages.Content;

namespace Receiver.Maps.Page;

/// <summary>A line under the messages, such as a route. Its colour names a CSS variable; without one it is dotted.</summary>
internal sealed record Track(string? Colour, IEnumerable<Position> Points);

/// <summary>The map as HTML, with its roads, style and script inside. Messages reach the script only as JSON.</summary>
internal sealed class MapPage(Atlas atlas)
{
    private static readonly string Script = Resource("map.geometry.js") + Resource("map.canvas.js") + Resource("map.js");

    private readonly byte[] _roads = JsonBytes.Of(json =>
    {
        json.WriteStartArray();
        foreach (LocationTable table in atlas.Tables.Tables.DistinctBy(
            table => (table.CountryCode, table.ExtendedCountryCode, table.Number)))
        {
            foreach (List<TablePoint> chain in table.Chains())
            {
                (string? number, string? name, int roadClass) = table.RoadOf(chain[0]);
                json.WriteStartObject();
                json.WriteText("number", number ?? name);
                json.WriteNumber("rank", roadClass);
                json.WritePropertyName("points");
                json.WritePoints(chain.Select(point => point.Position));
                json.WriteArray("names", chain, point => json.WriteStringValue(point.Name ?? ""));
                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
    });

    public static string Style { get; } = Resource("map.css");

    /// <summary>Lets only our own script run, and nothing be fetched.</summary>
    public static string PolicyFor(Atlas atlas) =>
        "default-src 'none'; base-uri 'none'; img-src data:; style-src 'unsafe-inline'; "
        + $"script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    /// <summary>
    /// The data of one server-sent event. Without <paramref name="changes"/> it replaces all that the page has.
    /// </summary>
    public static IEnumerable<byte[]> Update(MapSnapshot snapshot, HashSet<string>? changes)
    {
        byte[] head = JsonBytes.Of(json =>
        {
            json.WriteStartObject();
            json.WriteBoolean("reset", changes == null);
            json.WriteText("status", snapshot.Status);
            json.WriteArray("removed", changes?.Where(id => !snapshot.Entries.ContainsKey(id)) ?? [], json.WriteStringValue);
            json.WriteStartArray("messages");
        });
        IEnumerable<MapEntry> entries =
            changes?.Select(id => snapshot.Entries.GetValueOrDefault(id)).OfType<MapEntry>() ?? snapshot.Entries.Values;
        return MapSnapshot.WithCommas(entries.Select(entry => entry.PageJson)).Prepend(head).Append("]}"u8.ToArray());
    }

    public IEnumerable<byte[]> Document(string title, MapSnapshot snapshot, bool isLive)
    {
        Html heading = $"{title}";
        string head = $"""
            <!doctype html><html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{PolicyFor(atlas)}{(isLive ? "; connect-src 'self'" : "")}">
            <title>{heading}</title><link rel="icon" href="data:,"><style>{Style}</style></head>
            <body class="map-page"><header><h1>{heading}</h1><p id="reception" role="status"></p></header>

            """;
        return Element(snapshot.Entries.Values.Select(entry => entry.PageJson), [], isLive)
            .Prepend(Encoding.UTF8.GetBytes(head)).Append("</body></html>\n"u8.ToArray());
    }

    /// <summary>The map and its list, for a page that has <see cref="Style"/> and <see cref="PolicyFor"/>.</summary>
    public IEnumerable<byte[]> Element(IEnumerable<byte[]> messages, IEnumerable<Track> tracks, bool isLive = false)
    {
        yield return Encoding.UTF8.GetBytes(Resource("map.html") + "<script type=\"application/json\" id=\"map-data\">");
        yield return JsonBytes.Of(json =>
        {
            json.WriteStartObject();
            json.WriteBoolean("live", isLive);
            json.WriteArray("tracks", tracks, track =>
            {
                json.WriteStartObject();
                json.WriteText("colour", track.Colour);
                json.WritePropertyName("points");
                json.WritePoints(track.Points);
                json.WriteEndObject();
            });
            json.WritePropertyName("roads");
        });
        yield return _roads;
        yield return ",\"messages\":["u8.ToArray();
        foreach (byte[] piece in MapSnapshot.WithCommas(messages))
        {
            yield return piece;
        }

        yield return Encoding.UTF8.GetBytes($"]}}</script>\n<script type=\"module\">{Script}</script>\n");
    }

    // A browser hashes the script after it has turned CRLF into LF.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(MapPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
