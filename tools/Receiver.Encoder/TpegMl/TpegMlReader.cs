using System.Globalization;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using Receiver.IO;
using Receiver.IO.Files;
using Receiver.Messages;

namespace Receiver.Encoder;

/// <summary>Reads SNI tpegML into the fields of "sni" lines. Prefixes and the elements around the components do not matter.</summary>
internal sealed class TpegMlReader(string file)
{
    private const int DeepestNesting = 32;

    public List<JsonField> Read(byte[] content)
    {
        List<JsonField> lines = [];
        JsonField? sid = null;
        foreach (XElement element in Load(content).DescendantsAndSelf())
        {
            if (element.Name.LocalName == "SID")
            {
                sid = Field("sid", element);
            }
            else if (IsOption(element) && !element.Ancestors().Any(IsOption))
            {
                lines.Add(Choice("", element, [Text("event", element, "sni"), .. sid == null ? [] : (JsonField[])[sid]]));
            }
        }

        return lines.Count > 0
            ? lines
            : throw new InputException($"{file}: holds no SNI component, such as <optionGST1_FastTuningTable>");
    }

    private static bool IsOption(XElement element) => element.Name.LocalName.StartsWith(TpegMl.Option, StringComparison.Ordinal);

    private static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;

    // Decoded text needs none, and one after a blank line would be an error.
    private static string WithoutDeclaration(string text)
    {
        int start = text.Length - text.AsSpan().TrimStart().Length;
        int end = text.IndexOf("?>", start, StringComparison.Ordinal);
        return text.AsSpan(start).StartsWith("<?xml ") && end > start ? text.Remove(start, end + 2 - start) : text;
    }

    private XElement Load(byte[] content)
    {
        // A declaration may name a legacy code page; editors also re-save a file and leave its declaration behind.
        bool isLegacy = !System.Text.Unicode.Utf8.IsValid(content) && content is [(byte)'<', (byte)'?', ..];
        string? text = isLegacy ? null : WithoutDeclaration(TextFile.Decode(content, file));
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        XmlReader Open() =>
            text == null ? XmlReader.Create(new MemoryStream(content), settings) : XmlReader.Create(new StringReader(text), settings);
        try
        {
            using (XmlReader probe = Open())
            {
                while (probe.Read())
                {
                    if (probe.Depth > DeepestNesting)
                    {
                        throw new InputException(
                            $"{file}, line {((IXmlLineInfo)probe).LineNumber}: elements are nested more than {DeepestNesting} deep");
                    }
                }
            }

            using XmlReader reader = Open();
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InputException($"{file}, line {error.LineNumber}: not valid XML: {error.Message}");
        }
    }

    private JsonField Text(string name, XElement at, string text) => new(file, LineOf(at), name, JsonValueKind.String, text, []);

    private JsonField Object(string name, XElement at, IEnumerable<JsonField> members) =>
        new(file, LineOf(at), name, JsonValueKind.Object, "", [.. members]);

    private JsonField Choice(string name, XElement option, JsonField[] before) =>
        Object(name, option, [.. before, Text("name", option, option.Name.LocalName[TpegMl.Option.Length..]), .. Members(option)]);

    // An element that is repeated is a list; the encoder takes a single value for a list of one.
    private IEnumerable<JsonField> Members(XElement parent) => parent.Elements()
        .GroupBy(element => element.Name.LocalName == "DARCSserviceID" ? "DARCServiceID" : element.Name.LocalName)
        .Where(group => group.Key != "k")
        .Select(group => group.Count() == 1
            ? Field(group.Key, group.First())
            : new JsonField(
                file, LineOf(group.First()), group.Key, JsonValueKind.Array, "",
                [.. group.Select(item => Field(group.Key, item))]));

    private JsonField Field(string name, XElement element)
    {
        JsonField plain = Text(name, element, element.Value.Trim());
        return name switch
        {
            "graphicType" or "characterEncoding" =>
                Text(name, element,
                    element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "code")?.Value ?? plain.Text),
            "bearerInformation" => element.Elements().FirstOrDefault(IsOption) is XElement option
                ? Choice(name, option, [])
                : throw plain.Error("lacks a bearer, such as <optionBearerLinkageInfoDAB>"),
            "dabFrequency" or "fmFrequency" or "amFrequency" => Object(name, element, [Text("code", element, plain.Text)]),
            "hdRadioStationID" => plain,
            "hdFMBearerInfo" or "hdAMBearerInfo" => Object(name, element, Members(element).SelectMany(
                member => member.Name is "fmFrequency" or "amFrequency" ? member.Children : [member])),
            "longitude" or "latitude" =>
                Text(name, element, (plain.AsInt32(short.MinValue, short.MaxValue) / 100.0).ToString(CultureInfo.InvariantCulture)),
            _ when TpegMl.IsBytes(name) => Text(name, element, System.Buffers.Text.Base64.IsValid(plain.Text)
                ? Convert.ToHexString(Convert.FromBase64String(plain.Text))
                : throw plain.Expected("base64")),
            _ when TpegMl.IsTime(name) =>
                plain.Text.Contains(':') ? plain : Text(name, element, IsoTime.Format((uint)plain.AsInteger(0, uint.MaxValue))),
            _ when element.Elements().Any(part => part.Name.LocalName.Equals("sidA", StringComparison.OrdinalIgnoreCase)) =>
                Text(name, element, string.Join('.', element.Elements().Select(part => part.Value.Trim()))),
            _ when element.HasElements => Object(name, element, Members(element)),
            _ => Text(name, element, element.Value),
        };
    }
}
