using System.Text;
using Receiver.Cli.Output;
using Receiver.Core;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.IO.Files;

namespace Receiver.Fuzz.Targets;

/// <summary>The encoder's sources, JSON and tpegML. What it accepts must decode without damage, and be rebuilt.</summary>
internal sealed class SourcesTarget : Target
{
    private const int Edited = 1;
    private const int Compressed = 2;
    private const int Lenient = 4;

    private readonly byte[][] _sources =
    [
        Samples.Read("tables.jsonc"), Samples.Read("messages.jsonc"),
        .. Samples.Own("streams", "*.jsonc").Where(bytes => bytes.Length > 400),
        .. Samples.Streams.Take(3).Select(stream => Decode(Form.JsonLines, stream, out _)),
        .. MessagesTarget.DrawnStreams.Chunk(3).Select(streams => Decode(Form.JsonLines, FrameWriter.Join(streams), out _)),
        .. Samples.Streams.Take(2).Select(stream => Decode(Form.TpegMl, stream, out _)),
        .. Samples.Corpus("tpeg", "*.tpeg", 2500).TakeLast(4).Select(stream => Decode(Form.JsonLines, stream, out _)),
    ];

    private readonly TextEdits _edits;

    public SourcesTarget() => _edits = new TextEdits(_sources);

    public override IEnumerable<byte[]> Seeds() =>
    [
        .. _sources.Where(source => source.Length < Samples.LongestSeed).Select(source => Input.Of(0, source)),
        .. _edits.Seeds.Select(edits => Input.Of(Edited, edits)),
    ];

    protected override void Run(Input input)
    {
        byte[] source = input.Has(Edited) ? _edits.Apply(input.Body) : input.Body;
        List<byte[]> frames;
        try
        {
            var encoder = new StreamEncoder
            {
                Compress = input.Has(Compressed),
                FitDataGroups = input.Has(Compressed),
                Remarks = new Remarks { IsLenient = input.Has(Lenient) },
            };
            frames = encoder.Encode("source", StreamEncoder.ReadLines("source", source, encoder.Remarks));
        }
        catch (InputException)
        {
            return;
        }

        byte[] stream = FrameWriter.Join(frames);
        byte[] printed = Decode(Form.JsonLines, stream, out StreamCounters counters);
        Finding.Unless(counters.CrcErrors == 0 && counters.SkippedBytes == 0, "the encoder's stream is damaged");
        if (counters.Encrypted + counters.OverLimit == 0 && Encoding.UTF8.GetString(printed).Contains("\"droppedMessages\":0,"))
        {
            byte[] rebuilt = FrameWriter.Join(new StreamEncoder().Encode("print", StreamEncoder.ReadLines("print", printed)));
            Finding.Unless(rebuilt.SequenceEqual(stream), "the printed stream is not rebuilt byte for byte");
        }

        Note(source[0] == '<' ? "tpegML" : "JSON", counters.Components > 0);
    }

    private static byte[] Decode(Form form, byte[] stream, out StreamCounters counters)
    {
        StreamCounters? found = null;
        string output = Printed.By(form, new PrintOptions { Limits = Printed.SmallStore, All = true }, (printer, _) =>
        {
            var decoder = new StreamDecoder(printer, new Limits { Services = 8 });
            decoder.Write(stream, 0, stream.Length);
            decoder.Flush();
            printer.PrintSummary(found = decoder.Counters, null);
        });
        counters = found!;
        return Encoding.UTF8.GetBytes(output);
    }
}
