using System.IO.Compression;
using System.Text;
using Receiver.Cli.Output;
using Receiver.Encoder.Streams;

namespace Receiver.Cli.Tests;

public sealed class RecordingTests
{
    private static readonly byte[] Stream = FrameWriter.Service(1, SniWriter.Frame(SniWriter.Name("Test")));

    [Fact]
    public void Hex_dump_and_gzip_print_what_the_bytes_print()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Stream);
        }

        Assert.All([packed.ToArray(), Encoding.Unicode.GetBytes("\uFEFF" + BitConverter.ToString(Stream))], file =>
            Assert.Equal(Call.Tpeg(Stream, "decode", "--json", "-").Output, Call.Tpeg(file, "decode", "--json", "-").Output));
    }

    [Fact]
    public void Live_pipe_has_printed_each_frame_before_it_waits_for_the_next()
    {
        using var output = new MemoryStream();
        using var pipe = new WatchedPipe(Stream, output);

        Tool.Run(["decode", "-"], new Terminal(pipe, output, TextWriter.Null, ErrorIsScreen: true));

        Assert.Contains("Test", pipe.PrintedBeforeEnd);
    }

    [Theory]
    [InlineData(true, 2_000_000, "25 % of 2 MB\r            \r")]
    [InlineData(false, 2_000_000, "")]
    [InlineData(true, 0, "")]
    public void Progress_shows_for_a_slow_file_on_a_screen_and_is_erased(bool screen, long length, string expected)
    {
        using var error = new StringWriter();
        var clock = new Clock();
        var progress = new ProgressLine(
            new Terminal(System.IO.Stream.Null, System.IO.Stream.Null, error, ErrorIsScreen: screen), length, () => { }, clock);

        progress.BeforeRead(100_000);
        clock.Seconds = 1;
        progress.BeforeRead(500_000);
        progress.BeforeRead(600_000);
        progress.Erase();

        Assert.Equal(expected, error.ToString());
    }

    [CorpusFact]
    public void Recording_without_tpeg_lists_what_it_holds_and_exits_with_1()
    {
        var text = Call.Tpeg("decode", Corpus.PathOf("dab/real/si-r1-2017.eti"));
        var json = Call.Tpeg("decode", "--json", Corpus.PathOf("dab/real/si-r1-2017.eti"));

        Assert.Equal((1, 1), (text.ExitCode, json.ExitCode));
        Assert.Contains("ETI, ensemble 9200: SPI and Journaline, no TPEG", text.Error);
        Assert.Contains(
            "9200 \"MULTIPLEX R1\", ECC E4, 15 sub-channels, 13 audio services, 2017-03-05T09:24:29.188Z, local time +1 h",
            text.Output);
        Assert.Contains("E4910002 \"Spored\": SPI, sub-channel 6, address 2", text.Output);
        Assert.Equal(
            (0x9200, 4), ((int)json.Events("ensemble")[^1]["eid"], json.Events("ensemble")[^1]["linkageSets"].AsArray().Count));
        Assert.Equal(["Journaline", "SPI"], json.Events("dataService").Select(line => (string)line["application"]).Order());
        Assert.Equal(("eti", 58, "summary"),
            ((string)json.Lines[^2]["format"], (int)json.Lines[^2]["etiFrames"], (string)json.Summary["event"]));
    }

    [CorpusTheory]
    [InlineData("odr-tpeg-raw.eti")]
    [InlineData("odr-tpeg-streamed.eti")]
    [InlineData("odr-tpeg-framed.eti")]
    [InlineData("tpeg-stream-addr3.pkt")]
    public void Multiplexed_services_give_the_39_test_fest_messages(string file)
    {
        static List<string> Messages(string path) =>
            [.. Call.Tpeg("decode", "--json", Corpus.PathOf(path)).Events("message").Select(line => line.ToJsonString())];

        List<string> messages = Messages("dab/odr/" + file);

        Assert.Equal(39, messages.Count);
        Assert.Equal(Messages("tpeg/streams/tisa-testfest2013-tec.tpeg"), messages);
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }

    private sealed class WatchedPipe(byte[] bytes, MemoryStream output) : MemoryStream(bytes)
    {
        public string PrintedBeforeEnd { get; private set; }

        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer)
        {
            PrintedBeforeEnd = Encoding.UTF8.GetString(output.ToArray());
            return base.Read(buffer[..1]);
        }
    }
}
