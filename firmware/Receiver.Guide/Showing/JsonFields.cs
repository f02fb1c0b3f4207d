using System.Text.Json;
using Receiver.Guide.Flo;

namespace Receiver.Guide.Showing;

/// <summary>Writes the fields of a guide's JSON lines. What is absent or empty is left out.</summary>
internal static class JsonFields
{
    public static void Text(this Utf8JsonWriter json, string name, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            json.WriteString(name, value);
        }
    }

    public static void Number(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    public static void Time(this Utf8JsonWriter json, string name, DateTimeOffset? time) =>
        json.Text(name, time is { } known ? Wording.Time(known) : null);

    public static void Seconds(this Utf8JsonWriter json, string name, TimeSpan? span) =>
        json.Number(name, (long?)span?.TotalSeconds);

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.List(name, values, json.WriteStringValue);

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields) =>
        json.List(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    public static void List<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        bool isOpen = false;
        foreach (T item in items)
        {
            if (!isOpen)
            {
                json.WriteStartArray(name);
                isOpen = true;
            }

            write(item);
        }

        if (isOpen)
        {
            json.WriteEndArray();
        }
    }
}
