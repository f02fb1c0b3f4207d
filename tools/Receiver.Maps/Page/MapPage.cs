using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Receiver.Maps.Output;
using Receiver.Messages.Content;

namespace Receiver.Maps.Page;

/// <summary>A line under the messages, such as a route. Its colour names a CSS variable; without one it is dotted.</summary>
internal sealed record Track(string? Colour, IEnumerable<Position> Points);

/// <summary>The map as HTML, with its roads, style and script inside. Messages reach the script only as JSON.</summary>
internal sealed class MapPage
{
    // The files become one module, so each may use what the others define. The last one starts the page.
    private static readonly string[] ScriptFiles =
    [
        "dom", "geometry", "viewport", "gestures", "painter", "ground", "tiles", "shapes", "markers", "canvas", "messages",
        "filter", "list", "details", "notice", "header", "live", "main",
    ];

    private static readonly string Script = string.Concat(ScriptFiles.Select(name => Resource($"{name}.js")));

    private readonly Atlas _atlas;
    private readonly byte[] _ground;

    // Of all that updates do not bring. A page that finds another edition at its server loads itself again.
    private readonly string _edition;

    public MapPage(Atlas atlas)
    {
        (_atlas, _ground) = (atlas, PageGround.Of(atlas));
        byte[] settings = JsonBytes.OfObject(json => WriteSettings(json, []));
        _edition = Convert.ToHexString(SHA256.HashData([.. _ground, .. settings, .. Encoding.UTF8.GetBytes(Script)]), 0, 8);
    }

    public static string Style { get; } = Resource("map.css");

    /// <summary>Whether the page is for the present, so that the browser's clock can tell what has expired since.</summary>
    public bool FollowsClock { get; init; }

    /// <summary>Lets only our own script run, and nothing be fetched but tiles.</summary>
    public static string PolicyFor(Atlas atlas) =>
        $"default-src 'none'; base-uri 'none'; img-src data: {atlas.Tiles.Source}; style-src 'unsafe-inline'; "
        + $"script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    /// <summary>
    /// The data of one server-sent event, for a page that has all up to a <see cref="MapSnapshot.Mark"/>. If the changes since
    /// then are not known, it replaces all that the page has.
    /// </summary>
    public IEnumerable<byte[]> Update(MapSnapshot snapshot, string? mark)
    {
        MapChange[]? changes = snapshot.ChangesSince(mark);
        MapChange[] removals = [.. changes?.Where(change => !snapshot.Entries.ContainsKey(change.Id)) ?? []];
        byte[] head = JsonBytes.Of(json =>
        {
            json.WriteStartObject();
            json.WriteBoolean("reset", changes == null);
            WriteState(json, snapshot, isLive: true);
            json.WriteArray("removed", removals, removal => json.WriteStringValue(removal.Id));
            json.WriteArray("reasons", removals, removal => json.WriteStringValue(removal.Reason));
            json.WriteStartArray("messages");
        });
        IEnumerable<MapEntry> entries =
            changes?.Select(change => snapshot.Entries.GetValueOrDefault(change.Id)).OfType<MapEntry>()
            ?? snapshot.Entries.Values;
        return MapSnapshot.WithCommas(entries.Select(entry => entry.PageJson)).Prepend(head).Append("]}"u8.ToArray());
    }

    /// <summary>A page that is not live says for which time it was made.</summary>
    public IEnumerable<byte[]> Document(string title, MapSnapshot snapshot, string? madeAt)
    {
        bool isLive = madeAt == null;
        Html heading = $"{title}";
        Html reception = $"{Phrases.Say("As of ", madeAt)}";
        string head = $"""
            <!doctype html><html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{PolicyFor(_atlas)}{(isLive ? "; connect-src 'self'" : "")}">
            <title>{heading}</title><link rel="icon" href="data:,"><style>{Style}</style></head>
            <body class="map-page"><header><h1>{heading}</h1><p id="reception" role="status">{reception}</p></header>

            """;
        return Element(snapshot.Entries.Values.Select(entry => entry.PageJson), [], json => WriteState(json, snapshot, isLive))
            .Prepend(Encoding.UTF8.GetBytes(head)).Append("</body></html>\n"u8.ToArray());
    }

    /// <summary>The map and its list, for a page that has <see cref="Style"/> and <see cref="PolicyFor"/>.</summary>
    public IEnumerable<byte[]> Element(IEnumerable<byte[]> messages, IEnumerable<Track> tracks) => Element(
        messages, tracks,
        json => json.WriteText("route", Phrases.Say("a route of ", Phrases.Distance((long?)_atlas.Route?.LengthMetres))));

    // A browser hashes the script after it has turned CRLF into LF.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(MapPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private IEnumerable<byte[]> Element(
        IEnumerable<byte[]> messages, IEnumerable<Track> tracks, Action<Utf8JsonWriter> writeState)
    {
        yield return Encoding.UTF8.GetBytes(Resource("map.html") + "<script type=\"application/json\" id=\"map-data\">");
        yield return JsonBytes.Of(json =>
        {
            json.WriteStartObject();
            WriteSettings(json, tracks);
            json.WriteFlag("followsClock", FollowsClock);
            writeState(json);
            json.WritePropertyName("ground");
        });
        yield return _ground;
        yield return ",\"messages\":["u8.ToArray();
        foreach (byte[] piece in MapSnapshot.WithCommas(messages))
        {
            yield return piece;
        }

        yield return Encoding.UTF8.GetBytes($"]}}</script>\n<script type=\"module\">{Script}</script>\n");
    }

    private void WriteSettings(Utf8JsonWriter json, IEnumerable<Track> tracks)
    {
        Track[] route = _atlas.Route == null ? [] : [new Track("route", _atlas.Route.Points)];
        json.WriteObjects("tracks", route.Concat(tracks), track =>
        {
            json.WriteText("colour", track.Colour);
            json.WritePoints("points", track.Points);
        });
        json.WriteStartObject("tiles");
        json.WriteString("address", _atlas.Tiles.Address);
        json.WriteString("host", _atlas.Tiles.Host);
        json.WriteFlag("isOsm", _atlas.Tiles.IsOpenStreetMap);
        json.WriteEndObject();
    }

    private void WriteState(Utf8JsonWriter json, MapSnapshot snapshot, bool isLive)
    {
        json.WriteText("route", snapshot.Total?.ToString());
        if (isLive)
        {
            json.WriteBoolean("live", true);
            json.WriteString("edition", _edition);
            json.WriteString("mark", snapshot.Mark);
            json.WriteText("status", snapshot.Status);
            json.WriteFlag("isTrouble", snapshot.IsTrouble);
        }
    }
}
