using System.Text.Json;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Layouts;
using Receiver.Messages.Tables;

namespace Receiver.Encoder;

/// <summary>Builds transport frames from the lines that <c>tpeg decode --json</c> prints, or that a person writes like them.</summary>
internal sealed class StreamEncoder
{
    public const int DefaultSid = 1;

    private const int MostDirectoryEntries = 255;

    private static readonly string[] Events = ["sni", "message", "part", "component", "frame", "directory"];
    private static readonly string[] Reports = ["summary", "complete", "recording", "ensemble", "dataService"];

    private readonly Dictionary<int, ServicePlan> _plans = [];
    private readonly Dictionary<int, FrameDraft> _open = [];
    private readonly HashSet<(int Sid, int Scid, uint MessageId)> _masters = [];

    // Each entry is a FrameDraft, or the bytes of a stream directory.
    private readonly List<object> _frames = [];

    public bool Compress { get; init; }

    /// <summary>Whether even the frames that the source marks out are cut to fit one DAB data group.</summary>
    public bool FitDataGroups { get; init; }

    /// <summary>The service of lines that name none, up to the first that does.</summary>
    public int FirstSid { get; init; } = DefaultSid;

    /// <summary>The lines of a file: JSON objects one after the other or in a list, or tpegML.</summary>
    public static List<JsonField> ReadLines(string name, byte[] content)
    {
        if (content is [0xFF, 0x0F, ..])
        {
            throw new InputException($"{name}: is a TPEG stream already; 'tpeg decode --json' turns it into a source");
        }

        bool isXml = content.FirstOrDefault(value => value is > (byte)' ' and < 0x80) == '<';
        return isXml
            ? new TpegMlReader(name).Read(content)
            : [.. JsonFile.ParseAll(TextFile.Decode(content, name), name).SelectMany(value => value.Items())];
    }

    public List<byte[]> Encode(string name, IEnumerable<JsonField> source)
    {
        List<(string Event, int Sid, JsonField Line)> lines = [];
        int? sid = null;
        foreach (JsonField line in source)
        {
            if (EventOf(line) is string kind)
            {
                sid = line.Optional("sid")?.AsSid() ?? sid;
                lines.Add((kind, sid ?? FirstSid, line));
            }
        }

        // Messages may stand before the GST1 that describes them.
        foreach ((_, int owner, JsonField line) in lines.Where(entry => entry.Event == "sni"))
        {
            ServicePlan plan = PlanOf(owner);
            plan.HasVersions |= SniEncoder.IdOf(line) == SniId.Versioning;
            plan.TableVersion = line.Optional("tableVersion")?.AsByte() ?? plan.TableVersion;
            if (!plan.HasFastTuning && SniEncoder.IdOf(line) == SniId.FastTuning)
            {
                plan.Describe(line);
            }
        }

        lines.ForEach(entry => Add(entry.Event, entry.Sid, entry.Line));
        List<byte[]> frames = [.. _frames.SelectMany(
            frame => frame is FrameDraft draft ? draft.ToFrames(PlanOf(draft.Sid).MissingTables()) : [(byte[])frame])];
        return frames.Count > 0 ? frames : throw new InputException($"{name}: holds no SNI component and no message");
    }

    /// <summary>Null for the lines that only report, such as "summary".</summary>
    private static string? EventOf(JsonField line)
    {
        if (line.Optional("event") is not JsonField given)
        {
            return (line.Optional("messageID") ?? line.Optional("application")) != null ? "message"
                : line.Optional("name") != null ? "sni"
                : throw line.Error("a line needs \"messageID\" if it is a message, or \"name\" if it is an SNI component");
        }

        if (given.Kind == JsonValueKind.Object)
        {
            throw given.Error("names the kind of line; a TEC event is \"trafficEvent\"");
        }

        // Problems, removals and the follower's decisions all give a reason.
        return line.Optional("reason") != null || Reports.Contains(given.Text, StringComparer.OrdinalIgnoreCase)
            ? null
            : given.AsOneOf(Events);
    }

