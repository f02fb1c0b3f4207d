using System.Text.Json;
using Receiver.Guide.Flo;

namespace Receiver.Guide.Showing;

/// <summary>The fields that several lines of a FLO guide share. What is absent or empty is left out.</summary>
internal static class FloJsonFields
{
    public static void Code(this Utf8JsonWriter json, string name, int code, string word)
    {
        json.WriteStartObject(name);
        json.WriteNumber("code", code);
        json.WriteString("word", word);
        json.WriteEndObject();
    }

    public static void Ids(this Utf8JsonWriter json, string name, IEnumerable<ushort> ids) =>
        json.List(name, ids, id => json.WriteNumberValue(id));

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
