using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Receiver.Cli.Tests;
using Receiver.Encoder.Streams;
using Receiver.Hal.Dab;
using Receiver.Simulation.Recordings;
using Receiver.Simulation.Scenarios;
using static Receiver.Cli.Tests.RecordingKindTests;
using static Receiver.Simulation.Recordings.Samples;
using static Receiver.Simulation.Recordings.Wrappings;

namespace Receiver.Recordings.Tests;

/// <summary>Ordinary inputs in which something is repeated, cut off, foreign or out of order. Each costs only itself.</summary>
public sealed class LosslessTests
{
    private static readonly byte[][] Sent = Frames(24);
    private static readonly List<SeenComponent> Expected = Heard.ComponentsOf(Sent);
    private static readonly byte[][] AfPackets = [.. Mux.TpegEti(Mux.TpegPackets(Sent)).Select(Edi.AfPacket)];

    [Theory]
    [InlineData("polls-rst.pcap", 400)]
    [InlineData("udp-new-ports.pcap", 400)]
    [InlineData("idle-web.pcap", 100)]
    [InlineData("first-swapped.pcap", 200)]
    [InlineData("http-midstart.pcap", 1900)]
    [InlineData("http2-appended.bin", 2000)]
    [InlineData("base64-uuid.jsonl", 100)]
    [InlineData("reconfiguration.eti.gz", 40)]
    public void Recording_gives_all_its_messages_without_a_warning(string file, int messages)
    {
        var call = Call.Tpeg("decode", "--json", PathOf(file));

        Assert.Equal((0, messages, ""), (call.ExitCode, (int)call.Summary["messages"], call.Error));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(SequenceWindow.LatestRepeat - 1)]
    public void Af_packets_may_come_twice(int packetsLater)
    {
        var heard = Heard.From(AfPackets.SelectMany((packet, n) => AfPackets.Skip(n - packetsLater + 1)
            .Take(n < packetsLater - 1 ? 0 : 1).Prepend(packet)).Joined());

        Assert.Equal(Expected, heard.Components);
        Assert.Equal((AfPackets.Length, 0), (heard[Counted.EtiFrames], heard[Counted.LostFrames]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(SequenceWindow.Length)]
    public void Af_packets_may_come_in_any_order_within_the_window_from_the_first_on(int reversed) =>
        Assert.Equal(Expected, Heard.From(AfPackets.Chunk(reversed).SelectMany(Enumerable.Reverse).Joined()).Components);

    [Fact]
    public void Af_packet_beyond_the_window_counts_as_lost() => Assert.Equal(
        1, Heard.From(AfPackets.Index().OrderBy(entry => entry.Index == 50 ? 50 + SequenceWindow.Length + 0.5 : entry.Index)
            .Select(entry => entry.Item).Joined())[Counted.LostFrames]);

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void Sender_that_uses_its_numbers_again_loses_nothing(int period) => Assert.Equal(
        Expected,
        Heard.From(AfPackets.Select((packet, n) => FrameWriter.WithCrc([.. packet[..7], (byte)(n % period), .. packet[8..^2]]))
            .Joined()).Components);

    [Fact]
    public void Reconfiguration_whose_announcement_was_missed_costs_nothing_in_a_recording()
    {
        using var gzip = new GZipStream(File.OpenRead(PathOf("reconfiguration.eti.gz")), CompressionMode.Decompress);
        using var eti = new MemoryStream();
        gzip.CopyTo(eti);
        byte[][] frames = [.. eti.ToArray().Chunk(6144)];
        const int FicStart = 20, FicEnd = FicStart + 96;
        Array.ForEach(frames[50..300], frame => frames[0][FicStart..FicEnd].CopyTo(frame, FicStart));

        var heard = Heard.From(frames.Joined());

        Assert.Equal(Heard.From(eti.ToArray()).Components, heard.Components);
        Assert.Equal(0, heard[Counted.BadPackets]);
    }

    [Theory]
    [InlineData("A: b", 1)]
    [InlineData("Content-Length: 5000", 1)]
    [InlineData("Content-Length: 500000", 100000)]
    [InlineData("Transfer-Encoding: chunked", 61)]
    public void Response_that_is_cut_off_costs_the_next_nothing(string field, int piece)
    {
        byte[] body = field.StartsWith('T') ? Chunked(Gzip(Noise(5000)), 1000) : Gzip(Noise(5000));

        Assert.Equal(
            Expected, Heard.From([.. Http(field, body[..1500]), .. Http("A: b", Gzip(Sent.Joined()))], piece).Components);
    }

    [Fact]
    public void Saved_responses_may_begin_inside_a_body() =>
        Assert.Equal(Expected, Heard.From([.. Gzip(Noise(999))[500..], .. Http("A: b", Gzip(Sent.Joined()))]).Components);

    [Fact]
    public void Status_line_inside_a_counted_body_is_data()
    {
        byte[] frame = FrameWriter.Service(1, FrameWriter.Component(1, Http("A: b", [])));

        Assert.Single(Heard.From(Http($"Content-Length: {frame.Length}", frame), 7).Components);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100000)]
    public void Gzip_goes_on_after_other_bytes_between_its_members(int piece) =>
        Assert.Equal(Expected, Heard.From(Sent.Select(frame => (byte[])[.. Gzip(frame), .. "\n"u8]).Joined(), piece).Components);

    [Fact]
    public void Tables_of_one_file_do_not_describe_the_next()
    {
        byte[] first = Sources.Encode("""{ "application": "TEC", "messageID": 1 }""");
        byte[] undescribed = FrameWriter.Service(1, FrameWriter.Component(1, [0, 0]));

        var call = Call.Tpeg(Zip(CompressionLevel.Optimal, false, first, undescribed), "decode", "--json", "-");

        Assert.Null(call.Events("component")[^1]["application"]);
    }

    [Theory]
    [InlineData("""{"data":"@"}""")]
    [InlineData("""{"sha":"9f86d081884c7d659a2feaa0c55ad015a3bf4f1b","data":"@","path":"/api/v1/traffic/feed/tpeg"}""")]
    [InlineData("550e8400-e29b-41d4-a716-446655400000,@")]
    [InlineData("<r><token>eyJhbGciOiJIUzI1NiJ9eyJhbGci</token><body>@</body></r>")]
    public void Base64_is_read_with_any_escapes_and_beside_other_long_words(string line)
    {
        string Escaped(byte[] bytes) => JsonEncodedText.Encode(Convert.ToBase64String(bytes)).Value;
        string text = string.Join('\n', Gzip(Sent.Joined()).Chunk(500).Select(piece => line.Replace("@", Escaped(piece))));

        Assert.Contains(@"\u002B", text);
        Assert.Equal(Expected, Heard.From(text).Components);
    }

    [Theory]
    [InlineData("@\n@\n")]
    [InlineData("id,olr\r\n1,@\r\n2,\"@\"")]
    [InlineData("""[{"olr":"@"},{"olr":"@"}]""")]
    [InlineData("""{"sha":"9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822c","all":["@","@"]}""")]
    public void Openlr_references_in_base64_are_places(string text)
    {
        byte[] stream = Sources.Encode(File.ReadAllBytes(PathOf("bare-reference.xml")));
        int start = stream.AsSpan().LastIndexOf((byte[])[1, 0x11]) - 2;
        string word = Convert.ToBase64String(stream[start..^2]);

        var call = Call.Tpeg(Encoding.UTF8.GetBytes(text.Replace("@", word)), "decode", "-");

        Assert.Matches("TEC 1 .*52.5000,13.4000 to 52.5100,13.4000\n.*TEC 2 .*52.5000,13.4000 to 52.5100,13.4000", call.Output);
    }

    [CorpusTheory]
    [InlineData("here-flow.olr.txt", 1818)]
    [InlineData("here-incidents-v6.olr.txt", 248)]
    [Trait("Speed", "Slow")]
    public void Every_reference_of_here_is_a_line(string file, int count)
    {
        var call = Call.Tpeg("decode", "--geojson", Corpus.PathOf($"tpeg/olr/{file}"));

        Assert.Equal((count, ""), (call.Output.AsSpan().Count("\"LineString\""), call.Error));
    }

    [Fact]
    public void Data_groups_give_the_guide_of_their_packets_with_any_length_before_them_or_as_lines_of_hex()
    {
        byte[] dump = File.ReadAllBytes(PathOf("guide-groups.bin"));
        List<byte[]> groups = [];
        for (int at = 0; at < dump.Length; at += 2 + groups[^1].Length)
        {
            groups.Add(dump[(at + 2)..(at + 2 + BitConverter.ToUInt16(dump, at))]);
        }

        byte[][] files =
        [
            dump, groups.Select(group => (byte[])[.. FrameWriter.UInt32((uint)group.Length), .. group]).Joined(),
            Ascii(string.Join('\n', groups.Select(Convert.ToHexStringLower))),
            Ascii(string.Concat(groups.Select(group => $"08:00:00 group: {BitConverter.ToString(group).Replace('-', ' ')}\r\n"))),
        ];
        string expected = Call.Tpeg(File.ReadAllBytes(PathOf("guide-groups.pkt")), "guide", "-", "--schedule").Output;

        Assert.Contains("14 programmes", expected);
        Assert.All(files, file => Assert.Equal(expected, Call.Tpeg(file, "guide", "-", "--schedule").Output));
    }

    [Fact]
    public void Location_table_in_a_damaged_archive_is_refused()
    {
        var call = Call.Tpeg("decode", PathOf("plain.tpeg"), "--locations", PathOf("table-bad-crc.zip"));

        Assert.Equal((1, ""), (call.ExitCode, call.Output));
        Assert.Contains("it is damaged", call.Error);
    }

    [Fact]
    public void Transmitter_sends_a_recording_without_its_wrapping_and_a_bare_stream_as_it_is()
    {
        byte[] damaged = [1, 2, 3, .. Sent.Joined()];
        byte[] log = Ascii(string.Concat(Sent.Joined().Chunk(48).Select(row => $"! capture hex={Convert.ToHexString(row)}\r\n")));

        Assert.Equal(Sent.Joined(), StreamFile.ToBytes("a.eti", Mux.TpegEti(Mux.TpegPackets(Sent)).Raw(), 16));
        Assert.Equal(Sent.Joined(), StreamFile.ToBytes("a.log", log, 16));
        Assert.Equal(damaged, StreamFile.ToBytes("a.tpeg", damaged, 16));
        Assert.Throws<IO.Files.InputException>(() => StreamFile.ToBytes("a.eti", Mux.TpegEti(Mux.Padding).Raw(), 16));
    }

    [Fact]
    public void Damaged_data_group_costs_only_itself()
    {
        byte[][] records =
            [.. Sent.Select(frame => Mux.Group(frame)).Select(group => (byte[])[.. FrameWriter.UInt16(group.Length), .. group])];
        records[5] = records[5][..100];

        Assert.Equal(Heard.ComponentsOf([.. Sent[..5], .. Sent[6..]]), Heard.From(records.Joined()).Components);
    }
}
