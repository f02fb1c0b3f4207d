using System.Text;
using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Recordings.Detection;

/// <summary>Names the files that people try and that hold no TPEG stream, with what to do instead.</summary>
internal static class Signatures
{
    public const int HeadLength = 2048;

    private const string Unpack = "(unpack it first)";
    private const string Guide = "(see 'tpeg guide')";

    private static readonly (int Offset, string Latin1, string Name)[] Marks =
    [
        (0, "7z\u00BC\u00AF", $"a 7-Zip archive {Unpack}"),
        (0, "Rar!\u001A", $"a RAR archive {Unpack}"),
        (0, "\u00FD7zXZ", $"an xz file {Unpack}"),
        (4, "1AY&SY", $"a bzip2 file {Unpack}"),
        (0, "(\u00B5/\u00FD", $"a Zstandard file {Unpack}"),
        (257, "ustar", $"a tar archive {Unpack}"),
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

    /// <summary>What a file of <paramref name="total"/> bytes is that starts with these, or null.</summary>
    public static string? Name(byte[] head, long total)
    {
        string start = Encoding.Latin1.GetString(head);
        return Marks.FirstOrDefault(mark => HasAt(start, mark.Offset, mark.Latin1)).Name
            ?? NameBroadcastData(head, total)
            ?? NameMarkup(start.Replace("\0", "").TrimStart("\u00EF\u00BB\u00BF\u00FF\u00FE \t\r\n".ToCharArray()))
            ?? NameMangledData(head);
    }

    private static bool HasAt(string text, int offset, string mark) =>
        text.AsSpan(Math.Min(offset, text.Length)).StartsWith(mark);

    private static string? NameBroadcastData(byte[] head, long total) => head switch
    {
        [0x47, ..] when head.Length > 2 * 188 && head[188] == 0x47 && head[2 * 188] == 0x47 && head.Contains((byte)0) =>
            TransportStream.Name,
        [2 or 3, _, _, _, _, ..] when SpiLength(head) == total => $"a binary SPI object {Guide}",
        [0x78, 0x01 or 0x9C or 0xDA, ..] => $"zlib data {Unpack}",
        [0xA2, 0x06, _, ..] => "TPEG in TISA's protobuf form (protoc reads it with TISA's schemas)",
        { Length: > ComponentHeader.Length } when ComponentHeader.CheckedLength(head, 0) <= head.Length
            && ComponentHeader.Holds(head, 0) => "a service component frame without the transport frame that names its service",
        _ when IsE1(head) => "ETI(NA) (na2ni of eti-tools converts it)",
        _ => null,
    };

    /// <summary>G.704: frames of 32 bytes. Every second one starts x0011011, and the others x1xxxxxx.</summary>
    private static bool IsE1(byte[] head) => head.Length == HeadLength && Enumerable.Range(0, 64).Any(
        first => Enumerable.Range(0, (HeadLength / 64) - 2).Select(pair => first + (64 * pair))
            .All(at => (head[at] & 0x7F) == 0x1B && (head[at + 32] & 0x40) != 0));

    private static string? NameMangledData(ReadOnlySpan<byte> head) => !head.ContainsAnyInRange((byte)0, (byte)6) ? null
        : head.Count("\uFFFD"u8) > 3 ? "binary data that was saved as text, which destroyed it (save the bytes as they are)"
        : head.IndexOf("\u00FF\u000F"u8) >= 0 ? "binary data that was recoded as UTF-8 ('iconv -f utf8 -t latin1' may undo that)"
        : null;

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
            ['<', ..] when Has("<SDR>") || Has("<SDR ") =>
                "I/Q samples behind an XML header (demodulate them, as with eti-cmdline)",
            ['<', ..] when Has("worlddab.org") || Has("radiodns.org") => $"an SPI document in XML {Guide}",
            ['<', ..] when Has("<tpeg") => "the tpegML of first-generation TPEG",
            ['<', '?' or '!' or (>= 'g' and <= 'z') or (>= 'G' and <= 'Z'), ..] => "XML ('tpeg guide' reads guides)",
            ['{', ..] when Has("\"event\"") => "JSON lines ('tpeg encode' makes a stream of them)",
            ['{' or '/', ..] when Has("\"transmitters\"") => "a scenario (see 'tpeg drive')",
            ['{', ..] when Has("\":") => "JSON",
            { Length: >= 60 } when IsBase64(text[..60]) => "Base64 of bytes in no known format",
            _ => null,
        };
    }

    private static bool IsBase64(string text) => text.All(digit => char.IsAsciiLetterOrDigit(digit) || digit is '+' or '/')
        && text.Any(char.IsAsciiLetterUpper) && text.Any(char.IsAsciiLetterLower);
}
