using System.Text;
using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;

namespace Receiver.Fuzz.Targets;

/// <summary>tpegML as a recording, in every form of output. What the reader makes of it must reach the store whole.</summary>
internal sealed class TpegMlTarget : Target
{
    private const int FormMask = 3;
    private const int Edited = 4;

    private readonly byte[][] _documents =
    [
        Samples.Read("flow.xml"),
        .. Samples.Streams.Take(2).Select(ToDocument),
        .. MessagesTarget.DrawnStreams.Chunk(2).Select(streams => ToDocument(FrameWriter.Join(streams))),
        .. Samples.Corpus("tpegml", "*.xml", 16000),
    ];

    private readonly TextEdits _edits;

    public TpegMlTarget() => _edits = new TextEdits(_documents);

    public override IEnumerable<byte[]> Seeds() =>
    [
        .. _documents.Where(document => document.Length < Samples.LongestSeed)
            .Select((document, index) => Input.Of((index + (int)Form.JsonLines) & FormMask, document)),
        .. _edits.Seeds.Select((edits, index) => Input.Of(Edited | (index & FormMask), edits)),
    ];

    protected override void Run(Input input)
    {
        byte[] document = input.Has(Edited) ? _edits.Apply(input.Body) : input.Body;
        var form = (Form)(input.Mode & FormMask);
        string output = Decode(form, document, out long messages);
        Note("messages", messages > 0);
        Note("flow status", form == Form.JsonLines && output.Contains("\"flowStatus\""));
        Note("assembled parts", form == Form.JsonLines && output.Contains("\"partIDs\""));
    }

    private static bool IsDocument(byte[] recording) =>
        Recordings.Recording.Read(new MemoryStream(recording), new()).Description == "tpegML";

    private static byte[] ToDocument(byte[] stream) => Encoding.UTF8.GetBytes(Decode(Form.TpegMl, stream, out _));

    private static string Decode(Form form, byte[] recording, out long messages)
    {
        long received = 0;
        string output = Printed.By(form, new PrintOptions { Limits = Printed.SmallStore }, (printer, terminal) =>
        {
            RecordingResult result = RecordingInput.Read(new MemoryStream(recording), "input", printer, printer.Flush, terminal);
            printer.PrintSummary(result.Counters, null);

            // A document's own bytes may be malformed, but not those that we make of its elements.
            long malformed = recording.AsSpan().IndexOf("MessageBin"u8) < 0 ? printer.Store.Counters.Malformed : 0;
            Finding.Unless(
                result.Counters.CrcErrors + malformed == 0 || !IsDocument(recording), "the reader's stream is damaged");
            received = printer.Store.Counters.Received;
        });
        messages = received;
        return output;
    }
}