    private void Add(string kind, int sid, JsonField line)
    {
        switch (kind)
        {
            case "directory":
                int[] sids = [.. line.Required("sids").Items().Select(item => item.AsSid())];
                _frames.Add(sids.Length <= MostDirectoryEntries ? FrameWriter.Directory(sids)
                    : throw line.Error("a directory holds at most 255 services"));
                break;
            case "frame":
                bool wasCompressed = line.WithKeys("event", "t", "sid", "length", "encryptionIndicator")
                    .Optional("encryptionIndicator")?.AsByte() > 0;
                Begin(sid, FitDataGroups ? FrameDraft.UsualMultiplex : FrameDraft.LongestMultiplex, wasCompressed);
                break;
            case "sni":
                AddSni(sid, line);
                break;
            case "component":
                AddComponent(sid, line);
                break;
            default:
                AddMessage(sid, line);
                break;
        }
    }

    private void AddSni(int sid, JsonField line)
    {
        SniId id = SniEncoder.IdOf(line);
        if (id == SniId.FastTuning)
        {
            PlanOf(sid).Describe(line);
        }

        // A table that comes again is a change, which must follow the messages before it; so must a reset.
        FrameDraft frame = FrameOf(sid);
        if (frame.Has(id) || (id == SniId.ComponentReset && frame.HasMessages))
        {
            frame = Begin(sid, FrameDraft.UsualMultiplex, false);
        }

        frame.AddSni(FrameDraft.Checked(line, new SniEncoder(sid, PlanOf(sid).CharacterEncoding).Encode(line)));
    }

    private void AddComponent(int sid, JsonField line)
    {
        if (line.Optional("length") == null)
        {
            line.WithKeys("event", "sid", "scid", "application", "applicationID", "groupPriority", "messageCount", "hex");
        }

        int scid = line.Required("scid").AsByte();
        int? applicationId = (line.Optional("applicationID") ?? line.Optional("application")) is JsonField given
            ? SniEncoder.ApplicationOf(given)
            : null;
        if (line.Optional("hex") is JsonField hex)
        {
            FrameOf(sid).AddRawComponent(scid, FrameDraft.Checked(line, hex.AsHex()));
        }
        else if (scid > 0 && (applicationId == null ? line.Optional("length") == null : Application.Find(applicationId.Value) != null))
        {
            FrameOf(sid).BeginComponent(
                scid,
                applicationId ?? PlanOf(sid).Place(line).Application.Id,
                line.Optional("groupPriority")?.AsCode(CommonTables.Priority) ?? 0,
                evenIfEmpty: line.Optional("messageCount")?.AsByte() == 0);
        }
    }

    private void AddMessage(int sid, JsonField line)
    {
        (int scid, Application application) = PlanOf(sid).Place(line);
        byte[] message = new MessageEncoder(PlanOf(sid).CharacterEncoding).Encode(application, line);
        (int, int, uint) key = (sid, scid, line.Required("messageID").AsUInt32());
        if (MessageEncoder.RoleOf(line) == MessageRole.Master)
        {
            _masters.Add(key);
        }

        // An assembled message only repeats its pieces, if the source has them.
        if (line.Optional("partIDs") == null || !_masters.Contains(key))
        {
            FrameOf(sid).AddMessage(scid, application.Id, FrameDraft.Checked(line, message));
        }
    }

    private ServicePlan PlanOf(int sid) => _plans.TryGetValue(sid, out ServicePlan? plan) ? plan : _plans[sid] = new ServicePlan(sid);

    private FrameDraft FrameOf(int sid) => _open.GetValueOrDefault(sid) ?? Begin(sid, FrameDraft.UsualMultiplex, false);

    private FrameDraft Begin(int sid, int longestBytes, bool compressed)
    {
        _frames.Add(_open[sid] = new FrameDraft(sid, longestBytes, compressed || Compress));
        return _open[sid];
    }
}
