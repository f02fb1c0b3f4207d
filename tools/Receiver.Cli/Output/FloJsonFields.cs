using System.Text.Json;
using Receiver.Guide.Flo;

namespace Receiver.Cli.Output;

/// <summary>The fields that several lines of a FLO guide share. What is absent or empty is left out.</summary>
internal static class FloJsonFields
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

    public static void Code(this Utf8JsonWriter json, string name, int code, string word)
    {
        json.WriteStartObject(name);
        json.WriteNumber("code", code);
        json.WriteString("word", word);
        json.WriteEndObject();
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.List(name, values, json.WriteStringValue);

    public static void Ids(this Utf8JsonWriter json, string name, IEnumerable<ushort> ids) =>
        json.List(name, ids, id => json.WriteNumberValue(id));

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

    public static string Word<T>(T value)
        where T : struct, Enum => Enum.GetName(value) is { } name ? JsonNamingPolicy.CamelCase.ConvertName(name) : "reserved";

    public static void Answer(this Utf8JsonWriter json, string name, FloAnswer answer)
    {
        json.WriteStartObject(name);
        json.WriteString("answer", Word(answer.Outcome));
        json.Objects("reasons", answer.Reasons, reason =>
        {
            json.WriteString("rule", Word(reason.Rule));
            json.WriteString("text", reason.Text);
        });
        json.WriteEndObject();
    }

    public static void Areas(this Utf8JsonWriter json, string name, FloAreas? areas)
    {
        if (areas != null)
        {
            json.WriteStartObject(name);
            json.Ids("loi_id", areas.LoiIds);
            json.Ids("woi_id", areas.WoiIds);
            json.WriteEndObject();
        }
    }

    public static void Described(this Utf8JsonWriter json, string name, FloText text, IEnumerable<FloLink> links)
    {
        json.WriteString("name", name);
        json.Text("language", text.Language);
        json.Text("description", text.Description);
        json.Text("additional_description", text.AdditionalDescription);
        json.Text("additional_description_url", text.AdditionalDescriptionUrl);
        json.Objects("links", links, json.Link);
    }

    public static void ConditionalAccess(this Utf8JsonWriter json, string name, IEnumerable<FloConditionalAccess> systems) =>
        json.Objects(name, systems, system =>
        {
            json.Number("ca_system_id", system.CaSystemId);
            json.Number("operator_id", system.OperatorId);
            if (system.EmmInteractiveUrl is { } link)
            {
                json.WriteStartObject("emm_interactive_url");
                json.Link(link);
                json.WriteEndObject();
            }

            json.Text("sdp_info", system.SdpInfo);
            json.Text("private_data", system.PrivateData);
        });

    private static void Link(this Utf8JsonWriter json, FloLink link)
    {
        json.WriteString("uri", link.Url);
        json.Text("description", link.Description);
    }
}
