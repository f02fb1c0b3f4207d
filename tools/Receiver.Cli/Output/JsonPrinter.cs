using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Messages;
using Receiver.Messages.Json;
using Receiver.Messages.Store;
using Receiver.Recordings;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

internal sealed class JsonPrinter(Terminal terminal, PrintOptions options) : Printer(options)
{
    private readonly JsonLines _lines = new(terminal.Output) { KeepsSentBytes = options.All };
    private readonly SentForm _sentForm = new();

    public override FrameTracker Frames { get; } = new();

    public override void BeginDrive(string label, string heading, ReceptionLog drive)
    {
        base.BeginDrive(label, heading, drive);
        _lines.ClockMs = () => drive.NowMs;
    }

    public override void Flush() => _lines.Flush();

    public override void Dispose() => _lines.Dispose();

    protected override void PrintEnd(StreamCounters counters, DriveResult? drive)
    {
        if (Drive != null)
        {
            _lines.WriteGaps(Drive);
        }

        Utf8JsonWriter json = _lines.BeginSummary(counters, Drive == null ? counters.Components : Delivered, Messages);
        json.WriteNumber("storedMessages", Store.Count);
        json.WriteNumber("expiredMessages", Store.Counters.Expired);
        json.WriteNumber("droppedMessages", Store.Counters.Dropped);
        json.WriteNumber("storeOverLimit", Store.Counters.OverLimit);
        json.WriteNumber("malformedMessages", Store.Counters.Malformed);
        json.WriteNumber("skippedComponents", Store.Counters.SkippedComponents);
        if (drive != null)
        {
            json.WriteNumber("storeAgreement", Math.Round(drive.Store.Agreement, 4));
            json.WriteNumber("meanDelaySeconds", Math.Round(drive.Store.MeanDelaySeconds, 1));
            json.WriteNumber("p95DelaySeconds", Math.Round(drive.Store.P95DelaySeconds, 1));
            json.WriteNumber("deliveredShare", Math.Round(drive.DeliveredShare, 4));
            json.WriteNumber("handovers", drive.Handovers);
            json.WriteNumber("longestGapSeconds", drive.LongestGapSeconds);
            json.WriteNumber("availability", Math.Round(drive.Availability, 4));
            json.WriteNumber("allocatedBytes", drive.AllocatedBytes);
        }
        else if (Drive != null)
        {
            json.WriteNumber("handovers", Drive.Receiver.Handovers);
        }

        _lines.End();
    }

    protected override void WriteNote(
        string eventName, Action<Utf8JsonWriter> writeFields, string label, IEnumerable<string> texts)
    {
        writeFields(_lines.Begin(eventName));
        _lines.End();
    }

    protected override void PrintDirectory(byte[] data, int offset, int serviceCount) =>
        _lines.WriteDirectory(data, offset, serviceCount, Frames.Current == null ? null : Frames.WriteCurrent);

    protected override void PrintFrame(int sid, int encryptionIndicator, int length) =>
        _lines.WriteFrame(sid, encryptionIndicator, length, Frames.Current == null ? null : Frames.WriteCurrent);

    protected override void PrintSni(SniComponent component) => SniJson.Write(_lines, component);

    protected override void PrintComponent(Component component) => _lines.WriteComponent(
        component,
        component.Visit?.Channel,
        withData: All && !component.Service.IsFromDocument && !_sentForm.IsAllPrinted(component, Store),
        OperatingState.Of(component, Options.UtcSeconds));

    protected override void PrintProblem(Problem problem, int sid, int detail) => _lines.WriteProblem(problem, sid, detail);

    protected override void PrintDecision(Decision decision) => _lines.WriteDecision(decision);

    protected override void PrintMessage(Message message, MessageChange? change, Novelty novelty)
    {
        bool isOutdated = novelty == Novelty.Outdated;
        if (Options.WritePlace == null || message.IsPiece || message.Header.IsCancellation)
        {
            _lines.WriteMessage(message, isOutdated);
            return;
        }

        Utf8JsonWriter json = _lines.Begin("message");
        if (isOutdated)
        {
            json.WriteBoolean("outdated", true);
        }

        _lines.WriteMessageMembers(json, message);
        Options.WritePlace(json, Decode(message));
        _lines.End();
    }

    protected override void PrintRemoved(Message message, RemovalReason reason) => _lines.WriteRemoved(message, reason);

    protected override void PrintComplete(Carousel carousel) => _lines.WriteComplete(carousel);

    protected override void PrintUnknownVersion(Carousel carousel, int major, int minor) =>
        _lines.WriteUnknownVersion(carousel, major, minor);
}
