using Receiver.Cli;
using Receiver.Cli.Checking;
using Receiver.Core;
using Receiver.Encoder.Rules;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Recordings;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The rules, the timing and the three reports of <c>tpeg check</c>. The pieces are stretches of one stream. The mode may send
/// each again after the others, so that a mutated message or table also meets its earlier self.
/// </summary>
internal sealed class CheckTarget : Target
{
    private const int Json = 1;
    private const int Unrepaired = 2;
    private const int Timed = 4;
    private const int Repeated = 8;
    private const int InPackets = 16;
    private const int FewMessages = 16;

    private static readonly StatedTime Stated = new(1, new DateTime(2026, 3, 1, 8, 0, 0, DateTimeKind.Utc));

    public override IEnumerable<byte[]> Seeds()
    {
        byte[] faulty = FrameWriter.Join(new Encoder.StreamEncoder().Encode(
            "faulty", Encoder.StreamEncoder.ReadLines("faulty", Samples.Read("check/faulty.jsonc"))));
        IEnumerable<byte[]> streams = [faulty, .. Samples.Streams.Where(stream => stream.Length < 4000).Take(8)];
        return
        [
            .. streams.Select(stream => Input.Of(Timed | Repeated, stream, stream)),
            Input.Of(Json | InPackets, FrameWriter.Directory(1), faulty),
            .. MessagesTarget.DrawnStreams.Select(stream => Input.Of(Json, stream)),
        ];
    }

    protected override void Run(Input input)
    {
        List<byte[]> pieces = [.. input.Pieces().Select(piece => input.Has(Unrepaired) ? piece : Repair.Frames(piece))];
        pieces = input.Has(Repeated) ? [.. pieces, .. pieces] : pieces;
        byte[] recording = input.Has(InPackets)
            ? DabPacketWriter.Packets([.. pieces.Where(piece => piece.Length > 0)], 1, 96)
            : FrameWriter.Join(pieces);
        var checker = new Checker(input.Has(Timed) ? Stated : new StatedTime(), FewMessages);
        Printed.By(input.Has(Json) ? Form.JsonLines : Form.Text, terminal =>
        {
            StreamCounters counters = Read(recording, checker, terminal);
            if (input.Has(Json))
            {
                CheckJson.Write(terminal.Output, checker, counters);
            }
            else
            {
                CheckText.Write(terminal, checker, counters, namesSources: true);
            }
        });
        using var report = new MemoryStream();
        CheckJUnit.Write(report, checker.Findings, []);
        Printed.CheckXml(report.ToArray());
        Checks.Finding.Unless(checker.Found.Take() is [], "a breach was left unreported");
        Checks.Finding.Unless(checker.History.Count <= FewMessages, "the history has outgrown its limit");

        Rule[] broken = [.. checker.Findings.All.Select(finding => finding.Rule)];
        Note("table rules", broken.Contains(Rule.ContentTwice));
        Note("message rules", broken.Contains(Rule.UnknownCode));
        Note("parking rules", broken.Contains(Rule.SpacesOverCapacity));
        Note("versions", broken.Contains(Rule.ContentChanged));
        Note("timing", checker.Services.Exists(service => new ServiceFigures(service).AllMessages != null));
    }

    private static StreamCounters Read(byte[] recording, Checker checker, Terminal terminal)
    {
        SourceCheck check = checker.Open("recording");
        var options = new RecordingOptions { Tpeg = check, Frames = check.Frames, OnWarning = terminal.Warn };
        StreamCounters counters = Recording.Read(new MemoryStream(recording), options).Counters;
        checker.Finish();
        return counters;
    }
}
