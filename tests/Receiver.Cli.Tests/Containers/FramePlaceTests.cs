using System.Text.Json.Nodes;
using Receiver.Cli.Tests;
using Receiver.Core;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Recordings;
using static Receiver.Simulation.Recordings.Capture;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class FramePlaceTests
{
    // 2026-03-01T08:00:00Z
    private const int Eight = 1_772_352_000;

    [Theory]
    [InlineData(1)]
    [InlineData(100000)]
    [Trait("Speed", "Slow")]
    public void Offsets_count_padding_and_damage_and_pass_over_a_frame_inside_a_frame(int piece)
    {
        byte[][] parts =
        [
            Noise(70_000), FrameWriter.Directory(1), new byte[9], FrameWriter.Service(1, FrameWriter.Component(1, Frame(7))),
            Frame(2, length: 5000)[..99], Frame(3), Frame(7),
        ];

        List<JsonNode> lines = Call.Tpeg(new Pipe(parts.Joined(), piece), ["decode", "-", "--json"]).Lines;

        Assert.Equal(
            new[] { 1, 3, 4, 5, 6 }.Select(index => parts[..index].Sum(part => part.Length)),
            lines.Where(line => line["offset"] != null).Select(line => (int)line["offset"]));
        Assert.DoesNotContain(lines, line => (line["t"] ?? line["time"] ?? line["subChannel"]) != null);
    }

    [Fact]
    public void Eti_gives_the_time_at_which_each_data_group_ends_even_while_frames_are_held_or_lost()
    {
        byte[] clock = Mux.Fib(Mux.Fig(0, [10, .. FrameWriter.UInt32((61100u << 14) | 0x800 | (8 << 6)), 1 << 2, 0]));
        byte[] packets = Mux.TpegPackets(Frames(3), address: 5);
        List<byte[]> eti = Mux.Eti([clock, .. Mux.Ensemble(), .. Mux.Service(1, 7, 5, Mux.Tpeg)], (7, packets));
        eti.RemoveAt(12);

        List<JsonNode> frames = Call.Tpeg(eti.Streamed(), "decode", "-", "--json").Events("frame");

        Assert.Equal([0.168, 0.36, 0.552], frames.Select(frame => (double)frame["t"]));
        Assert.Equal(
            ("2026-03-01T08:00:01.168Z", 7, 5),
            ((string)frames[0]["time"], (int)frames[0]["subChannel"], (int)frames[0]["address"]));
    }

    [Fact]
    public void Capture_gives_each_component_its_own_frame_where_streams_take_turns()
    {
        IEnumerable<byte[]> segments = Connection(Frames(2).Joined(), 200, 1).Zip(Connection(Frames(2, 11).Joined(), 200, 2))
            .SelectMany(pair => new[] { pair.First, pair.Second });
        byte[] capture =
        [
            .. Pcap([]),
            .. segments.Select((tcp, n) => (byte[])[.. Stamp(n), .. PcapRecord(Ethernet(Ip4(TcpProtocol, tcp)))[8..]]).Joined(),
        ];
        var listener = new Places();

        Recording.Read(new MemoryStream(capture), new() { Tpeg = listener, Frames = listener.Tracker });

        Assert.Equal(
            [(1, 1, 0L, 2.0), (11, 2, 0L, 3.0), (2, 1, 332L, 4.0), (12, 2, 332L, 5.0)],
            listener.Seen.Distinct().Select(seen => (seen.Sid, seen.Place.Stream, seen.Place.Offset, Seconds(seen.Place))));
        Assert.Equal(DateTime.UnixEpoch.AddSeconds(Eight + 2).AddMicroseconds(500), listener.Seen[0].Place.Time.Value.Utc);
    }

    [Theory]
    [InlineData("[2026-03-01 23:59:59.000] ", "[2026-03-02 00:00:01.500] ", null)]
    [InlineData("23:59:59.000 -> ", "00:00:01.500 -> ", null)]
    [InlineData("[12.000000 0.000100] ", "[14.500000 2.500000] ", null)]
    [InlineData("2026-03-01T09:00:00+01:00 ", "2026-03-01T09:00:02,5+01:00 ", "2026-03-01T08:00:02.500Z")]
    public void Log_gives_the_time_of_its_terminals_stamps(string first, string second, string utc)
    {
        string log =
            $"{first}! capture hex={Convert.ToHexString(Frame(1))}\n{second}! capture hex={Convert.ToHexString(Frame(2))}\n";

        List<JsonNode> frames = Call.Tpeg(Wrappings.Ascii(log), "decode", "-", "--json").Events("frame");

        Assert.Equal((0, 2.5, utc), ((double)frames[0]["t"], (double)frames[1]["t"], (string)frames[1]["time"]));
    }

    [Fact]
    public void Lines_with_a_place_are_still_a_source_for_the_encoder() => Assert.Equal(
        Frames(3).Joined(),
        Sources.Encode(Call.Tpeg(Mux.TpegEti(Mux.TpegPackets(Frames(3))).Raw(), "decode", "-", "--json", "--all").OutputBytes));

    private static byte[] Stamp(int seconds) => [.. BitConverter.GetBytes(Eight + seconds), .. BitConverter.GetBytes(500)];

    private static double Seconds(FramePlace place) => place.Time.Value.Elapsed.TotalSeconds;

    private sealed class Places : StreamListener
    {
        public FrameTracker Tracker { get; } = new();

        public List<(int Sid, FramePlace Place)> Seen { get; } = [];

        public override void OnComponent(Component component) => Seen.Add((component.Sid, Tracker.Current.Value));
    }
}
