using System.Text.Json;
using Receiver.Maps.Placing;
using Receiver.Maps.Routes;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;

namespace Receiver.Maps.Output;

/// <summary>Writes GeoJSON features, one a line and with commas between them.</summary>
internal sealed class FeatureWriter(JsonLines lines, Atlas? atlas, TimeZoneInfo zone)
{
    private bool _hasWritten;

    public static ReadOnlySpan<byte> CollectionStart => "{\"type\":\"FeatureCollection\",\"features\":[\n"u8;

    /// <summary>The route's total is a member of the collection, since it has no place of its own.</summary>
    public static byte[] CollectionEnd(RouteTotal? total) => total == null
        ? [.. "]}\n"u8]
        : [.. "],\"route\":"u8, .. JsonBytes.OfObject(total.WriteMembers), .. "}\n"u8];

    /// <summary>The message, each section that has been placed, and places such as diversions and gates.</summary>
    public void Write(Message message, MessageContent content)
    {
        string id = MessageIds.Of(message);
        if (content.Location.Shapes.Count > 0)
        {
            Utf8JsonWriter json = Begin(id, content.Location.Shapes, "message", content);
            PlaceJson.WritePlace(json, content.Location);
            lines.WriteFeatureProperties(json, message, content, zone);
            End(json);
        }

        foreach ((int index, (FlowSection section, Shape shape)) in FlowStretches.Placed(content).Index())
        {
            Utf8JsonWriter json = Begin($"{id}:section:{index}", [shape], "section", content);
            json.WriteString("title", Sentences.WithState(content, section.ToString()));
            json.WriteString("sid", ServiceId.Format(message.Sid));
            json.WriteNumber("scid", message.Scid);
            json.WriteNumber("messageID", message.MessageId);
            if (section.LevelOfService is Code level)
            {
                json.WriteStartObject("LOS");
                json.WriteNumber("code", level.Value);
                json.WriteIfPresent("word", level.Word);
                json.WriteEndObject();
            }

            if (section.AverageSpeedKmh is int speed)
            {
                json.WriteNumber("averageSpeed", speed);
            }

            End(json);
        }

        foreach ((int index, SidePlace side) in content.SidePlaces().Index())
        {
            atlas?.Place(side.Place);
            if (side.Place.Shapes.Count > 0)
            {
                Utf8JsonWriter json = Begin($"{id}:{side.Kind}:{index}", side.Place.Shapes, side.Kind, content);
                json.WriteFeatureProperties(message, side);
                PlaceJson.WritePlace(json, side.Place);
                End(json);
            }
        }
    }

    /// <summary>Leaves the feature's properties open.</summary>
    public Utf8JsonWriter Begin(string id, IReadOnlyList<Shape> shapes, string kind)
    {
        Utf8JsonWriter json = lines.BeginBare(_hasWritten ? ","u8 : default);
        _hasWritten = true;
        json.WriteString("type", "Feature");
        json.WriteString("id", id);
        json.WritePropertyName("geometry");
        PlaceJson.WriteGeometry(json, shapes);
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        return json;
    }

    public void End(Utf8JsonWriter json)
    {
        json.WriteEndObject();
        lines.End();
    }

    private Utf8JsonWriter Begin(string id, IReadOnlyList<Shape> shapes, string kind, MessageContent content)
    {
        Utf8JsonWriter json = Begin(id, shapes, kind);
        json.WriteString("state", JsonNamingPolicy.CamelCase.ConvertName(content.State.ToString()));
        if (content.IsExpired)
        {
            json.WriteBoolean("expired", true);
        }

        return json;
    }
}
