using System.Text;
using Receiver.Cli;
using Receiver.Core;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Recordings;

namespace Receiver.Fuzz.Targets;

/// <summary>A test signal's options and carousel. What is accepted must be received without damage.</summary>
internal sealed class SignalTarget : Target
{
    private const int Edited = 1;

    // A piece names one of these by its first byte, and the rest is its value. None of them can name a file.
    private static readonly string[] Options =
    [
        "--kbps", "--sni-period", "--eid", "--ecc", "--label", "--alternative", "--other-ensemble", "--start", "--address",
        "--packet-size",
    ];

    private static readonly string[] Values =
        ["24", "0.5", "0x10BC", "225", "Süd", "5C,194064", "4286:11D", "2026-03-01T08:00:00Z", "1021", "72"];

    private static readonly (int Mode, string Option)[] Flags =
        [(4, "--fec"), (8, "--separate"), (16, "--compress"), (32, "--lenient")];

    private static readonly string[] ChangingService = ["city", "traffic", "city-renumbered", "parking", "warnings"];

    private readonly byte[][] _sources =
    [
        Samples.Read("tables.jsonc"), Samples.Read("messages.jsonc"),
        [.. ChangingService.SelectMany(name => Samples.Read($"streams/{name}.jsonc"))],
        [.. """
            { "event": "component", "scid": 0, "hex": "01 01 0001 07" }
            { "event": "frame", "sid": "1.2.3", "encryptionIndicator": 107 }
            { "event": "component", "scid": 0, "hex": "02 00" }
            { "event": "component", "scid": 3, "hex": "0102030405" }
            { "event": "directory", "sids": ["1.2.3"] }
            """u8],
    ];

    private readonly TextEdits _edits;

    public SignalTarget() => _edits = new TextEdits(_sources);

    public override IEnumerable<byte[]> Seeds() =>
    [
        Input.Of(0, _sources[^1]),
        .. _edits.Seeds.Select((edits, index) => Input.Of(Edited | (index << 1), edits)),
        .. Values.Select((value, index) => Input.Of(Edited | (index << 1), [2], [(byte)index, .. Encoding.UTF8.GetBytes(value)])),
        Input.Of(Edited | 4, [2], [0, .. "64"u8]),
    ];

    protected override void Run(Input input)
    {
        List<byte[]> pieces = input.Pieces();
        string format = input.Has(2) ? "--edi" : "--eti";
        string[] arguments =
        [
            "encode", format, "--seconds", "0.7",
            .. Flags.Where(flag => input.Has(flag.Mode)).Select(flag => flag.Option),
            .. pieces.Skip(1).Where(piece => piece.Length > 1)
                .Select(piece => $"{Options[piece[0] % Options.Length]}={Encoding.UTF8.GetString(piece.AsSpan(1))}"),
        ];
        using var source = new MemoryStream(input.Has(Edited) ? _edits.Apply(pieces[0]) : pieces[0]);
        using var signal = new MemoryStream();
        if (Tool.Run(arguments, new Terminal(source, signal, TextWriter.Null)) != ExitCode.Done)
        {
            return;
        }

        signal.Position = 0;
        RecordingReport report = Recording.Read(signal, new() { Tpeg = new Silence() });
        long damage = report.Tally[Counted.BadFibs] + report.Tally[Counted.BadPackets] + report.Tally[Counted.BadDataGroups]
            + report.Tally[Counted.CorrectedBytes] + report.Tally[Counted.LostFrames] + report.Counters.CrcErrors;
        Finding.Unless(report.Tally[Counted.EtiFrames] == 30 && damage == 0, "the signal is damaged");
        Note(format, report.Counters.Components > 0);
        Note("FEC", report.Tally[Counted.FecPackets] > 0);
    }

    private sealed class Silence : StreamListener;
}
