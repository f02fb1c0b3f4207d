using Receiver.Core.Framing;
using Receiver.Core.Text;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Layouts;
using Receiver.Messages.Tables;

namespace Receiver.Encoder;

/// <summary>Builds transport frames from the lines that <c>tpeg decode --json</c> prints, or from lines like them.</summary>
internal sealed partial class StreamEncoder
{
    public const int DefaultSid = 1;

    private const int MostDirectoryEntries = 255;
    private const int MostRememberedServices = 256;

    private readonly Dictionary<int, ServicePlan> _plans = [];
    private readonly Dictionary<int, FrameDraft> _open = [];
    private readonly HashSet<(int Sid, int Scid, uint MessageId)> _masters = [];
    private readonly List<Func<IEnumerable<byte[]>>> _frames = [];

    // The data of the last component, if its line had it in hex. The messages printed after that line are in it already.
    private byte[]? _printedData;

    public bool Compress { get; init; }

    /// <summary>Whether even the frames that the source marks out are cut to fit one DAB data group.</summary>
    public bool FitDataGroups { get; init; }

    /// <summary>The length after which a frame, and so a component, is continued in another.</summary>
    public int FrameBytes { get; init; } = FrameDraft.UsualMultiplex;

    /// <summary>The service of lines that name none, up to the first that does.</summary>
    public int FirstSid { get; init; } = DefaultSid;

    /// <summary>Whether messages take the form of <see cref="Layout.InDocuments"/>, which is for our own decoder only.</summary>
    public bool InDocuments { get; init; }

    public Remarks Remarks { get; init; } = new();

    /// <summary>How many messages, masters and parts have been encoded.</summary>
    public long Messages { get; private set; }

    /// <summary>The lines of a file: JSON objects one after the other or in a list, or tpegML.</summary>
    public static List<JsonField> ReadLines(string name, byte[] content, Remarks? remarks = null)
    {
        if (content is [0xFF, 0x0F, ..])
        {
            throw new InputException($"{name}: is a TPEG stream already; 'tpeg decode --json' turns it into a source");
        }

        return IO.Xml.XmlText.LooksLikeXml(content)
            ? TpegMlSource.ReadAll(name, content, remarks ?? new Remarks())
            : [.. JsonFile.ParseAll(TextFile.Decode(content, name), name).SelectMany(value => value.Items())];
    }

    /// <summary>The frames of a whole source.</summary>
    public List<byte[]> Encode(string name, IEnumerable<JsonField> source)
    {
        Append(source);
        return TakeFrames() is [_, ..] frames
            ? frames
            : throw new InputException($"{name}: holds no SNI component and no message");
    }

    /// <summary>Takes the next stretch of a source. The tables of the stretches before it still hold.</summary>
    public void Append(IEnumerable<JsonField> source)
    {
        List<SourceLine> lines = SourceLine.Read(source, FirstSid, Remarks);
        foreach (SourceLine line in lines.Where(line => line.Event == "sni"))
        {
            new Remarks { IsLenient = Remarks.IsLenient }.Attempt("table", () => LookAhead(line));
        }

        foreach (SourceLine line in lines)
        {
            Remarks.Attempt(line.Event == "sni" ? "table" : line.Event, () => Add(line));
        }
    }

    /// <summary>Ends the frames that are open, and gives all since the last call.</summary>
    public List<byte[]> TakeFrames()
    {
        AddSni();
        List<byte[]> frames = [.. _frames.SelectMany(frame => frame())];
        _frames.Clear();
        _open.Clear();
        if (_plans.Count > MostRememberedServices)
        {
            _plans.Clear();
        }

        return frames;
    }

    /// <summary>After this, lines may give a service other components than its tables so far.</summary>
    public void EndDocument()
    {
        foreach (ServicePlan plan in _plans.Values)
        {
            plan.EndDocument();
        }
    }

    private void Add(SourceLine line)
    {
        bool endsSni = line is { Event: "component", IsPrinted: true } && line.Fields.Required("scid").AsByte() == 0
            && (FrameOf(line.Sid).IsCopy || line.Fields.Optional("hex") != null);
        if (_sni.Count > 0 && (_sni.Peek().Sid != line.Sid || (line.Event != "sni" && !endsSni)))
        {
            AddSni();
        }

        if (line.Event is "message" or "part")
        {
            AddMessage(line);
            return;
        }

        _printedData = null;
        switch (line.Event)
        {
            case "directory":
                int[] sids = [.. line.Fields.Required("sids").Items().Select(item => item.AsSid())];
                byte[] directory = sids.Length <= MostDirectoryEntries ? FrameWriter.Directory(sids)
                    : throw line.Fields.Error("a directory holds at most 255 services");
                _frames.Add(() => [directory]);
                break;
            case "frame":
                BeginMarkedFrame(line);
                break;
            case "sni":
                _ = SniEncoder.IdOf(line.Fields);
                _sni.Enqueue(line);
                break;
            case "component" when endsSni:
                AddPrintedSni(line);
                break;
            default:
                AddComponent(line);
                break;
        }
    }

