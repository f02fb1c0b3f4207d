using System.Globalization;
using System.Text;
using System.Text.Json;
using Receiver.Core.Sni;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Encoder;

/// <summary>
/// A line's "asSent" holds the bytes of a message or SNI component whose fields alone would be encoded otherwise. The bytes
/// count only while they say the same as the fields, so that an edit of the line is never ignored.
/// </summary>
internal static class SentBytes
{
    /// <summary>The keys that say where a line belongs, and nothing of its content.</summary>
    public static readonly string[] MessageKeys =
    [
        "event", "t", "sid", "scid", "application", "applicationID", "originatorServiceID", "contentID", "outdated", "partIDs",
        "restored", "place", SentForm.Key,
    ];

    public static readonly string[] SniKeys = ["event", "t", "sid", "name", "id", SentForm.Key];

    /// <summary>The message's bytes, or null if the line is to be encoded from its fields.</summary>
    public static byte[]? OfMessage(JsonField line, Application application, int characterEncoding) =>
        Of(line, MessageKeys, bytes => LineOf(bytes, application, characterEncoding));

    /// <summary>The SNI component's body, or null if the line is to be encoded from its fields.</summary>
    public static byte[]? OfSni(JsonField line, SniId id, int characterEncoding) => Of(line, SniKeys, body =>
    {
        var component = new SniComponent();
        component.Open(0, characterEncoding, id, body, 0, body.Length);
        return new SniValidator().IsWellFormed(component) ? Parse(lines => SniJson.Write(lines, component)) : null;
    });

    /// <summary>The line that is printed for these bytes, or null if they are not one message.</summary>
    public static JsonField? LineOf(byte[] bytes, Application application, int characterEncoding)
    {
        if (!new Cursor(bytes, 0, bytes.Length).Next(out Extent whole) || whole.Id != Application.MessageId
            || whole.End < bytes.Length || !MessageHeader.TryRead(application, bytes, whole, out MessageHeader header))
        {
            return null;
        }

        var carousel = new Carousel(0);
        carousel.Open(application, application.Id, 0, 0);
        var message = new Message();
        message.Open(carousel, bytes, header, characterEncoding);
        return LineOf(message);
    }

    public static JsonField LineOf(Message message) => Parse(lines => lines.WriteMessage(message));

    public static JsonField Parse(Action<JsonLines> write)
    {
        using var line = new MemoryStream();
        using (var lines = new JsonLines(line))
        {
            write(lines);
        }

        return JsonFile.Parse(Encoding.UTF8.GetString(line.ToArray()), SentForm.Key);
    }

    private static byte[]? Of(JsonField line, string[] lineKeys, Func<byte[], JsonField?> decode)
    {
        if (line.Optional(SentForm.Key) is not JsonField hex)
        {
            return null;
        }

        byte[] bytes = hex.AsHex();
        JsonField sent = decode(bytes) ?? throw hex.Error("holds bytes that cannot be decoded");
        JsonField[] Content(JsonField of) => [.. of.Children.Where(member => !lineKeys.Contains(member.Name))];
        return Content(line) is [] || HaveSameMembers(Content(line), Content(sent)) ? bytes : null;
    }

    // Tools such as jq sort keys and rewrite numbers.
    private static bool HaveSameMembers(IEnumerable<JsonField> one, IEnumerable<JsonField> other) => AreSame(
        [.. one.OrderBy(member => member.Name, StringComparer.Ordinal)],
        [.. other.OrderBy(member => member.Name, StringComparer.Ordinal)]);

    private static bool AreSame(IReadOnlyList<JsonField> one, IReadOnlyList<JsonField> other) =>
        one.Count == other.Count && one.Zip(other).All(pair => IsSame(pair.First, pair.Second));

    private static bool IsSame(JsonField one, JsonField other) =>
        one.Name == other.Name && one.Kind == other.Kind && one.Kind switch
        {
            JsonValueKind.Object => HaveSameMembers(one.Children, other.Children),
            JsonValueKind.Array => AreSame(one.Children, other.Children),
            JsonValueKind.Number =>
                double.Parse(one.Text, CultureInfo.InvariantCulture) == double.Parse(other.Text, CultureInfo.InvariantCulture),
            _ => one.Text == other.Text,
        };
}
