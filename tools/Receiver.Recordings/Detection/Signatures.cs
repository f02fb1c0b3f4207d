using System.Text;
using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Recordings.Detection;

/// <summary>Names the files that people try and that hold no TPEG stream, with what to do instead.</summary>
internal static class Signatures
{
    public const int HeadLength = 1024;

    private const string Unpack = "(unpack it first)";
    private const string Guide = "(see 'tpeg guide')";

    private static readonly (int Offset, string Latin1, string Name)[] Marks =
    [
        (0, "\u001F\u008B\u0008", $"gzip {Unpack}"),
        (0, "PK\u0003\u0004", $"a ZIP archive {Unpack}"),
        (0, "7z\u00BC\u00AF", $"a 7-Zip archive {Unpack}"),
        (0, "Rar!\u001A", $"a RAR archive {Unpack}"),
        (0, "\u00FD7zXZ", $"an xz file {Unpack}"),
        (4, "1AY&SY", $"a bzip2 file {Unpack}"),
        (0, "(\u00B5/\u00FD", $"a Zstandard file {Unpack}"),
        (257, "ustar", $"a tar archive {Unpack}"),
        (0, "\u00D4\u00C3\u00B2\u00A1", "a pcap capture (export its payload first)"),
        (0, "M<\u00B2\u00A1", "a pcap capture (export its payload first)"),
        (0, "\n\r\r\n", "a pcapng capture (export its payload first)"),
        (8, "WAVE", "a WAV file (demodulate it first if it holds I/Q or multiplex samples)"),
        (0, "ID3", "an audio file"),
        (0, "OggS", "an audio file"),
        (0, "fLaC", "an audio file"),
        (0, "\u0089PNG", "a PNG image"),
        (0, "\u00FF\u00D8\u00FF", "a JPEG image"),
        (0, "%PDF", "a PDF document"),
        (0, "\u007FELF", "a program"),
        (0, "\u00FF\u00F7\u00FF\u00F7", "a HERE Images stream of HD Radio (TPEG is on the port with hash 82F03DFC)"),
        (0, "version https://git-lfs", "a Git LFS pointer (fetch the file with 'git lfs pull')"),
    ];

    public static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B, 0x08];

    /// <summary>Whether these bytes start with the header of a PFT fragment, TS 102 821 7.1. Its content is cut up beyond use.</summary>
    public static bool IsEdiFragment(byte[] head) => head is [(byte)'P', (byte)'F', ..]
        && Crc16.Holds(head, 0, 14 + ((head[10] & 0x80) != 0 ? 2 : 0) + ((head[10] & 0x40) != 0 ? 4 : 0));

    /// <summary>What a file of <paramref name="total"/> bytes is that starts with these, or null.</summary>
    public static string? Name(byte[] head, int count, long total)
    {
        string start = Encoding.Latin1.GetString(head, 0, count);
        return Marks.FirstOrDefault(mark => start.AsSpan(Math.Min(mark.Offset, count)).StartsWith(mark.Latin1)).Name
            ?? NameBroadcastData(head, count, total)
            ?? NameMarkup(start.Replace("\0", "").TrimStart("\u00EF\u00BB\u00BF\u00FF\u00FE \t\r\n".ToCharArray()));
    }

    private static string? NameBroadcastData(byte[] head, int count, long total) => head.AsSpan(0, count) switch
    {
        [0x47, ..] when count > 2 * 188 && head[188] == 0x47 && head[2 * 188] == 0x47 && head.AsSpan(0, count).Contains((byte)0) =>
            "an MPEG transport stream (extract its ETI first)",
        [2 or 3, _, _, _, _, ..] when SpiLength(head) == total => $"a binary SPI object {Guide}",
        [0x78, 0x01 or 0x9C or 0xDA, ..] => $"zlib data {Unpack}",
        { Length: > ComponentHeader.Length } when ComponentHeader.CheckedLength(head, 0) <= count && ComponentHeader.Holds(head, 0) =>
            "a service component frame without the transport frame that names its service",
        _ => null,
    };

    private static int SpiLength(byte[] head) => head[1] switch
    {
        0xFE => 4 + Bytes.UInt16At(head, 2),
        0xFF => 5 + Bytes.UInt24At(head, 2),
        _ => 2 + head[1],
    };

    private static string? NameMarkup(string text)
    {
        bool Has(string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

        return text switch
        {
            ['<', ..] when Has("<html") => "a web page",
            ['<', ..] when Has("worlddab.org") || Has("radiodns.org") => $"an SPI document in XML {Guide}",
            ['<', ..] when Has("tisa.org") || Has("<tpeg") => "tpegML ('tpeg encode' makes a stream of it)",
            ['<', '?' or '!' or (>= 'g' and <= 'z') or (>= 'G' and <= 'Z'), ..] => "XML ('tpeg guide' reads guides, 'tpeg encode' tpegML)",
            ['{', ..] when Has("\"event\"") => "JSON lines ('tpeg encode' makes a stream of them)",
            ['{' or '/', ..] when Has("\"transmitters\"") => "a scenario (see 'tpeg drive')",
            ['{', ..] when Has("\":") => "JSON",
            _ when text.StartsWith("/w8", StringComparison.Ordinal) => "Base64 (pipe it through 'base64 -d')",
            _ => null,
        };
    }
}
