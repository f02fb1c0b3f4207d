using System.Text.Json;
using Receiver.Core.Text;
using Receiver.Maps.Output;
using Receiver.Messages.Content;

namespace Receiver.Maps.Page;

/// <summary>Values as the page's script reads them. What is empty or false is left out, to keep the page small.</summary>
internal static class PageJson
{
    private const double UnitsPerDegree = 100_000;

    /// <summary>Longitude and latitude in 1/100,000 degree, each as the difference from the one before.</summary>
    public static void WritePoints(this Utf8JsonWriter json, IEnumerable<Position> points)
    {
        json.WriteStartArray();
        (long East, long North) last = default;
        foreach (Position point in points)
        {
            (long East, long North) next =
                ((long)Math.Round(point.Longitude * UnitsPerDegree), (long)Math.Round(point.Latitude * UnitsPerDegree));
            json.WriteNumberValue(next.East - last.East);
            json.WriteNumberValue(next.North - last.North);
            last = next;
        }

        json.WriteEndArray();
    }

    public static void WriteText(this Utf8JsonWriter json, string name, string? text) =>
        json.WriteIfPresent(name, TextDecoder.Printable(text ?? ""));

    public static void WritePoints(this Utf8JsonWriter json, string name, IEnumerable<Position> points)
    {
        json.WritePropertyName(name);
        json.WritePoints(points);
    }

    public static void WriteFlag(this Utf8JsonWriter json, string name, bool isSet)
    {
        if (isSet)
        {
            json.WriteBoolean(name, true);
        }
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers) =>
        json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });
}
