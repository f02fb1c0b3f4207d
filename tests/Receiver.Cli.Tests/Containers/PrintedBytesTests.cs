using Receiver.Simulation.Recordings;
using System.Buffers.Text;
using System.Text;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class PrintedBytesTests
{
    private static readonly byte[][] Sent = Frames(6);
    private static readonly byte[] Stream = Sent.Joined();

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["Python, a line for each read"] = Lines(57, row => $"12:00:01 it's got {row.Length}: {Wrappings.Python(row)}"),
        ["Python's bytearray"] = $"bytearray({Wrappings.Python(Stream)})",
        ["Python's hex()"] = $"[{string.Join(", ", Stream.Select(value => $"'0x{value:x}'"))}]",
        ["Python's lists in a log"] = Lines(13, row => $"INFO read {row.Length} [{string.Join(", ", row)}]\nINFO rssi 42"),
        ["Java's Arrays.toString"] = Lines(64, row => $"D/Tpeg: data=[{string.Join(", ", row.Select(value => (sbyte)value))}]"),
        ["Java's toHexString"] = Lines(16, row => string.Join(' ', row.Select(value => $"{(int)(sbyte)value:x}"))),
        ["Arduino's println"] = Lines(1, row => $"{row[0]:X}"),
        ["Arduino's monitor"] =
            Lines(20, row => $"12:00:01.250 -> RX:{string.Join(' ', row.Select(value => $"{value:X}"))} \nSNR 12"),
        ["Arduino in decimals"] = Lines(32, row => string.Join(',', row) + ","),
        ["Base64 in JSON"] =
            Lines(100, row => $$"""{"topic":"tpeg","data":"{{Convert.ToBase64String(row).Replace("/", @"\/")}}"}"""),
        ["Base64, a line for each read"] = Lines(50, Convert.ToBase64String),
        ["Base64 for URLs"] = Base64Url.EncodeToString(Stream),
        ["Base64 in a mail"] = "Content-Type: application/octet-stream\nContent-Transfer-Encoding: base64\n\n"
            + Lines(57, row => "  " + Convert.ToBase64String(row) + " "),
        ["Base64 from Python"] = $"b'{Convert.ToBase64String(Stream)}'",
    };

    public static TheoryData<string> Names => [.. Texts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void Printed_bytes_are_read_however_the_text_was_saved(string name)
    {
        string text = Texts[name];
        byte[][] files =
        [
            Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes("\uFEFF" + text.ReplaceLineEndings("\r\n")),
            Encoding.Unicode.GetBytes("\uFEFF" + text.TrimEnd()), Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
            Encoding.UTF8.GetBytes($"\n{text.Replace("\n", " \t\n")}\n\n"),
        ];

        Assert.All(files, file => Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(file).Components));
        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(files[0], pieceLength: 5).Components);
    }

    [Theory]
    [InlineData(57)]
    [InlineData(58)]
    [InlineData(59)]
    [InlineData(60)]
    public void Base64_may_start_at_any_character(int cut) => Assert.Equal(
        Heard.ComponentsOf(Sent[1..]),
            Heard.From(Convert.ToBase64String(Stream, Base64FormattingOptions.InsertLineBreaks)[cut..]).Components);

    [Fact]
    public void Base64_is_found_after_a_long_stretch_without_a_frame() => Assert.Equal(
        Heard.ComponentsOf(Sent),
        Heard.From(Convert.ToBase64String([.. Noise(60001), .. Stream], Base64FormattingOptions.InsertLineBreaks)).Components);

    [Fact]
    public void Hex_dump_of_a_container_is_not_taken_for_a_listing() => Assert.Equal(
        "a hex dump of an HTTP message of a TPEG stream",
        Heard.From(string.Concat(Wrappings.Http("A: b", Stream).Chunk(16).Select(
            row => BitConverter.ToString(row).Replace('-', ' ') + "\n"))).Report.Description);

    [Fact]
    public void Bytes_that_were_saved_as_text_are_named()
    {
        Assert.Contains("saved as text, which destroyed it", Heard.From(Encoding.UTF8.GetString(Stream)).Complaint);
        Assert.Contains("iconv", Heard.From(Encoding.Latin1.GetString(Stream)).Complaint);
    }

    private static string Lines(int length, Func<byte[], string> line) =>
        string.Concat(Stream.Chunk(length).Select(row => line(row) + "\n"));
}
