using Receiver.Simulation.Recordings;
using System.Text;
using Receiver.Encoder.Streams;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class DetectionTests
{
    private static readonly byte[][] Sent = Frames(40);

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void One_small_frame_comes_out_before_more_is_asked_for(int piece) =>
        Assert.Equal(1, Heard.From(Frame(1, 1, 3), piece).ComponentsBeforeEnd);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Tpeg_is_found_after_garbage_or_text_of_any_length()
    {
        byte[] response = Encoding.ASCII.GetBytes("HTTP/1.1 200 OK\r\nETag: 0123456789abcdef0123456789abcdef\r\n\r\n");

        Assert.All([Noise(5), Noise(65530), Noise(200000), new byte[70000], response, Enumerable.Repeat(response, 3000).Joined()],
            start =>
        {
            Assert.Equal(Heard.ComponentsOf(Sent), Heard.From([.. start, .. Sent.Joined()]).Components);
            Assert.Equal(Heard.ComponentsOf(Sent), Heard.From([.. start, .. Sent.Joined()], 37).Components);
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Gzip_is_unpacked_as_it_arrives_also_twice_over_and_in_members()
    {
        byte[] eti = Mux.TpegEti(Mux.TpegPackets(Sent)).Raw();
        byte[] text = Encoding.ASCII.GetBytes(Convert.ToHexString(Sent.Joined()) + "\n");

        Assert.All([Gzip(Sent.Joined()), Gzip(eti), Gzip(Gzip(text)), Sent.Select(Gzip).Joined()],
            file => Assert.All([1, 100000], piece =>
        {
            var heard = Heard.From(file, piece);

            Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
            Assert.Empty(heard.Report.Warnings);
        }));
        Assert.Equal(120, Heard.From(Gzip(eti)[..^8]).ComponentsBeforeEnd);
    }

    [Fact]
    public void Damaged_or_cut_gzip_gives_what_came_before()
    {
        byte[] file = Gzip(Sent.Joined());
        Assert.InRange(Heard.From(file[..(file.Length / 2)]).Components.Count, 55, 60);

        file[^6] ^= 1;
        var heard = Heard.From(file);

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Contains("gzip data is damaged", heard.Report.Warnings.Single());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Gzip_inside_gzip_is_no_bomb()
    {
        byte[] bomb = Gzip(Enumerable.Repeat(Gzip(new byte[1 << 22]), 1000).Joined());

        Assert.Contains("grows more than", Heard.From(bomb).Report.Warnings.Single());
        Assert.Contains("grows more than", Heard.From(Gzip(Gzip(bomb))).Report.Warnings.Single());
    }

    [Fact]
    public void Fic_with_a_byte_for_each_bit_is_read()
    {
        byte[] fic = Mux.Ensemble().Concat(Mux.Service(1, 7, 1, Mux.Spi)).Joined();

        var heard =
            Heard.From([.. fic.SelectMany(value => Enumerable.Range(0, 8).Select(bit => (byte)((value >> (7 - bit)) & 1)))]);

        Assert.Equal("it is unpacked bits of a DAB FIC dump, ensemble D001: SPI, no TPEG", heard.Complaint);
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("Dear all,\nthe recording is attached.\n", "text without a hex dump, no TPEG")]
    [InlineData("00 11 22 33 44 55 66 77 88 99\n", "a hex dump of 10 bytes in no known format, no TPEG")]
    [InlineData("\uFEFF<?xml version=\"1.0\"?><epg xmlns=\"http://www.worlddab.org/schemas/spi/31\"/>", "tpeg guide")]
    [InlineData("<ApplicationRootMessageML xmlns=\"http://www.tisa.org/TPEG/TEC_3_2\"/>", "tpegML, but no table or message")]
    [InlineData("<!DOCTYPE html>\n<html><body>404</body></html>", "a web page")]
    [InlineData("{\"event\":\"sni\",\"hex\":\"00112233445566778899aabb\"}\n", "JSON lines")]
    [InlineData("{ \"seconds\": 5, \"transmitters\": [] }", "tpeg drive")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:00112233445566778899aabbccddeeff\n", "git lfs pull")]
    [InlineData("VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVyIHRoZSBsYXp5IGRvZyBhZ2Fpbg==", "Base64 of bytes in no known format")]
    [InlineData("PK\u0003\u0004\u0014\0\0\0", "a ZIP archive")]
    [InlineData("RIFF\u0001\u0002\0\0WAVEfmt ", "a WAV file")]
    public void File_without_tpeg_says_what_it_is(string content, string complaint) =>
        Assert.Contains(complaint, Heard.From(content).Complaint);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Binary_file_without_tpeg_says_what_it_is()
    {
        Assert.Equal("it is 3000000 bytes in no known format, no TPEG", Heard.From(Noise(3_000_000)).Complaint);
        Assert.Equal("it is 5000 bytes of zeros, no TPEG", Heard.From(new byte[5000]).Complaint);
        Assert.Contains("I/Q samples", Heard.From([.. Noise(9000).Select(value => (byte)(100 + (value % 56)))]).Complaint);
        Assert.Contains("service component frame", Heard.From(FrameWriter.Component(1, Noise(30))).Complaint);
    }

    [Fact]
    public void Hd_radio_stream_with_deflate_from_an_unknown_dictionary_is_named_as_unreadable() =>
        Assert.Equal("it holds TPEG, but all of it is encrypted",
            Heard.From(FrameWriter.Service(1, 130, FrameWriter.Zlib(Noise(99))[2..^4])).Complaint);

    [CorpusFact]
    public void Nrsc5_logs_of_old_and_new_versions_name_their_tpeg_services()
    {
        Assert.StartsWith(
            "it is an nrsc5 log of KUFX (US facility 65415): 7 services, 59 LOT files and HERE TPEG as service 38 on port 0402, "
            + "but no TPEG data",
            Heard.FromCorpus("hd-radio/kufx_nrsc5.log").Complaint);
        Assert.Contains("WKLB-FM (US facility 10542): 4 services, 0 LOT files and TTN TPEG as service 11",
            Heard.FromCorpus("hd-radio/issue_log_lines.txt").Complaint);
    }

    [CorpusFact]
    public void Guides_are_sent_to_the_guide_command() => Assert.All(
        [.. Corpus.Files("spi/binary", "*.bin"), .. Corpus.Files("spi", "*.xml")], (string file) =>
            Assert.Contains("tpeg guide", Heard.FromCorpus(file).Complaint));

    [CorpusFact]
    public void Every_tpeg_stream_gives_what_the_bare_decoder_gives() => Assert.All(
        Corpus.Files("tpeg/streams", "*.tpeg"), file =>
            Assert.Equal(Decoded.From(Corpus.Bytes(file)).Components, Heard.FromCorpus(file).Components));
}
