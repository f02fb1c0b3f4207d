using System.Xml.Linq;
using Receiver.IO.Files;
using Receiver.IO.Xml;
using Receiver.Messages;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>
/// Reads a tpegML document into the lines of a source. SNI components and messages are found whatever stands around them,
/// so a document may also be one bare message or table.
/// </summary>
internal sealed class TpegMlSource
{
    private readonly List<JsonField> _lines = [];
    private readonly XmlFields _fields;
    private readonly Remarks _remarks;
    private JsonField? _sid;

    // What the service component around a message says of it.
    private JsonField[] _component = [];

    private TpegMlSource(string name, Remarks remarks) => (_fields, _remarks) = (new XmlFields(name), remarks);

    private bool IsSni => _component is [{ Name: "scid", Text: "0" }, ..];

    /// <summary>Reads one document, or several one after the other.</summary>
    public static List<JsonField> ReadAll(string name, byte[] content, Remarks remarks)
    {
        List<JsonField> lines = [];
        var splitter = new DocumentSplitter(name, remarks, (part, document) => lines.AddRange(Read(part, document, remarks)));
        splitter.Write(content);
        splitter.Finish();
        return lines;
    }

    public static List<JsonField> Read(string name, byte[] document, Remarks remarks)
    {
        var source = new TpegMlSource(name, remarks);
        source.Visit(
            SafeXml.Load(document, name, (line, remark) => remarks.Warn($"{name}, line {line}: {remark}"), keepSpace: true));
        return source._lines;
    }

    private void Visit(XElement element)
    {
        if (element.Child(XmlMessageReader.Management) != null)
        {
            _remarks.Attempt("message", () => AddMessage(element));
        }
        else if (TpegMl.IsOption(element))
        {
            _remarks.Attempt("table", () => Add("sni", element, new XmlSniReader(_fields).Read(element)));
        }
        else if (element.Is("SID"))
        {
            _remarks.Attempt("service id", () => _sid = SidOf(element));
        }
        else if (element.Is("StreamDirectory") && element.HasElements)
        {
            _remarks.Attempt(
                "directory", () => Add("directory", element, [_fields.List("sids", [.. element.Elements().Select(SidOf)])]));
        }
        else if (element.Is("ServiceComponent"))
        {
            AddComponent(element);
        }
        else if (element.Name.LocalName.EndsWith("Bin", StringComparison.Ordinal))
        {
            // Where the readable form stands beside the bytes, it counts.
            if (element.Parent?.Elements().Skip(1).Any() != true)
            {
                _remarks.Attempt("message", () => AddBytes(element));
            }
        }
        else
        {
            if (element.Is("ServiceComponentMultiplex"))
            {
                Add("frame", element, []);
            }

            VisitChildren(element);
        }
    }

    private void VisitChildren(XElement parent)
    {
        foreach (XElement child in parent.Elements())
        {
            Visit(child);
        }
    }

    private JsonField SidOf(XElement element)
    {
        JsonField sid = _fields.Sid("sid", element);
        _ = sid.AsSid();
        return sid;
    }

    private JsonField Line(string kind, XElement at, IEnumerable<JsonField?> members) =>
        _fields.Object("", at, [_fields.Text("event", at, kind), _sid, .. members]);

    private void Add(string kind, XElement at, IEnumerable<JsonField?> members) => _lines.Add(Line(kind, at, members));

    private void AddComponent(XElement component)
    {
        XElement? content = component.Child("ServiceComponentFrameContent");
        int first = _lines.Count;
        _component = Describe(component, content?.Child("SCID"));
        VisitChildren(component);

        // The component's line stands before its messages, but may need them to know its application.
        JsonField? name = _lines.Skip(first).Select(line => line.Optional("application")).FirstOrDefault();
        if (_component is [{ Name: "scid" }, ..] && !IsSni && (name != null || component.AttributeValue("applicationId") != null))
        {
            JsonField? priority = content!.Child("Priority") is XElement code ? _fields.Code("groupPriority", code) : null;
            bool isEmpty = content!.Child("ApplicationRootMessage") == null;
            JsonField? count = isEmpty ? _fields.Text("messageCount", component, "0") : null;
            _lines.Insert(first, Line("component", component, [.. _component, name, priority, count]));
        }

        _component = [];
    }

    private JsonField[] Describe(XElement component, XElement? scid)
    {
        string?[] originator = [.. "ABC".Select(part => component.AttributeValue($"originatorSID_{part}"))];
        (string Key, string? Value)[] members =
        [
            ("scid", scid?.Value.Trim()),
            ("applicationID", component.AttributeValue("applicationId")),
            ("contentID", component.AttributeValue("contentId")),
            ("originatorServiceID", originator[0] == null ? null : string.Join('.', originator)),
        ];
        return [.. from member in members where member.Value != null select _fields.Text(member.Key, component, member.Value!)];
    }

    private void AddMessage(XElement message)
    {
        Application application = XmlMessageReader.ApplicationOf(message) ?? throw _fields
            .Text(message.AttributeValue("type") ?? message.Name.LocalName, message, "")
            .Error("belongs to an application whose tpegML cannot be read, so it has no known binary form");
        Add("message", message,
        [
            .. _component, _fields.Text("application", message, application.Name),
            .. new XmlMessageReader(_fields, _remarks).Read(application, message),
        ]);
    }

    private void AddBytes(XElement element)
    {
        if (!element.Is("ApplicationRootMessageBin"))
        {
            _remarks.Lost(_fields.Of(element), "cannot be read: of the binary elements, only that of a message can");
        }
        else if (!IsSni)
        {
            Add("message", element, [.. _component, _fields.Hex(SentForm.Key, element)]);
        }
        else if (_fields.Bytes(element) is [byte id, byte high, byte low, .. byte[] body] && body.Length == (high << 8 | low))
        {
            Add("sni", element,
                [_fields.Text("id", element, $"{id}"), _fields.Text(SentForm.Key, element, Convert.ToHexString(body))]);
        }
        else
        {
            throw _fields.Of(element).Error("does not hold one SNI component");
        }
    }
}
