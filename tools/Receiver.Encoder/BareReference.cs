using System.Text.Json;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>An OpenLR reference without a message. It is read as a TEC message with a location and no event.</summary>
internal static class BareReference
{
    private const int OpenLrId = 8;

    /// <summary>Whether the bytes are one component with OpenLR's id, a version 1 and a child.</summary>
    public static bool Is(byte[] bytes) =>
        new Cursor(bytes, 0, bytes.Length).Next(out Extent whole) && whole.Id == OpenLrId && whole.End == bytes.Length
        && bytes.AsSpan(whole.AttributeStart..whole.ChildStart) is [>= 0x10 and < 0x20] && whole.Children(bytes).Next(out _);

    public static JsonField LineOf(byte[] reference, uint messageId, string file, int line)
    {
        JsonField location = Text("location", Convert.ToHexString(reference)).Under(Extras.UndecodedComponents.Name);
        JsonField[] members = [Text("application", "TEC"), Text("messageID", $"{messageId}"), location];
        return new(file, line, "", JsonValueKind.Object, "", members);

        JsonField Text(string key, string text) => new(file, line, key, JsonValueKind.String, text, []);
    }
}
