using System.Text.Json;
using System.Xml.Linq;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Messages;
using Receiver.Messages.Json;

namespace Receiver.Encoder;

/// <summary>Turns an SNI component into tpegML, by way of its JSON line, which has the schema's names and order.</summary>
internal static class XmlSniWriter
{
    private static readonly XNamespace Sni = TpegMl.Sni;

    /// <summary>Null for what the schema cannot hold: unknown ids, bearers and codes, and empty tables or links.</summary>
    public static XElement? ToElement(SniComponent component)
    {
        using var line = new MemoryStream();
        using (var lines = new JsonLines(line))
        {
            SniJson.Write(lines, component);
        }

        using var json = JsonDocument.Parse(line.ToArray());
        XElement element = Choice(json.RootElement);
        return element.DescendantsAndSelf().Any(part => part.Is("unknown") || part.Is("optionunknown")) ? null : element;
    }

    private static bool FitsSchema(string list, int count) => list switch
    {
        "tableEntry" => count is > 0 and <= byte.MaxValue,
        "dabFrequency" or "fmFrequency" => count > 0,
        _ => true,
    };

    private static XElement Unknown() => new(Sni + "unknown");

    private static XElement Choice(JsonElement value) =>
        new(Sni + (TpegMl.Option + value.GetProperty("name").GetString()), Members(value));

    private static IEnumerable<XElement> Members(JsonElement parent)
    {
        foreach (JsonProperty member in parent.EnumerateObject()
            .Where(member => member.Name is not ("event" or "sid" or "name" or "id")))
        {
            if (member.Value.ValueKind != JsonValueKind.Array)
            {
                yield return Element(member.Name, member.Value);
            }
            else if (!FitsSchema(member.Name, member.Value.GetArrayLength()))
            {
                yield return Unknown();
            }
            else
            {
                foreach (JsonElement item in member.Value.EnumerateArray())
                {
                    yield return Element(member.Name, item);
                }
            }

            if (member.Name == "resetTimeStamp")
            {
                yield return new XElement(
                    Sni + "k",
                    parent.TryGetProperty("applicationContent", out JsonElement hex) ? hex.GetString()!.Length / 2 : 0);
            }
        }
    }

    private static XElement Element(string name, JsonElement value) => new(Sni + name, ContentOf(name, value));

    private static object ContentOf(string name, JsonElement value) => name switch
    {
        "graphicType" => Code("sni001_GraphicType", value, 2),
        "characterEncoding" => Code("sni002_CharacterEncoding", value, 127),
        "bearerInformation" => Choice(value),
        "dabFrequency" => new XElement(Sni + "centreFrequency", Frequency(value, SniWriter.DabCode)),
        "fmFrequency" => FmFrequency(value),
        "dvbFrequency" => new XElement(Sni + name, Base64(value)),
        "hdRadioStationID" => new XElement(Sni + "stationIDNumber", value.GetUInt32()),
        "hdFMBearerInfo" => Station(value, new XElement(Sni + "fmFrequency", FmFrequency(value))),
        "hdAMBearerInfo" => Station(value, new XElement(
            Sni + "amFrequency", new XElement(Sni + "amFrequency", Frequency(value, SniWriter.AmCode)))),
        "longitude" or "latitude" => Math.Round(value.GetDouble() * 100),
        _ when TpegMl.IsSid(name) && ServiceId.TryParse(value.GetString()!, out int sid) => TpegMl.Sid(sid),
        _ when TpegMl.IsBytes(name) => Base64(value),
        _ when TpegMl.IsTime(name) => value.GetDateTimeOffset().ToUnixTimeSeconds(),
        _ when value.ValueKind == JsonValueKind.Object => Members(value),
        _ when value.ValueKind == JsonValueKind.String => TpegMl.Text(value.GetString()!),
        _ => value.GetRawText(),
    };

    private static XElement[] Station(JsonElement value, XElement frequency) =>
        [Element("hdRadioStationID", value.GetProperty("hdRadioStationID")), frequency];

    private static XElement FmFrequency(JsonElement value) =>
        new(Sni + "fmFrequency", Frequency(value, SniWriter.FmCode));

    private static int Frequency(JsonElement value, Func<int, int> toCode) =>
        value.TryGetProperty("code", out JsonElement code)
            ? code.GetInt32()
            : toCode(value.GetProperty("frequencyKHz").GetInt32());

    private static XObject[] Code(string table, JsonElement value, int greatest) =>
        value.GetProperty("code").GetInt32() is int code && code <= greatest
        ? [.. TpegMl.Code(Sni, table, code)]
        : [Unknown()];

    private static string Base64(JsonElement hex) => Convert.ToBase64String(Convert.FromHexString(hex.GetString()!));
}
