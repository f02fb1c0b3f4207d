using System.Buffers.Text;
using System.Text.Json;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>Makes the fields of a source's lines from elements, whose line numbers they keep for the encoder's errors.</summary>
internal sealed class XmlFields
{
    /// <summary>What errors call the document.</summary>
    public string File { get; set; } = "";

    public JsonField Text(string name, MlElement at, string text) => new(File, at.Line, name, JsonValueKind.String, text, []);

    /// <summary>The element's text under its own name.</summary>
    public JsonField Of(MlElement element) => Text(element.Name, element, element.Value.Trim());

    public JsonField Object(string name, MlElement at, JsonField[] members) =>
        new(File, at.Line, name, JsonValueKind.Object, "", members);

    public JsonField List(string name, JsonField[] items) => new(File, items[0].Line, name, JsonValueKind.Array, "", items);

    public JsonField Code(string name, MlElement element) =>
        Text(name, element, element.AttributeValue("code") ?? element.Value.Trim());

    /// <summary>Three elements, or the text "1.2.3".</summary>
    public JsonField Sid(string name, MlElement element) => Text(
        name, element, element.HasChildren ? string.Join('.', element.Children.Select(part => part.Value.Trim())) : element.Text);

    public byte[] Bytes(MlElement element) =>
        Base64.IsValid(element.Value) ? Convert.FromBase64String(element.Value) : throw Of(element).Expected("base64");

    public JsonField Hex(string name, MlElement element) => Text(name, element, Convert.ToHexString(Bytes(element)));
}
