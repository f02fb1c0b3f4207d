using System.Text.Json;

namespace Receiver.Messages.Json;

/// <summary>The JSON lines for messages and for what happens in the store.</summary>
internal static class MessageJson
{
    /// <summary>A "message" line, or a "part" line for a master or part as it was sent.</summary>
    public static void WriteMessage(this JsonLines lines, Message message, bool outdated = false)
    {
        Utf8JsonWriter json = lines.Begin(message.IsPiece ? "part" : "message");
        if (outdated)
        {
            json.WriteBoolean("outdated"u8, true);
        }

        lines.WriteMessageMembers(json, message);
        lines.End();
    }

    public static void WriteMessageMembers(this JsonLines lines, Utf8JsonWriter json, Message message)
    {
        if (message.IsRestored)
        {
            json.WriteBoolean("restored"u8, true);
        }

        lines.WriteOrigin(message);
        if (message.IsAssembled)
        {
            json.WriteStartArray("partIDs"u8);
            foreach (byte id in message.PartIds)
            {
                json.WriteNumberValue(id);
            }

            json.WriteEndArray();
        }

        lines.WriteContent(message);
    }

    public static void WriteRemoved(this JsonLines lines, Message message, RemovalReason reason)
    {
        Utf8JsonWriter json = lines.Begin("removed");
        lines.WriteOrigin(message);
        json.WriteNumber("messageID", message.MessageId);
        json.WriteNumber("versionID", message.VersionId);
        json.WriteString("reason", NameOf(reason));
        lines.End();
    }

    public static void WriteComplete(this JsonLines lines, Carousel carousel)
    {
        lines.BeginCarousel("complete", carousel).WriteNumber("numberOfMessages", carousel.AnnouncedMessages);
        lines.End();
    }

    public static void WriteUnknownVersion(this JsonLines lines, Carousel carousel, int major, int minor)
    {
        Utf8JsonWriter json = lines.BeginCarousel("skipped", carousel);
        json.WriteNumber("majorVersionNumber", major);
        json.WriteNumber("minorVersionNumber", minor);
        json.WriteString("reason", UnknownVersionText(carousel, major, minor));
        lines.End();
    }

    public static string UnknownVersionText(Carousel carousel, int major, int minor) =>
        $"{carousel.Application.Name} is sent in version {major}.{minor}, "
        + $"and only version {carousel.Application.MajorVersion} can be read";

    public static string NameOf(RemovalReason reason) => reason switch
    {
        RemovalReason.Cancelled => "cancelled",
        RemovalReason.Expired => "expired",
        RemovalReason.Reset => "reset",
        RemovalReason.Dropped => "dropped",
        _ => "incomplete",
    };

    private static Utf8JsonWriter BeginCarousel(this JsonLines lines, string eventName, Carousel carousel)
    {
        Utf8JsonWriter json = lines.Begin(eventName);
        json.WriteSid("sid"u8, carousel.Sid);
        json.WriteNumber("scid", carousel.Scid);
        json.WriteString("application", carousel.Application.Name);
        return json;
    }
}
