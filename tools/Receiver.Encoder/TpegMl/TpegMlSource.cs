using Receiver.IO.Files;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

internal enum DocumentEnd
{
    CutOff,
    Whole,

    /// <summary>It is whole, and says that it has all the messages of its source.</summary>
    FullRepository,
}

/// <summary>
/// Turns the elements of tpegML into the lines of a source. SNI components and messages are found whatever stands around them,
/// so a document may also be one bare message, table or OpenLR reference.
/// </summary>
/// <param name="remarks">Decides which faults end the work.</param>
/// <param name="onLines">Takes the lines, a few at a time.</param>
internal sealed class TpegMlSource(Remarks remarks, Action<List<JsonField>> onLines)
{
    // A few lines are passed on together, since a table may stand after the messages that it describes.
    private const int ItemsPassedTogether = 16;
    private const int MostItemsInFrame = 1024;

    private static readonly HashSet<string> ItemNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "ApplicationRootMessage", "ApplicationRootMessageML", "TECMessage", "TFPMessage", "SID", "SCID", "Priority",
        "StreamDirectory", "OpenLRLocationReference",
    };

    private readonly List<JsonField> _lines = [];
    private readonly XmlFields _fields = new();
    private int _itemsInFrame;
    private JsonField? _sid;
    private bool _isFullRepository;
    private uint _references;

    // The service component around the messages, and what it says of them.
    private MlElement? _component;
    private JsonField[] _description = [];
    private JsonField? _priority;
    private bool _hasComponentLine;
    private bool _hasRootMessage;

    // Bytes count only if no readable form stands beside them.
    private bool _isAtFirstChild;
    private MlElement? _loneBytes;

    /// <summary>Is called after the last lines of each frame, and at intervals in a long one.</summary>
    public Action? OnFrameEnd { get; init; }

    /// <summary>Is called after the last lines of each document, with how it ended.</summary>
    public Action<DocumentEnd>? OnDocumentEnd { get; init; }

    /// <summary>Gives the messageID of each bare reference. By default they count from 1.</summary>
    public Func<uint>? NumberReference { get; init; }

    private bool IsSni => _description is [{ Name: "scid", Text: "0" }, ..];

    /// <summary>Reads one document, or several one after the other.</summary>
    public static List<JsonField> ReadAll(string name, byte[] content, Remarks remarks)
    {
        List<JsonField> lines = [];
        var splitter = new DocumentSplitter(name, remarks, new TpegMlSource(remarks, lines.AddRange));
        splitter.Write(content);
        splitter.Finish();
        return lines;
    }

    /// <summary>Whether an element of this name is wanted whole, by <see cref="Take"/>.</summary>
    public static bool IsItem(string name) =>
        ItemNames.Contains(name) || name.StartsWith(TpegMl.Option, StringComparison.Ordinal) || IsBytes(name);

    public void BeginDocument(string name) => (_fields.File, _sid, _isFullRepository) = (name, null, false);

    public void EndDocument(bool isWhole)
    {
        (_component, _description, _loneBytes) = (null, [], null);
        EndFrame();
        OnDocumentEnd?.Invoke(!isWhole ? DocumentEnd.CutOff : _isFullRepository ? DocumentEnd.FullRepository : DocumentEnd.Whole);
    }

    /// <summary>Takes the start of an element around the items.</summary>
    public void Open(MlElement element)
    {
        (_isAtFirstChild, _loneBytes) = (true, null);
        if (element.Is("ServiceComponent"))
        {
            (_component, _description, _priority) = (element, Describe(element, null), null);
            (_hasComponentLine, _hasRootMessage) = (false, false);
        }
        else if (element.Is("ServiceComponentMultiplex"))
        {
            Add("frame", element, []);
        }
        else if (element.Is("TPEGDocument"))
        {
            _isFullRepository = element.AttributeValue("docType") == "fullRepository";
        }

        _hasRootMessage |= element.Is("ApplicationRootMessage");
    }

    public void Close(MlElement element)
    {
        if (_loneBytes is MlElement bytes)
        {
            remarks.Attempt("message", () => AddBytes(bytes));
        }

        (_isAtFirstChild, _loneBytes) = (false, null);
        if (element == _component)
        {
            AddComponentLine(null, _hasRootMessage ? null : _fields.Text("messageCount", element, "0"));
            (_component, _description) = (null, []);
        }
        else if (element.Is("ServiceComponentMultiplex"))
        {
            EndFrame();
        }
    }

    /// <summary>Takes a whole element.</summary>
    public void Take(MlElement element)
    {
        (_loneBytes, _isAtFirstChild) = (_isAtFirstChild && IsBytes(element.Name) ? element : null, false);
        if (element.Child(XmlMessageReader.Management) != null)
        {
            AddMessage(element);
        }
        else if (element.Child("locationReference") != null)
        {
            remarks.Attempt("message", () => AddReference(element));
        }
        else if (element.IsOption)
        {
            remarks.Attempt("table", () => Add("sni", element, new XmlSniReader(_fields).Read(element)));
        }
        else if (element.Is("SID"))
        {
            remarks.Attempt("service id", () => _sid = SidOf(element));
        }
        else if (element.Is("SCID") && _component != null)
        {
            _description = Describe(_component, element);
        }
        else if (element.Is("Priority"))
        {
            _priority = _fields.Code("groupPriority", element);
        }
        else if (element.Is("StreamDirectory") && element.HasChildren)
        {
            remarks.Attempt(
                "directory", () => Add("directory", element, [_fields.List("sids", [.. element.Children.Select(SidOf)])]));
        }
        else if (!IsBytes(element.Name))
        {
            Open(element);
            Array.ForEach(element.Children, Take);
            Close(element);
        }
    }

    private static bool IsBytes(string name) => name.EndsWith("Bin", StringComparison.Ordinal);

    private JsonField SidOf(MlElement element)
    {
        JsonField sid = _fields.Sid("sid", element);
        _ = sid.AsSid();
        return sid;
    }

    private void Add(string kind, MlElement at, ReadOnlySpan<JsonField?> members)
    {
        JsonField?[] line = [_fields.Text("event", at, kind), _sid, .. members];
        _lines.Add(_fields.Object("", at, Array.FindAll(line, member => member != null)!));
        if (++_itemsInFrame >= MostItemsInFrame && kind != "component")
        {
            EndFrame();
        }
        else if (_itemsInFrame % ItemsPassedTogether == 0)
        {
            PassLines();
        }
    }

    private void PassLines()
    {
        onLines(_lines);
        _lines.Clear();
    }

    private void EndFrame()
    {
        PassLines();
        OnFrameEnd?.Invoke();
        (_itemsInFrame, _hasComponentLine) = (0, false);
    }

    // The component's line stands before its messages, but may need the first of them to know its application.
    private void AddComponentLine(JsonField? application, JsonField? messageCount = null)
    {
        if (!_hasComponentLine && _description is [{ Name: "scid" }, ..] && !IsSni
            && (application != null || _component!.AttributeValue("applicationId") != null))
        {
            _hasComponentLine = true;
            Add("component", _component!,
            [
                .. _description, application, _priority, messageCount, Stated("majorVersionNumber", "majorApplicationVersion"),
                Stated("minorVersionNumber", "minorApplicationVersion"), Stated("safetyFlagIsSet", "safetyFlag"),
            ]);
        }

        JsonField? Stated(string key, string attribute) =>
            _component!.AttributeValue(attribute) is string value ? _fields.Text(key, _component, value) : null;
    }

    private JsonField[] Describe(MlElement component, MlElement? scid)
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

    private void AddMessage(MlElement message)
    {
        if (XmlMessageReader.ApplicationOf(message) is not Application application)
        {
            remarks.Lost(
                _fields.Text(message.AttributeValue("type") ?? message.Name, message, ""),
                "belongs to an application whose tpegML cannot be read, so it has no known binary form");
            return;
        }

        remarks.Attempt("message", () =>
        {
            JsonField name = _fields.Text("application", message, application.Name);
            JsonField[] content = new XmlMessageReader(_fields, remarks).Read(application, message);
            AddComponentLine(name);
            Add("message", message, [.. _description, name, .. content]);
        });
    }

    /// <summary>A reference alone becomes a TEC message that has a location and no event.</summary>
    private void AddReference(MlElement reference)
    {
        JsonField olr = new XmlMessageReader(_fields, remarks).ReadStructure("olr", OlrLayouts.Reference.InDocuments, reference);
        Add("message", reference,
        [
            _fields.Text("application", reference, "TEC"),
            _fields.Text("messageID", reference, $"{NumberReference?.Invoke() ?? ++_references}"),
            _fields.Object("location", reference, [olr]),
        ]);
    }

    private void AddBytes(MlElement element)
    {
        if (!element.Is("ApplicationRootMessageBin"))
        {
            remarks.Lost(_fields.Of(element), "cannot be read: of the binary elements, only that of a message can");
        }
        else if (!IsSni)
        {
            AddComponentLine(null);
            Add("message", element, [.. _description, _fields.Hex(SentForm.Key, element)]);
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
