using System.IO.Compression;
using System.Text;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Recordings;

/// <summary>Puts bytes into containers and prints them, as other programs do.</summary>
internal static class Wrappings
{
    public static IReadOnlyList<(string Name, Func<byte[], byte[]> Wrap)> All { get; } =
    [
        ("gzip", Samples.Gzip),
        ("a ZIP archive", bytes => Zip(CompressionLevel.Optimal, isStreamed: false, bytes)),
        ("a ZIP archive", bytes => Zip(CompressionLevel.Optimal, isStreamed: true, bytes)),
        ("a ZIP archive", bytes => Zip(CompressionLevel.NoCompression, isStreamed: true, bytes)),
        ("a length and gzip", LengthAndGzip),
        ("an HTTP message", bytes => Http($"Content-Length: {bytes.Length}", bytes)),
        ("an HTTP message", bytes => Http("Transfer-Encoding: chunked", Chunked(bytes, 300))),
        ("a pcap capture", bytes => Capture.PcapOfTcp(Capture.Connection(bytes, 500))),
        ("a pcapng capture", bytes => Capture.PcapNg(bytes.Chunk(700).Select(
            data => Capture.Ethernet(Capture.Ip6(Capture.UdpProtocol, Capture.Udp(12000, data)))))),
        ("Base64", bytes => Ascii(Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks))),
        ("Python's print", bytes => Ascii(Python(bytes))),
        ("a decimal listing", bytes => Ascii($"[{string.Join(", ", bytes.Select(value => (sbyte)value))}]")),
        ("a hex listing", bytes => Ascii(string.Join(' ', bytes.Select(value => $"{value:X}")))),
    ];

    public static byte[] Ascii(string text) => Encoding.ASCII.GetBytes(text);

    /// <summary>A streamed archive has each member's size after it, as when it is written to a pipe.</summary>
    public static byte[] Zip(CompressionLevel level, bool isStreamed, params byte[][] members)
    {
        using MemoryStream file = isStreamed ? new Unseekable() : new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((int number, byte[] bytes) in members.Index())
            {
                ZipArchiveEntry entry = archive.CreateEntry($"drive/{number}.bin", level);
                entry.LastWriteTime = new DateTime(2026, 3, 1);
                using Stream member = entry.Open();
                member.Write(bytes);
            }
        }

        return file.ToArray();
    }

    public static byte[] LengthAndGzip(byte[] bytes)
    {
        byte[] gzip = Samples.Gzip(bytes);
        return [.. Enumerable.Reverse(UInt32((uint)gzip.Length)), .. gzip, .. new byte[-(4 + gzip.Length) & 15]];
    }

    public static byte[] Http(string field, byte[] body, string status = "200 OK") =>
        [.. Ascii($"HTTP/1.1 {status}\r\nServer: test\r\n{field}\r\n\r\n"), .. body];

    public static byte[] Chunked(byte[] bytes, int length) =>
        [.. Join(bytes.Chunk(length).Select(chunk => (byte[])[.. Ascii($"{chunk.Length:x}\r\n"), .. chunk, .. "\r\n"u8])),
            .. "0\r\n\r\n"u8];

    public static string Python(byte[] bytes) => "b'" + string.Concat(bytes.Select(value => (char)value switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        '\\' or '\'' => $@"\{(char)value}",
        < ' ' or > '~' => $@"\x{value:x2}",
        char plain => $"{plain}",
    })) + "'";

    /// <summary>A frame as Qt-DAB serves it, or with its whole length as dab-cmdline does.</summary>
    public static byte[] QtDabRecord(byte[] frame, bool hasWholeLength = false) =>
        [0xFF, 0, 0xFF, 0, hasWholeLength ? frame[2] : (byte)0, frame[3], 0, (byte)(frame[6] == 0 ? 0 : 0xFF), .. frame[7..]];

    public static byte[] TextMode(byte[] bytes) =>
        [.. bytes.SelectMany(value => value == '\n' ? [(byte)'\r', value] : new[] { value })];

    private sealed class Unseekable : MemoryStream
    {
        public override bool CanSeek => false;
    }
}
