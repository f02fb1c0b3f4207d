using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;
using Receiver.Simulation.Drives;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Cli.Output;

internal sealed class TextPrinter(Terminal terminal, PrintOptions options) : Printer(options)
{
    private const int MostRemembered = 4096;

    private readonly TextLines _lines = new(terminal);

    // Without --all, frames, directories and components are shown when they are new, and again after a handover.
    private readonly HashSet<(string Kind, int Sid, int Detail)> _shown = [];

    public override void BeginDrive(string label, string heading, ReceptionLog drive)
    {
        base.BeginDrive(label, heading, drive);
        _lines.Write(Tone.Plain, label, heading);
        _lines.Prefix = () => $"{drive.NowMs / 1000.0,7:0.0} s  ";
    }

    public override void Flush() => _lines.Flush();

    public override void Dispose() => _lines.Dispose();

    protected override void PrintEnd(StreamCounters counters, DriveResult? drive)
    {
        _lines.Prefix = null;
        long overLimit = counters.OverLimit + Store.Counters.OverLimit;
        string counts =
            $"{Count(counters.Frames, "frame")}, {Count(Drive == null ? counters.Components : Delivered, "component")}, "
            + $"{Count(Messages, "message")}, {Count(counters.CrcErrors, "CRC error")}, "
            + $"{Count(counters.SkippedBytes, "byte")} skipped"
            + (counters.Encrypted > 0 ? $", {counters.Encrypted} encrypted" : "")
            + (counters.RefusedTables > 0 ? $", {Count(counters.RefusedTables, "table")} refused" : "")
            + (overLimit > 0 ? $", {overLimit} over a limit" : "")
            + (Store.Counters.Expired > 0 ? $", {Store.Counters.Expired} expired" : "")
            + (Store.Counters.Dropped > 0 ? $", {Store.Counters.Dropped} dropped" : "")
            + (Store.Counters.Malformed > 0 ? $", {Store.Counters.Malformed} malformed" : "");
        _lines.Write(Tone.Good, "summary", Drive == null ? [counts] : [.. DriveText.Summary(Drive, drive), counts]);
    }

    protected override void WriteNote(
        string eventName, Action<Utf8JsonWriter> writeFields, string label, IEnumerable<string> texts) =>
        _lines.Write(Tone.Plain, label, texts);

    protected override void PrintDirectory(byte[] data, int offset, int serviceCount)
    {
        string services = string.Join(
            ", ", Enumerable.Range(0, serviceCount).Select(i => ServiceId.Format(Bytes.UInt24At(data, offset + (3 * i)))));
        if (IsNews("directory", 0, services.GetHashCode(StringComparison.Ordinal)))
        {
            _lines.Write(Tone.Quiet, "directory", serviceCount == 0 ? "no services" : services);
        }
    }

    protected override void PrintFrame(int sid, int encryptionIndicator, int length)
    {
        if (IsNews("frame", sid, encryptionIndicator))
        {
            string encryption = encryptionIndicator == 0 ? "" : $", encryption indicator {encryptionIndicator}";
            _lines.Write(Tone.Quiet, "frame", $"{ServiceId.Format(sid)}  {length} bytes{encryption}");
        }
    }

    protected override void PrintSni(SniComponent component)
    {
        List<string> lines = new SniText(component, Options).Lines();

        // In a drive the tables come again with each source; the name and what is different are enough.
        if (Drive == null || IsNews("sni", 0, string.Concat(lines).GetHashCode(StringComparison.Ordinal)))
        {
            lines[0] = $"{ServiceId.Format(component.Sid)}  {lines[0]}";
            _lines.Write(Tone.Plain, "sni", lines);
        }
    }