    private void BeginMarkedFrame(SourceLine line)
    {
        JsonField fields = line.Fields.WithKeys(
            "event", "t", "time", "offset", "subChannel", "address", "sid", "length", "encryptionIndicator");
        int given = fields.Optional("encryptionIndicator")?.AsByte() ?? 0;
        bool isCopy = line.IsPrinted && !FitDataGroups;
        bool compresses = Compress || (given > 0 && !(isCopy && FrameDraft.IsPlain(given)));
        int indicator = compresses && (!isCopy || FrameDraft.IsPlain(given)) ? Unpacker.ZlibIndicator : given;
        int longest = FitDataGroups ? FrameBytes
            : compresses ? FrameDraft.LongestMultiplex
            : FrameDraft.LongestPlainMultiplex;
        Begin(new FrameDraft(line.Sid, longest, indicator)
        {
            IsCopy = isCopy,
            EvenIfEmpty = isCopy && fields.Required("length").Text == "4",
        });
    }

    private void AddComponent(SourceLine line)
    {
        JsonField fields = line.Fields;
        if (!line.IsPrinted)
        {
            fields.WithKeys(
                "event", "sid", "scid", "application", "applicationID", "originatorServiceID", "contentID", "groupPriority",
                "messageCount", "hex", "majorVersionNumber", "minorVersionNumber", "safetyFlagIsSet");
        }

        int scid = fields.Required("scid").AsByte();
        int? applicationId = (fields.Optional("applicationID") ?? fields.Optional("application")) is JsonField given
            ? SniEncoder.ApplicationOf(given)
            : null;
        PlanOf(line.Sid).NoteComponent(scid, fields);
        if (fields.Optional("hex") is JsonField hex)
        {
            byte[] data = FrameDraft.Checked(fields, hex.AsHex());
            FrameOf(line.Sid).AddRawComponent(scid, data);
            _printedData = line.IsPrinted ? data : null;
        }
        else if (scid > 0 && (applicationId == null ? !line.IsPrinted : Application.Find(applicationId.Value) != null))
        {
            FrameOf(line.Sid).BeginComponent(
                scid,
                applicationId ?? PlanOf(line.Sid).Place(fields).Application.Id,
                fields.Optional("groupPriority")?.AsCode(CommonTables.Priority) ?? 0,
                evenIfEmpty: fields.Optional("messageCount")?.AsByte() == 0);
        }
    }

    private void AddMessage(SourceLine line)
    {
        JsonField fields = line.Fields;
        ServicePlan plan = PlanOf(line.Sid);
        (int scid, Application application) = plan.Place(fields);
        byte[]? sent = SentBytes.OfMessage(fields, application, plan.CharacterEncoding);
        if (sent != null)
        {
            fields = SentBytes.LineOf(sent, application, plan.CharacterEncoding)!;
        }

        byte[] message = InDocuments ? new MessageEncoder(TextDecoder.Utf8, Remarks).Encode(application.InDocuments, fields)
            : sent ?? new MessageEncoder(plan.CharacterEncoding, Remarks).Encode(application, fields);
        (int, int, uint) key = (line.Sid, scid, fields.Required("messageID").AsUInt32());
        if (!InDocuments && MessageEncoder.RoleOf(fields) == MessageRole.Master)
        {
            _masters.Add(key);
        }

        // An assembled message only repeats its pieces, if the source has them.
        if (fields.Optional("partIDs") != null && _masters.Contains(key))
        {
            return;
        }

        if (_printedData != null && fields.Optional("event") != null && fields.Optional("contentID") != null)
        {
            CheckAgainstPrintedData(line.Fields, message);
        }
        else
        {
            FrameOf(line.Sid).AddMessage(scid, application.Id, FrameDraft.Checked(line.Fields, message));
            Messages++;
        }
    }

    private void CheckAgainstPrintedData(JsonField line, byte[] encoded)
    {
        if (_printedData.AsSpan().IndexOf(encoded) < 0)
        {
            Remarks.Lost(
                line, "the \"hex\" of the component differs from its other lines; remove it to change them", "the hex is sent");
        }
    }

    private ServicePlan PlanOf(int sid) =>
        _plans.TryGetValue(sid, out ServicePlan? plan) ? plan : _plans[sid] = new ServicePlan(sid);

    private FrameDraft FrameOf(int sid) => _open.GetValueOrDefault(sid) ?? BeginUsualFrame(sid);

    private FrameDraft BeginUsualFrame(int sid) =>
        Begin(new FrameDraft(sid, FrameBytes, Compress ? Unpacker.ZlibIndicator : 0));

    private FrameDraft Begin(FrameDraft frame)
    {
        _frames.Add(() => frame.ToFrames(PlanOf(frame.Sid).MissingTables()));
        return _open[frame.Sid] = frame;
    }
}
