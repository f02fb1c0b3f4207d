using System.Text.Json;
using System.Text.Json.Nodes;

namespace Receiver.Rig.Scripts;

/// <summary>Writes a JSON line as the console writes its text, so that one pattern fits both.</summary>
internal static class ConsoleText
{
    public static JsonDocumentOptions Deep => new() { MaxDepth = 256 };

    public static string Of(JsonObject line) => string.Join(' ', line.Select(field => field switch
    {
        { Key: "event" } => $"{field.Value}",
        _ when field.Value?.GetValueKind() != JsonValueKind.String => $"{field.Key}={field.Value?.ToJsonString()}",
        _ => $"{field.Value}".Contains(' ') ? $"{field.Key}=\"{field.Value}\"" : $"{field.Key}={field.Value}",
    }));

    /// <summary>Null unless the line is a whole JSON object, perhaps after the mark of a line that came unasked.</summary>
    public static string? OfJson(string line)
    {
        string json = line.TrimStart('!', ' ');
        try
        {
            return json.StartsWith('{') ? Of(JsonNode.Parse(json, documentOptions: Deep)!.AsObject()) : null;
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }
}
