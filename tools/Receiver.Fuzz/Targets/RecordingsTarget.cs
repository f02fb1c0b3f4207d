using System.Text;
using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Simulation.Chips.Darc;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The detection of formats, and hex dumps, logs and DARC dumps. The mode adds wrappings around the mutated bytes.
/// </summary>
internal sealed class RecordingsTarget : Target
{
    private const int Json = 1;
    private const int Trickled = 2;
    private const int Repaired = 4;
    private const int WrappingShift = 3;

    // Detection looks at a window of this length, so a recording that starts late lies across two.
    private const int LateStart = Recordings.Detection.DetectionWindow.Length;

    /// <summary>Does what <c>tpeg decode</c> does, and returns what it printed with its complaint.</summary>
    public static string Decode(byte[] recording, bool json, bool trickled, out long components)
    {
        RecordingResult? result = null;
        string output =
            Printed.By(json ? Form.JsonLines : Form.Text, new PrintOptions { Limits = Printed.SmallStore }, (printer, terminal) =>
        {
            using var stream = new Pipe(recording, trickled ? 61 : int.MaxValue);
            result = RecordingInput.Read(stream, "recording", printer, printer.Flush, terminal);
            printer.PrintSummary(result.Counters, null);
        });
        components = result!.Counters.Components;
        return output + result.Complaint;
    }

    public override IEnumerable<byte[]> Seeds()
    {
        byte[] frame =
            FrameWriter.Service(1, SniWriter.Frame(SniWriter.Name("City")), FrameWriter.Component(1, [.. "0123 4567 abcd"u8]));
        string[] dumps =
        [
            Dump(frame,
                (at, row) => $"{at:x8}: {string.Join(' ', row.Chunk(2).Select(Convert.ToHexStringLower)),-40} {Ascii(row)}"),
            Dump(frame, (at, row) => $"{at:x8}  {BitConverter.ToString(row).Replace('-', ' '),-48} |{Ascii(row)}|")
                + "*\n00000100\n",
            Dump(frame, (at, row) => $"{Convert.ToString(at, 8).PadLeft(7, '0')} {BitConverter.ToString(row).Replace('-', ' ')}"),
            "byte[] a = { // bytes\n" + Dump(frame, (_, row) => string.Concat(row.Select(value => $"0x{value:X2}, "))) + "};",
            Dump(frame, (_, row) => string.Concat(row.Select(value => $"\\x{value:x2}"))),
            Dump(frame, (_, row) => $"[08:00:01.5] rx: {BitConverter.ToString(row)}\r"),
            "rx> capture on\r\nOK\r\n" + Dump(frame, (_, row) => $"! capture hex={Convert.ToHexString(row)}\r")
                + "! dropped lines=2\r\n",
            Dump(frame, (_, row) => $$"""! {"event":"capture","hex":"{{Convert.ToHexString(row)}}"}"""),
            "08:00:01 Station name: KXYZ\nCountry: US, FCC facility ID: 1\nSIG Service: type=data number=32 name=TTN TPEG\n"
                + "  Data component: id=0 port=0401 type=0 mime=82F03DFC\nLOT file: port=1000 lot=1 name=a.png\n",
        ];
        byte[][] blocks = DarcTarget.SampleBlocks();
        IEnumerable<byte[]> files =
        [
            frame, Repair.Gzip(frame), .. dumps.Select(Encoding.UTF8.GetBytes),
            DabPacketWriter.Packets([frame, frame, frame], 1, 24),
            [.. BitWriter.Encode(Hal.Darc.FrameType.C, blocks).Take(1500)],
            FrameWriter.Join(blocks.Select(block => (byte[])[.. new byte[8], 0x91, 0xA7, .. BitWriter.CodeWord(block)])),
            .. Samples.Corpus("darc", "*.bi*", 2000), .. Samples.Corpus("hd-radio", "*.*g*", 3000),
            .. Samples.Corpus("si468x", "*.hex"),
            .. Samples.Corpus("dab", "*.pkt", 600), .. Samples.Corpus("dab", "*.fic", 600),
            .. Samples.Corpus("dab", "*ed.eti", 3500),
        ];
        return [.. files.Select(file => Input.Of(Json, file)),
            .. Enumerable.Range(1, 7).Select(wrapping => Input.Of(wrapping << WrappingShift, frame))];
    }

    protected override void Run(Input input)
    {
        byte[] bytes = input.Has(Repaired) ? Repair.Frames(input.Body) : input.Body;
        int wrapping = (input.Mode >> WrappingShift) & 7;
        byte[] recording = wrapping switch
        {
            1 => Repair.Gzip(bytes),
            2 => Repair.Gzip(Repair.Gzip(bytes)),
            3 => Encoding.ASCII.GetBytes(Convert.ToHexString(bytes)),
            4 => Encoding.Unicode.GetBytes("\uFEFF" + Encoding.Latin1.GetString(bytes)),
            5 => [.. bytes.SelectMany(value => Enumerable.Range(0, 8).Select(bit => (byte)((value >> (7 - bit)) & 1)))],
            6 => [.. new byte[Math.Max(0, LateStart - (bytes.Length / 2))], .. bytes],
            _ => bytes,
        };
        string output = Decode(recording, input.Has(Json), input.Has(Trickled), out long components);
        Note("TPEG", components > 0);
        Note("TPEG in gzip", components > 0 && recording is [0x1F, 0x8B, ..]);
        Note("TPEG in text", components > 0 && !recording.Contains((byte)0xFF));
        Note("nrsc5 logs", output.Contains("nrsc5"));
        Note("DARC", output.Contains("DARC"));
    }

    private static string Dump(byte[] bytes, Func<int, byte[], string> line) =>
        string.Concat(bytes.Chunk(16).Select((row, index) => line(16 * index, row) + "\n"));

    private static string Ascii(byte[] row) =>
        string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'));

    internal sealed class Pipe(byte[] bytes, int mostBytesPerRead) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, mostBytesPerRead));
    }
}
