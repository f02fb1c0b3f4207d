using System.Text.Json;
using Receiver.Core;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Recordings;
using Receiver.Simulation.Recordings;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// ZIP, pcap, pcapng, TCP and IP reassembly, HTTP, Qt-DAB's port, text mode, Base64 and printed bytes, dumps of data groups,
/// bare references, the places of frames, and saving. The mode may put one more container around the mutated bytes.
/// </summary>
internal sealed class ContainersTarget : Target
{
    private const int Trickled = 1;
    private const int WrappingShift = 1;

    // An OpenLR reference to one point.
    private const string Reference = "CAwBEAEIBwmHZSVVVQA=";

    private static readonly string[] Containers =
    [
        .. Wrappings.All.Select(wrapping => wrapping.Name).Distinct(), "Qt-DAB", "dump of DAB data groups", "lines of hex",
        "OpenLR references",
    ];

    /// <summary>Reads and saves as <c>tpeg decode --save</c> does, without the printing.</summary>
    public static RecordingReport Read(byte[] recording, bool trickled)
    {
        using var stream = new RecordingsTarget.Pipe(recording, trickled ? 61 : int.MaxValue);
        var frames = new FrameTracker();
        var options = new RecordingOptions
        {
            Tpeg = new PlaceChecker(frames),
            Frames = frames,
            OnFrames = bytes => Finding.Unless(bytes is [0, ..] or [0xFF, ..], "what is saved is neither a frame nor padding"),
        };
        RecordingReport report = Recording.Read(stream, options);
        Finding.Unless(report.Damage is null or [>= '1' and <= '9', ..], "the damage is not told as a share");
        return report;
    }

    public override IEnumerable<byte[]> Seeds()
    {
        byte[] frame = FrameWriter.Service(1, FrameWriter.Component(1, [0, 10, 1, 10, 2, 10, 3, 10, .. "a'\\"u8]));
        byte[] stream = [.. FrameWriter.Directory(1), .. frame, .. frame];
        byte[] gzip = Repair.Gzip(stream);
        byte[] twoMembers = [.. gzip, (byte)'\n', .. gzip];
        byte[][] groups = [Mux.Group(frame), Mux.Group(stream), Mux.Group([1, 2, 3], type: 4)];
        byte[] datagram = Capture.Udp(12000, stream);
        byte[] ip = Capture.Ip4(Capture.UdpProtocol, datagram);
        IEnumerable<byte[]> files =
        [
            .. Wrappings.All.Select(wrapping => wrapping.Wrap(stream)),
            Wrappings.Http("Content-Encoding: deflate", FrameWriter.Zlib(stream)),
            [.. "GET / HTTP/1.1\r\n\r\n"u8, .. Wrappings.Http("Transfer-Encoding: chunked", Wrappings.Chunked(stream, 20))],
            Capture.PcapOfTcp(Capture.Connection(stream, 20).OrderBy(segment => segment[^1])),
            Capture.Pcap(Capture.Fragments(datagram, 1, 32).Reverse(), link: 101, isBigEndian: true),
            Capture.PcapNg(Capture.Fragments(datagram, 1, 32, isV6: true).Select(Capture.Ethernet), isBigEndian: true),
            Capture.Pcap([[2, 0, 0, 0, .. ip]], link: 0), Capture.Pcap([[.. new byte[14], 8, 0, .. ip]], link: 113),
            Capture.Pcap([[8, .. new byte[19], .. ip]], link: 276), Capture.Pcap([[0, 0x21, .. ip]], link: 9),
            [.. Wrappings.QtDabRecord(FrameWriter.Directory(1)), .. Wrappings.QtDabRecord(frame, hasWholeLength: true)],
            Wrappings.TextMode(stream),

            // Without their CRCs, so that changed sequence numbers get through.
            Mux.TpegEti(Mux.TpegPackets([stream])).Take(6).Select(Edi.AfPacket).Reverse()
                .Select(packet => (byte[])[.. packet[..8], 0x10, .. packet[9..]]).Joined(),
            [.. gzip[9..], .. Wrappings.Http("Content-Length: 90", gzip[..20]), .. Wrappings.Http("A: b", twoMembers)],
            Capture.PcapOfTcp(Capture.Connection([.. gzip[9..], .. Wrappings.Http("A: b", gzip)], 30).Skip(1).Reverse()),
            groups.Select(group => (byte[])[.. FrameWriter.UInt16(group.Length), .. group]).Joined(),
            Wrappings.Ascii(string.Join('\n', groups.Select(Convert.ToHexString))),
            Wrappings.Ascii($$"""{"id":"{{Guid.Empty}}","data":"{{JsonEncodedText.Encode(Convert.ToBase64String(gzip))}}"}"""),
            Wrappings.Ascii($"1,{Reference}\n2,{Reference}"),
            Wrappings.Ascii($"[2026-03-01T08:00:00.5Z] ! capture hex={Convert.ToHexString(frame)}\n23:59:59 ! capture hex=00"),
            Wrappings.Ascii($$"""{"data":"{{Convert.ToBase64String(stream).Replace("/", @"\/")}}"}"""),
        ];
        return [.. files.Select(file => Input.Of(0, file)), Input.Of(Trickled | (1 << WrappingShift), stream)];
    }

    protected override void Run(Input input)
    {
        int outer = (input.Mode >> WrappingShift) - 1;
        RecordingReport report = Read(
            outer >= 0 && outer < Wrappings.All.Count ? Wrappings.All[outer].Wrap(input.Body) : input.Body, input.Has(Trickled));
        foreach (string name in Containers)
        {
            Note(name, report.Counters.Components > 0 && report.Description.Contains(name));
        }

        Note("text mode", report.Warnings.Any(warning => warning.Contains("text mode")));
    }

    private sealed class PlaceChecker(FrameTracker frames) : StreamListener
    {
        public override void OnServiceFrame(int sid, int encryptionIndicator, int length) =>
            Finding.Unless(frames.Locator == null || frames.Current is { Offset: >= 0 }, "a frame has no place");
    }
}
