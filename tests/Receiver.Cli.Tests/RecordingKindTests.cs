namespace Receiver.Cli.Tests;

/// <summary>Files as other programs write them. Most hold plain.tpeg, which has 30 TEC messages.</summary>
public sealed class RecordingKindTests
{
    internal static string PathOf(string file) => Repository.PathOf($"tests/Receiver.Cli.Tests/recordings/{file}");

    internal static List<string> Messages(Call call) => [.. call.Events("message").Select(line => line.ToJsonString())];

    [Theory]
    [InlineData("qtdab-port.bin")]
    [InlineData("dabcmdline-port.bin")]
    [InlineData("edi-tcp.pcap")]
    [InlineData("edi-udp-af.pcap")]
    [InlineData("eti-wrong-fl.eti")]
    [InlineData("python-repr.txt")]
    [InlineData("python-list.txt")]
    [InlineData("arduino-print-hex.txt")]
    public void File_gives_the_messages_of_the_plain_stream(string file)
    {
        Call call = Decode(file);

        Assert.Equal((0, "", 30), (call.ExitCode, call.Error, Messages(call).Count));
        Assert.Equal(Messages(Decode("plain.tpeg")), Messages(call));
    }

    [Theory]
    [InlineData("tpeg-tcp.pcap", 60)]
    [InlineData("http.pcap", 120)]
    [InlineData("http-chunked.bin", 120)]
    [InlineData("here-decrypted.bin", 120)]
    public void Longer_stream_comes_out_whole(string file, int messages)
    {
        Call call = Decode(file);

        Assert.Equal((0, "", messages), (call.ExitCode, call.Error, Messages(call).Count));
        Assert.Equal((0, 0), ((int)call.Summary["crcErrors"], (int)call.Summary["skippedBytes"]));
    }

    [Fact]
    public void Eti_that_was_written_in_text_mode_gives_its_messages_and_a_warning()
    {
        Call call = Decode("eti-crlf.eti");

        Assert.Equal(Messages(Decode("plain.tpeg")), Messages(call));
        Assert.Contains("0A had become 0D 0A", call.Error);
    }

    // The text starts after the header of the first of the three frames.
    [Fact]
    public void Base64_from_the_middle_gives_the_whole_frames_and_says_what_is_missing()
    {
        Call call = Decode("base64-midstream.txt");

        Assert.Equal(Messages(Decode("plain.tpeg"))[10..], Messages(call));
        Assert.Matches("WARNING: .* 32 % of its bytes are in no TPEG frame.*starts or ends inside a long frame", call.Error);
    }

    [Fact]
    public void Tpegml_gives_its_message()
    {
        var message = Decode("tpegml-tec.xml").Events("message").Single();

        Assert.Equal(("0.200.1", "TEC", 7), ((string)message["sid"], (string)message["application"], (int)message["messageID"]));
    }

    [Theory]
    [InlineData("sat-mpe-pft.ts", "an MPEG transport stream", "eti-tools")]
    [InlineData("eti-na.bin", "ETI(NA)", "na2ni")]
    [InlineData("nrsc5-python.log", "HERE TPEG", "does not log payloads")]
    [InlineData("nrsc5-stream-lines.log", "HERE TPEG", "does not log payloads")]
    [InlineData("iq-xml-header.uff", "I/Q samples", "demodulate")]
    [InlineData("edi-audio-sti.edi", "an audio encoder's EDI", "multiplexer")]
    [InlineData("tec.pb", "protobuf", "protoc")]
    public void File_that_is_not_read_is_named_with_what_to_do(string file, string name, string advice)
    {
        Call call = Decode(file);

        Assert.Equal((1, 0), (call.ExitCode, (int)call.Summary["frames"]));
        Assert.Contains(name, call.Error);
        Assert.Contains(advice, call.Error);
    }

    [CorpusTheory]
    [InlineData("odr-own-af.edi.gz")]
    [InlineData("odr-own-pft.edi.gz")]
    [InlineData("eti-cmdline-own.eti.gz")]
    public void Output_of_other_programs_gives_the_39_test_fest_messages(string file) => Assert.Equal(
        Messages(Call.Tpeg("decode", "--json", Corpus.PathOf("tpeg/streams/tisa-testfest2013-tec.tpeg"))),
        Messages(Call.Tpeg("decode", "--json", Corpus.PathOf($"dab/odr/{file}"))));

    private static Call Decode(string file) => Call.Tpeg("decode", "--json", PathOf(file));
}
