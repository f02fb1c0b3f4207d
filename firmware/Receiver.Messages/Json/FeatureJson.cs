using System.Text.Json;
using Receiver.Core.Text;
using Receiver.Messages.Content;

namespace Receiver.Messages.Json;

/// <summary>What a GeoJSON feature says about its message. Each writes into the feature's open "properties".</summary>
internal static class FeatureJson
{
    public static void WriteFeatureProperties(
        this JsonLines lines, Utf8JsonWriter json, Message message, MessageContent content, TimeZoneInfo zone)
    {
        json.WriteString("title", content.ToString(zone));
        string description = string.Join('\n', Sentences.DetailsOf(content, zone).Select(TextDecoder.Printable));
        if (description != "")
        {
            json.WriteString("description", description);
        }

        lines.WriteMessageMembers(json, message);
    }

    public static void WriteFeatureProperties(this Utf8JsonWriter json, Message message, SidePlace side)
    {
        json.WriteString("title", TextDecoder.Printable(side.Title));
        json.WriteString("sid", ServiceId.Format(message.Sid));
        json.WriteNumber("scid", message.Scid);
        json.WriteNumber("messageID", message.MessageId);
        if (side.Name != null)
        {
            json.WriteString("name", side.Name);
        }

        if (side.Type.Exists)
        {
            json.WriteCode(side.Type.Field.Name, side.Type.Code);
        }
    }
}