    protected override void PrintComponent(Component component)
    {
        if (!IsNews("component", component.Sid,
            HashCode.Combine(component.Scid, component.ApplicationId, Drive == null ? component.Length : 0)))
        {
            return;
        }

        string application = component.ApplicationId == Applications.Unknown
            ? "not in a current GST1"
            : SniText.Application(component.ApplicationId);
        string count = component.Scid == 0 || component.MessageCount == Component.Absent
            ? ""
            : $", {Count(component.MessageCount, "message")}";
        string home = component.HomeScid == component.Scid ? "" : $" (was SCID {component.HomeScid})";
        _lines.Write(Tone.Quiet, "component",
            $"{ServiceId.Format(component.Sid)}  SCID {component.Scid}{home}: {application}, {component.Length} bytes{count}"
            + Say(", ", OperatingState.Of(component, Options.UtcSeconds)));
    }

    protected override void PrintProblem(Problem problem, int sid, int detail) => _lines.Write(
        Tone.Warning,
        problem is Problem.EncryptedService or Problem.EncryptedComponent ? "encrypted" : "problem",
        (sid == NoSid ? "" : ServiceId.Format(sid) + "  ") + ProblemText.Of(problem)
            + (ProblemText.DetailName(problem) is string name ? $" ({name} {detail})" : ""));

    protected override void PrintDecision(Decision decision)
    {
        if (decision.Kind == DecisionKind.Following)
        {
            _shown.RemoveWhere(entry => entry.Kind == "component");
        }

        _lines.Write(DecisionText.ToneOf(decision.Kind), decision.KindName, DecisionText.Of(decision, Drive!));
    }

    protected override void PrintMessage(Message message, MessageChange? change, Novelty novelty)
    {
        string head = $"{NameOf(message)} v{message.VersionId}{(novelty == Novelty.Outdated ? " (outdated)" : "")}";
        if (message.IsPiece)
        {
            string piece = message.Header.Role == MessageRole.Master ? "master" : $"part {message.Header.PartId}";
            string says = message.Header.IsCancellation ? " cancelled" : $": {SentenceOf(message)}";
            _lines.Write(Tone.Quiet, "part", [$"{head}  {piece}{says}", .. AttributesOf(message)]);
        }
        else if (message.Header.IsCancellation)
        {
            _lines.Write(Tone.Quiet, "message", [$"{head}  cancellation", .. AttributesOf(message)]);
        }
        else if (change == MessageChange.Renewed && !All && !Options.Details)
        {
            _lines.Write(Tone.Quiet, "message", $"{head}  now valid until {TimeText.Exact(message.ExpiryTime, Options.Zone)}");
        }
        else
        {
            MessageContent content = Decode(message);
            IEnumerable<string> below = Sentences.DetailsOf(content, Options.Zone).Concat(AttributesOf(message));
            Tone tone = content is Warning { IsCleared: false } ? Tone.Bad : Tone.Plain;
            _lines.Write(tone, "message", below.Prepend($"{head}  {content.ToString(Options.Zone)}"));
        }
    }

    protected override void PrintRemoved(Message message, RemovalReason reason) =>
        _lines.Write(Tone.Quiet, "removed", $"{NameOf(message)} {MessageJson.NameOf(reason)}: {SentenceOf(message)}");

    protected override void PrintComplete(Carousel carousel) => _lines.Write(
        Tone.Good, "complete",
        $"{NameOf(carousel)}: all of {Count(carousel.AnnouncedMessages, carousel.Application.Name + " message")} heard");

    protected override void PrintUnknownVersion(Carousel carousel, int major, int minor) =>
        _lines.Write(Tone.Warning, "skipped", $"{NameOf(carousel)}: {MessageJson.UnknownVersionText(carousel, major, minor)}");

    private static string NameOf(Carousel carousel) => $"{ServiceId.Format(carousel.Sid)}  SCID {carousel.Scid}";

    private static string NameOf(Message message) =>
        $"{ServiceId.Format(message.Sid)}  {message.Application.Name} {message.MessageId}";

    private string SentenceOf(Message message) => Decode(message).ToString(Options.Zone);

    private IEnumerable<string> AttributesOf(Message message) =>
        Options.Details ? AttributeText.Of(message.Decode(), Options.Zone).Select(line => "  " + line) : [];

    private bool IsNews(string kind, int sid, int detail)
    {
        if (_shown.Count == MostRemembered)
        {
            _shown.Clear();
        }

        return All || _shown.Add((kind, sid, detail));
    }
}
