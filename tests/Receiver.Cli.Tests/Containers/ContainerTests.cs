using Receiver.Simulation.Recordings;
using System.IO.Compression;
using Receiver.Encoder.Streams;
using static Receiver.Simulation.Recordings.Samples;
using static Receiver.Simulation.Recordings.Wrappings;

namespace Receiver.Recordings.Tests;

public sealed class ContainerTests
{
    // Only an endless loop takes this long, however busy the machine is.
    private const int HangMs = 900_000;

    private static readonly byte[][] Sent = Frames(6);
    private static readonly byte[] Stream = Sent.Joined();
    private static readonly List<SeenComponent> Expected = Heard.ComponentsOf(Sent);

    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, All.Count)];

    [Theory]
    [MemberData(nameof(Kinds))]
    [Trait("Speed", "Slow")]
    public void Each_container_is_read_in_pieces_of_any_size_and_is_named(int kind) => Assert.All([1, 61, 100000], piece =>
    {
        var heard = Heard.From(All[kind].Wrap(Stream), piece);

        Assert.Equal(Expected, heard.Components);
        Assert.Equal(($"{All[kind].Name} of a TPEG stream", 0L), (heard.Report.Description, heard.Report.Counters.SkippedBytes));
        Assert.Empty(heard.Report.Warnings);
    });

    // The last four are text, which is believed only where it gives something binary.
    [Theory]
    [MemberData(nameof(Kinds))]
    [Trait("Speed", "Slow")]
    public void Containers_nest(int inner) => Assert.All(
        inner < All.Count - 4 ? All : All.SkipLast(4),
        outer => Assert.Equal(Expected, Heard.From(outer.Wrap(All[inner].Wrap(Stream))).Components));

    [Fact]
    public void Counts_of_a_bearer_are_kept_inside_containers()
    {
        List<byte[]> eti = Mux.TpegEti(Mux.TpegPackets(Sent));

        var heard = Heard.From(Zip(CompressionLevel.Optimal, false, Stream, Gzip(eti.Streamed()), eti.Raw()));

        Assert.Equal(
            ("eti", 2 * eti.Count, 3 * 18), (heard.Report.Format, (int)heard[Counted.EtiFrames], heard.Components.Count));
    }

    [Fact]
    public void Eight_layers_are_read_and_nine_are_refused_at_once()
    {
        byte[] eight = Enumerable.Range(0, 8).Aggregate(Stream, (bytes, _) => Gzip(bytes));
        var refused = Heard.From([.. Gzip(eight), .. new byte[1 << 20]]);

        Assert.Equal(Expected, Heard.From(eight).Components);
        Assert.Contains("more than 8 layers", refused.Report.Warnings.Single());
        Assert.InRange(refused.Report.Bytes, 0, 1 << 16);
    }

    [Fact]
    public void Archive_of_more_recordings_than_there_are_decoders_is_read_whole_and_other_files_are_mentioned()
    {
        var heard = Heard.From(Zip(CompressionLevel.Optimal, true, [Noise(5000), .. Frames(40)]));

        Assert.Equal((120, 0L), (heard.Components.Count, heard.Report.Counters.SkippedBytes));
        Assert.Equal("1 of the 41 files in the ZIP archive are no recordings", heard.Report.Warnings.Single());
    }

    [Fact]
    public void Cut_archive_gives_what_came_before()
    {
        var heard = Heard.From(Zip(CompressionLevel.NoCompression, false, Stream)[..(Stream.Length - 200)]);

        Assert.Equal(Expected.Take(15), heard.Components);
        Assert.Equal("the ZIP archive is cut short", heard.Report.Warnings.Single());
    }

    [Fact]
    public void Encrypted_member_is_named_and_the_next_is_read()
    {
        byte[] archive = Zip(CompressionLevel.Optimal, false, Frame(99), Stream);
        archive[6] |= 1;

        var heard = Heard.From(archive);

        Assert.Equal(Expected, heard.Components);
        Assert.Contains("encrypted", heard.Report.Warnings.Single());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Damaged_member_is_told(bool isStreamed)
    {
        byte[] archive = Zip(CompressionLevel.NoCompression, isStreamed, Stream);
        archive[500] ^= 1;

        Assert.Contains("its checksum is wrong", Heard.From(archive).Report.Warnings.Single());
    }

    [Fact]
    public void Zip64_sizes_are_read()
    {
        byte[] size = BitConverter.GetBytes((long)Stream.Length);
        byte[] member =
        [
            .. Hex.Bytes("504B0304 2D00 0000 0000 00000000"), .. System.IO.Hashing.Crc32.Hash(Stream),
            .. Hex.Bytes("FFFFFFFF FFFFFFFF 0100 1400 61 0100 1000"), .. size, .. size, .. Stream,
        ];

        var heard = Heard.From([.. member, .. member]);

        Assert.Equal([.. Expected, .. Expected], heard.Components);
        Assert.Empty(heard.Report.Warnings);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Archive_in_an_archive_is_no_bomb() => Assert.Contains(
        Heard.From(Zip(CompressionLevel.Optimal, false, [.. Enumerable.Repeat(Gzip(Gzip(new byte[1 << 24])), 100)]))
            .Report.Warnings,
        warning => warning.Contains("grows more than 1100 times"));

    [Fact(Timeout = HangMs)]
    [Trait("Speed", "Slow")]
    public async Task Container_that_is_cut_anywhere_ends_and_gives_what_came_before() => await Task.Run(() =>
        Assert.All(All.Select(wrapping => wrapping.Wrap(Frame(1))), file =>
        {
            int whole = Heard.From(file).Components.Count;
            Assert.All(Enumerable.Range(0, file.Length), length =>
                Assert.InRange(Heard.From(file[..length]).Components.Count, 0, whole));
        }));

    [Theory(Timeout = HangMs)]
    [InlineData("HTTP/1.1 200 O")]
    [InlineData("GET /x\u0001\r\n")]
    public async Task Http_message_whose_first_line_is_broken_costs_nothing_of_the_one_before(string next)
    {
        byte[] first = Http($"Content-Length: {Stream.Length}", Stream);

        Assert.Equal(Heard.From(Stream).Components, (await Task.Run(() => Heard.From([.. first, .. Ascii(next)]))).Components);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Http_is_read_as_clients_really_save_it()
    {
        byte[] first = Sent[..3].Joined(), second = Sent[3..].Joined();
        byte[][] files =
        [
            Http("Transfer-Encoding: chunked", Stream),
            Http("Content-Encoding: gzip\r\nContent-Length: 99", Stream),
            Http("content-encoding: gzip\r\ntransfer-encoding: Chunked", Chunked(Gzip(Stream), 77)),
            Http("Content-Encoding: deflate", FrameWriter.Zlib(Stream)),
            [.. Ascii("HTTP/1.1 100 Continue\r\n\r\n"), .. Http("Content-Length: 162", [], "301 Moved"), .. Http("A: b", Stream)],
            [.. Ascii("HTTP/2 200 \ncontent-type: application/octet-stream\n\n"), .. Stream],
            [.. Ascii("GET /tpeg HTTP/1.1\r\nHost: a\r\n\r\n"), .. Http($"Content-Length: {first.Length}", first),
                .. Ascii("POST /tpeg HTTP/1.1\r\nContent-Length: 3\r\n\r\nabc"), .. Http("A: b", Gzip(second))],
            [.. Http("Transfer-Encoding: chunked",
                [.. Ascii($"{first.Length:X};a=b\r\n"), .. first, .. Ascii("\r\n0\r\nTrailer: c\r\n\r\n")]),
                .. Http("Transfer-Encoding: chunked", Chunked(second, 1))],
            [.. LengthAndGzip(first), .. LengthAndGzip(second)],
        ];

        Assert.All(files, file => Assert.All([1, 100000], piece =>
        {
            var heard = Heard.From(file, piece);

            Assert.Equal(Expected, heard.Components);
            Assert.Equal(0, heard.Report.Counters.SkippedBytes);
        }));
    }

    [Fact]
    public void Http_error_is_named() => Assert.Contains(
        "an HTTP message of a web page (status 404)",
            Heard.From(Http("A: b", Ascii("<html>gone</html>"), "404 Not Found")).Complaint);

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 100000)]
    [InlineData(true, 7)]
    public void Qt_dab_records_of_any_length_are_read_also_from_the_middle(bool hasWholeLength, int piece)
    {
        byte[][] frames =
        [
            FrameWriter.Directory(1), Frame(1, 1, 3), Frame(2, 3, 9000),
            FrameWriter.CompressedService(3, FrameWriter.Component(1, Noise(700))),
            Frame(4, 1, 245),
        ];
        byte[] served = frames.Select(frame => QtDabRecord(frame, hasWholeLength)).Joined();

        Assert.Equal(Heard.ComponentsOf(frames), Heard.From(served, piece).Components);
        Assert.Equal(Heard.ComponentsOf(frames), Heard.From(served[3..], piece).Components);
    }

    [Fact]
    public void Binary_that_was_written_in_text_mode_is_restored()
    {
        byte[][] frames = Frames(40);
        byte[] eti = Mux.TpegEti(Mux.TpegPackets(frames)).Streamed();

        Assert.All([frames.Joined(), eti], file =>
        {
            var heard = Heard.From(TextMode(file));

            Assert.Equal(Heard.ComponentsOf(frames), heard.Components);
            Assert.Contains("text mode", heard.Report.Warnings.Single());
        });
    }

    [Fact]
    public void Line_ends_in_a_message_are_left_alone()
    {
        byte[] frame = FrameWriter.Service(1, FrameWriter.Component(1, [0, .. "\r\nab\r\ncd\r\nef\r\ngh\r\n"u8]));

        var heard = Heard.From([1, 2, 3, .. frame, .. frame]);

        Assert.Equal((2, 0), (heard.Components.Count, heard.Report.Warnings.Count));
    }

    [Fact]
    public void Framing_that_nobody_knows_is_told_with_its_likely_cause()
    {
        string damage =
            Heard.From(Frames(40).Joined().Chunk(250).Select(piece => (byte[])[7, 7, .. piece]).Joined()).Report.Damage;

        Assert.Matches(
            @"^\d+ % of its TPEG checksums fail, so messages are missing\. Likely cause: a program has put its own", damage);
        Assert.Null(Heard.From(Frames(40).Joined()[100..^100]).Report.Damage);
    }

    [Fact]
    public void Weak_reception_is_told_as_the_likely_cause()
    {
        List<byte[]> eti = Mux.TpegEti(Mux.TpegPackets(Frames(40)));
        eti.Where((_, n) => n % 8 == 7).ToList().ForEach(frame => frame[140] ^= 1);

        Assert.EndsWith("weak reception", Heard.From(eti.Streamed()).Report.Damage);
    }
}
