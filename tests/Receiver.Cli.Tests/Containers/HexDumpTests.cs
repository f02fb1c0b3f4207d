using Receiver.Simulation.Recordings;
using System.Text;
using Receiver.Encoder.Streams;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class HexDumpTests
{
    // Text that reads as hex in an ASCII column, and rows that repeat.
    private static readonly byte[] Awkward = [.. Encoding.ASCII.GetBytes(
        string.Concat(Enumerable.Repeat("ab cd 00 ff0f |12 34| // # /* ", 9))), .. new byte[90],
            .. Enumerable.Repeat((byte)0x55, 70)];

    private static readonly Dictionary<string, Func<byte[], string>> Styles = new()
    {
        ["spaces"] = bytes => Rows(bytes, 16, (_, row) => Digits(row, " ")),
        ["one byte a line"] = bytes => Rows(bytes, 1, (_, row) => Digits(row, "")),
        ["four bytes a line"] = bytes => Rows(bytes, 4, (at, row) => $"{at:x8} {Digits(row, " ")}"),
        ["one line"] = bytes => Digits(bytes, ""),
        ["one line with a label"] = bytes => "payload: " + Digits(bytes, ""),
        ["one line with 0x"] = bytes => "0x" + Digits(bytes, ""),
        ["one line of pairs"] = bytes => Digits(bytes, " "),
        ["one line with colons"] = bytes => Digits(bytes, ":"),
        ["BitConverter"] = BitConverter.ToString,
        ["dashes"] = bytes => Rows(bytes, 16, (_, row) => BitConverter.ToString(row)),
        ["xxd"] = bytes => Rows(bytes, 16, (at, row) => $"{at:x8}: {Digits(row, " ", 2),-39}  {Ascii(row)}"),
        ["xxd -g1"] = bytes => Rows(bytes, 16, (at, row) => $"{at:x8}: {Digits(row, " "),-47}  {Ascii(row)}"),
        ["xxd -p"] = bytes => Rows(bytes, 30, (_, row) => Digits(row, "")),
        ["xxd -i"] = bytes =>
            $"unsigned char a_tpeg[] = {{\n{Rows(bytes, 12, (_, row) => $"  0x{Digits(row, ", 0x")},")}}};\n"
            + $"unsigned int a_len = {bytes.Length};\n",
        ["hexdump -C"] = bytes => Squeezed(bytes, at => $"{at:x8}", row => $"  {Halves(row),-48}  |{Ascii(row)}|"),
        ["hexdump"] = bytes => Squeezed(bytes, at => $"{at:x7}", row => " " + Words(row, word => $"{word:x4}")),
        ["od"] = bytes => Squeezed(bytes, Octal, row => " " + Words(row, word => Octal(word)[1..])),
        ["od -x"] = bytes => Squeezed(bytes, Octal, row => " " + Words(row, word => $"{word:x4}")),
        ["od -tx1"] = bytes => Squeezed(bytes, Octal, row => " " + Digits(row, " ")),
        ["od -Ad -tx1"] = bytes => Squeezed(bytes, at => $"{at:d7}", row => " " + Digits(row, " ")),
        ["od -Ax -tx1z"] = bytes => Squeezed(bytes, at => $"{at:x6}", row => $" {Digits(row, " "),-47}  >{Ascii(row)}<"),
        ["Wireshark"] = bytes => Rows(bytes, 16, (at, row) => $"{at:x4}   {Digits(row, " "),-47}   {Ascii(row)}"),
        ["Wireshark stream"] = bytes =>
            Rows(bytes, 16, (at, row) => $"{at:X8}  {Halves(row),-48}   {Ascii(row.Take(8))} {Ascii(row.Skip(8))}"),
        ["Wireshark C array"] = bytes =>
            $"/* Frame (60 bytes) */\nstatic const unsigned char pkt1[60] = {{\n"
            + $"{Rows(bytes, 8, (_, row) => $"0x{Digits(row, ", 0x")}, /* {Ascii(row)} */")}}};",
        ["escaped string"] = bytes => Rows(bytes, 16, (_, row) => $"\"\\x{Digits(row, "\\x")}\" \\"),
        ["tcpdump"] = bytes => Rows(bytes, 16, (at, row) => $"\t0x{at:x4}:  {Digits(row, " ", 2),-39}  {Ascii(row)}"),
        ["offsets as wide as groups"] = bytes => Rows(bytes, 16, (at, row) => $"{at:x4} {Digits(row, " ", 2)}"),
        ["Format-Hex"] = bytes => $"   Label: a.tpeg\n\n Offset Bytes  Ascii\n   {Ruler}\n ------ ----- -----\n"
            + Rows(bytes, 16, (at, row) => $"{at:X16} {Digits(row, " ").ToUpperInvariant(),-47} {Ascii(row)}"),
        ["HxD"] = bytes =>
            $"Offset(h) {Ruler}\n\n" + Rows(bytes, 16, (at, row) => $"{at:X8}  {Digits(row, " "),-47}  {Ascii(row)}"),
        ["Python list"] = bytes => $"[{string.Join(", ", bytes.Select(value => $"'0x{value:x}'"))}]",
        ["Java"] = bytes => Rows(bytes, 10, (_, row) => $"(byte) 0x{Digits(row, ", (byte) 0x")},"),
        ["brackets"] = bytes => Rows(bytes, 20, (_, row) => $"[{Digits(row, "][")}]"),
        ["logic analyser"] = bytes =>
            "Time [s],Value,Parity Error\n" + Rows(bytes, 1, (at, row) => $"{at / 1000.0:0.000},0x{row[0]:X2},,"),
        ["log"] = bytes =>
            Rows(bytes, 16,
            (at, row) =>
            $"2026-03-01 12:00:{at / 16 % 60:00}.123 RX: {Digits(row, " ")}\n"
            + "2026-03-01 12:00:00.200 rssi 42\n12:00:01\n12 frames so far"),
        ["log with counts"] = bytes =>
            Rows(bytes, 13, (at, row) => $"12:00:01 rx[{row.Length}] len={row.Length} {Digits(row, " ")} crc=ok"),
        ["log with epoch"] = bytes => Rows(bytes, 24, (at, row) => $"{1772352000000000 + at} {Digits(row, "")}"),
        ["log with fields"] = bytes =>
            Rows(bytes, 40, (at, row) => $"Mar 10 12:00:00 box tuner[1234]: seq={at} data={Digits(row, "")}"),
        ["kernel log"] = bytes =>
            Rows(bytes, 16, (at, row) => $"[{at / 7.0,12:0.000000}] si468x: {at:x8}: {Digits(row, " "),-47}  {Ascii(row)}"),
        ["coloured log"] = bytes => Rows(bytes, 16, (at, row) => $"\e[0;32mI ({at}) tpeg: {Digits(row, " ")}\e[0m"),
        ["pasted session"] = bytes =>
            $"me@box:~$ xxd -p a.tpeg\n# 00 11 22 33 44 55 66 77 88\n"
            + $"{Rows(bytes, 30, (_, row) => "> " + Digits(row, ""))}me@box:~$ ",
        ["console capture"] = bytes =>
            $"rx> inject {Digits(Frame(77), "")}\r\nOK\r\n! bus spi hex={Digits(Noise(20), "")}\r\nrx> capture on\r\n"
            + Rows(bytes, 48,
            (_, row) =>
                $"[12:00:01] ! capture hex={Convert.ToHexString(row)}\r\nrx> sni\r\nunknown={Digits(Noise(20), "")}\r\nOK"),
        ["console capture in JSON"] = bytes =>
            Rows(bytes, 48, (_, row) => $"! {{\"event\":\"capture\",\"t\":1.5,\"hex\":\"{Convert.ToHexString(row)}\"}}"),
    };

    public static TheoryData<string> StyleNames => [.. Styles.Keys];

    private static string Ruler => "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F";

    [Theory]
    [MemberData(nameof(StyleNames))]
    [Trait("Speed", "Slow")]
    public void Dump_gives_what_its_bytes_give_whatever_the_length_of_its_last_row(string style)
    {
        for (int extra = 0; extra < 32; extra++)
        {
            byte[] stream = [.. Frame(1, 2, extra == 0 ? 3000 : 20),
                .. FrameWriter.Service(2, FrameWriter.Component(1, [.. Awkward, .. Awkward[..extra]]))];

            var heard = Heard.From(Styles[style](stream));

            Assert.True(Heard.ComponentsOf([stream]).SequenceEqual(heard.Components), $"{extra} more bytes");
            Assert.Equal((0, 0), (heard.Report.Counters.SkippedBytes, heard.Report.Counters.CrcErrors));
        }
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("utf-32", "\r")]
    public void Dump_may_be_in_any_unicode_form_with_or_without_its_mark(string encodingName, string newLine)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] text = encoding.GetBytes(("Grüße – Aufnahme\n" + Styles["xxd"](Frame(1))).Replace("\n", newLine));

        Assert.All([text, [.. encoding.Preamble, .. text]],
            (byte[] file) => Assert.Equal(Heard.ComponentsOf([Frame(1)]), Heard.From(file, 3).Components));
    }

    [Fact]
    public void Dump_of_eti_or_packets_is_unwrapped_as_its_lines_arrive()
    {
        byte[] packets = Mux.TpegPackets(Frames(3));

        Assert.All([packets, Mux.TpegEti(packets).Raw()],
            bytes => Assert.Equal(9, Heard.From(Styles["hexdump -C"](bytes)).ComponentsBeforeEnd));
    }

    [Fact]
    public void Dump_may_follow_a_long_log_and_line_noise()
    {
        byte[] log = Encoding.ASCII.GetBytes(
            string.Concat(Enumerable.Repeat("12:00:00 scanning, nothing yet\n", 5000)) + Styles["log"](Frame(1)));

        Assert.Equal(Heard.ComponentsOf([Frame(1)]), Heard.From([.. Noise(200), .. log]).Components);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Rows_that_are_not_put_back_are_warned_of() =>
        Assert.Contains("too many rows", Heard.From(Hostile.Make("repeats up to huge offsets", 1)).Report.Warnings.Single());

    [Fact]
    [Trait("Speed", "Slow")]
    public void Repeat_up_to_a_huge_offset_is_bounded()
    {
        var heard = Heard.From($"00000000  {Digits(Noise(16), " ")}\n*\n7fffffff00  {Digits(Noise(16), " ")}\n");

        Assert.Matches(@"^it is a hex dump of 10\d{5} bytes", heard.Complaint);
    }

    private static string Rows(byte[] bytes, int width, Func<int, byte[], string> line) =>
        string.Concat(bytes.Chunk(width).Select((row, index) => line(index * width, row) + "\n"));

    private static string Squeezed(byte[] bytes, Func<int, string> offset, Func<byte[], string> rest)
    {
        bool Repeats(int at) => at >= 16 && bytes.AsSpan(at).StartsWith(bytes.AsSpan(at - 16, 16));

        return Rows(bytes, 16, (at, row) => !Repeats(at) ? offset(at) + rest(row) : Repeats(at - 16) ? "" : "*")
            + offset(bytes.Length) + "\n";
    }

    private static string Digits(IEnumerable<byte> bytes, string joint, int group = 1) =>
        string.Join(joint, bytes.Chunk(group).Select(part => Convert.ToHexStringLower(part)));

    private static string Halves(byte[] row) => $"{Digits(row.Take(8), " ")}  {Digits(row.Skip(8), " ")}";

    private static string Words(byte[] row, Func<int, string> word) =>
        string.Join(" ", row.Chunk(2).Select(pair => word(pair[0] | (pair.ElementAtOrDefault(1) << 8))));

    private static string Octal(int value) => Convert.ToString(value, 8).PadLeft(7, '0');

    private static string Ascii(IEnumerable<byte> row) =>
        string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'));
}
