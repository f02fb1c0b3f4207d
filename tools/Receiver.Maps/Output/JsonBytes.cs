using System.Buffers;
using System.Text.Json;
using Receiver.Messages.Json;

namespace Receiver.Maps.Output;

/// <summary>JSON in which "&lt;" and line ends are escaped, so it can stand in a script element or an event stream.</summary>
internal static class JsonBytes
{
    /// <summary>What is left open stays so, for other bytes to follow.</summary>
    public static byte[] Of(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JsonLines.TextEncoder }))
        {
            write(json);
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static byte[] OfObject(Action<Utf8JsonWriter> writeMembers) => Of(json =>
    {
        json.WriteStartObject();
        writeMembers(json);
        json.WriteEndObject();
    });
}
