using System.Text;
using Receiver.Encoder.Streams;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Simulation.Recordings;

/// <summary>Inputs made to be slow or large: a start that selects a reader, and a body to be repeated.</summary>
internal static class Hostile
{
    private static readonly byte[] Packets = Mux.TpegPackets(Frames(1));
    private static readonly byte[] Eti = Mux.TpegEti(Packets).Streamed();
    private static readonly byte[] Text = Ascii("00000000  ff 0f 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d\n");

    public static Dictionary<string, Func<(byte[] Start, byte[] Body)>> Inputs { get; } = new()
    {
        ["noise"] = () => ([], Noise(1 << 16)),
        ["TPEG sync words"] = () => ([], FromHex("FF0F 0101 0101 01")),
        ["ETI sync words"] = () => (Eti, FromHex("073AB6 F8C549")),
        ["ETI sync bytes"] = () => (Eti, FromHex("3A")),
        ["ETI headers that overlap"] = () =>
            (Eti, [.. FromHex("073AB6"), .. FrameWriter.WithCrc(FromHex("00 81 0D92 1C008ABC 0000"))]),
        ["ETI that changes its ensemble"] = () =>
            ([], Mux.Eti([.. Enumerable.Range(0, 48).Select(id => Mux.Ensemble(id)[0])], (7, Packets)).Streamed()),
        ["ETI with random FIGs"] = () => (Eti, Mux.Eti(RandomFibs(), (7, Noise(48 * 400))).Streamed()),
        ["ETI with 10,000 services"] = () => ([], Mux.Eti(
            [.. Mux.Ensemble(), .. Enumerable.Range(0, 10000).SelectMany(n => Mux.Service(n, n % 64, n % 1000, Mux.Tpeg))],
                (7, Noise(48 * 10001))).Streamed()),
        ["EDI headers that overlap"] = () => ([], [.. FromHex("4146 00001E00 0000 90 54"), .. "*ptr"u8]),
        ["FIC with random FIGs"] = () => ([], RandomFibs().Joined()),
        ["packet headers everywhere"] = () => (Packets, FromHex("C0 C0 5B 5B")),
        ["packets on every address"] = () =>
            ([], Enumerable.Range(1, 1023).Select(address => Mux.TpegPackets([Frame(address, 1, 1)], address, 24)).Joined()),
        ["a group without end"] = () => (Packets[..144], Packets[48..240]),
        ["FEC runs everywhere"] = () =>
            (Packets, Enumerable.Range(0, 9).Select(n => (byte[])[(byte)((n << 2) | 3), 0xFE, .. Noise(22, n)]).Append(
            Noise(24)).Joined()),
        ["FEC blocks beyond repair"] = () => (Packets, [.. Noise(2256), .. Mux.WithFec([Packets[..48]])[2256..]]),
        ["DARC codes everywhere"] = () => ([], FromHex("A791")),
        ["DARC blocks of noise"] = () =>
            ([], Enumerable.Range(0, 272).Select(n => (byte[])[0xA7, 0x91, .. Noise(34, n)]).Joined()),
        ["an endless word"] = () => ([], Ascii("0123456789abcdef")),
        ["an endless line"] = () => ([], Ascii("ff 0f0 a ffff 00: ")),
        ["short words"] = () => (Text, Ascii("a 00 ")),
        ["empty lines"] = () => (Text, Ascii("\n")),
        ["short lines"] = () => (Text, Ascii("ff\n")),
        ["rows that may be ASCII columns"] = () => (Text, Ascii(string.Concat(Enumerable.Repeat("00  ", 64)) + "\n")),
        ["repeats up to huge offsets"] = () => (Text, [.. Text, .. Ascii("*\nffffffff\n")]),
        ["nrsc5 services"] = () =>
            ([], Ascii(string.Concat(Enumerable.Range(0, 999).Select(n => $"SIG Service: number={n} name=TTN TPEG\n")))),
        ["PFT headers that overlap"] = () => ([], FrameWriter.WithCrc(FromHex("5046 0001 000000 000002 3FFF"))),
        ["PFT beyond repair"] = () => ([], Enumerable.Range(0, 64).SelectMany(n => Edi.Fragments(Noise(2000), n, 2, 10))
            .Select((fragment, n) => (byte[])[.. fragment[..16], .. Noise(fragment.Length - 16, n)]).Joined()),
        ["Qt-DAB's markers"] = () => ([], FromHex("FF00FF00 0000 00FF")),
        ["Base64 of noise"] = () => ([], Ascii(Convert.ToBase64String(Noise(3 << 14)))),
        ["HTTP chunks that never start"] = () => (Wrappings.Http("Transfer-Encoding: chunked", Ascii("1\r\na")), Ascii("\r\n1;")),
        ["ZIP descriptors"] = () =>
            (FromHex("504B0304 1400 0800 0000 00000000 00000000 00000000 00000000 0000 0000"), FromHex("504B0708")),
        ["bits"] = () => ([], [.. Noise(1 << 16).Select(value => (byte)(value & 1))]),
    };

    /// <summary>The start, and then the body until there are about so many bytes.</summary>
    public static byte[] Make(string name, int length)
    {
        (byte[] start, byte[] body) = Inputs[name]();
        byte[] bytes = new byte[start.Length + (Math.Max(1, length / body.Length) * body.Length)];
        start.CopyTo(bytes, 0);
        for (int at = start.Length; at < bytes.Length; at += body.Length)
        {
            body.CopyTo(bytes, at);
        }

        return bytes;
    }

    private static byte[] Ascii(string text) => Encoding.ASCII.GetBytes(text);

    private static byte[][] RandomFibs()
    {
        int[] extensions = [1, 2, 3, 6, 8, 9, 10, 13, 14, 21, 24, 0x22, 0x26, 0x28, 0x2D];
        return [Mux.Ensemble()[0],
            .. Enumerable.Range(0, 1199)
                .Select(n => Mux.Fib(Mux.Fig(n % 7 / 6, [(byte)extensions[n % 15], .. Noise(n % 29, n)])))];
    }
}
