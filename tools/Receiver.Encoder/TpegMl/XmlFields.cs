using System.Buffers.Text;
using System.Text.Json;
using System.Xml.Linq;
using Receiver.IO.Files;
using Receiver.IO.Xml;

namespace Receiver.Encoder;

/// <summary>Makes the fields of a source's lines from elements, whose line numbers they keep for the encoder's errors.</summary>
internal sealed class XmlFields(string file)
{
    public JsonField Text(string name, XElement at, string text) => new(file, at.Line(), name, JsonValueKind.String, text, []);

    /// <summary>The element's text under its own name.</summary>
    public JsonField Of(XElement element) => Text(element.Name.LocalName, element, element.Value.Trim());

    public JsonField Object(string name, XElement at, IEnumerable<JsonField?> members) =>
        new(file, at.Line(), name, JsonValueKind.Object, "", [.. members.OfType<JsonField>()]);

    public JsonField List(string name, IReadOnlyList<JsonField> items) =>
        new(file, items[0].Line, name, JsonValueKind.Array, "", items);

    public JsonField Code(string name, XElement element) =>
        Text(name, element, element.AttributeValue("code") ?? element.Value.Trim());

    /// <summary>Three elements, or the text "1.2.3".</summary>
    public JsonField Sid(string name, XElement element) => Text(
        name, element,
        element.HasElements ? string.Join('.', element.Elements().Select(part => part.Value.Trim())) : element.Value);

    public byte[] Bytes(XElement element) =>
        Base64.IsValid(element.Value) ? Convert.FromBase64String(element.Value) : throw Of(element).Expected("base64");

    public JsonField Hex(string name, XElement element) => Text(name, element, Convert.ToHexString(Bytes(element)));
}
