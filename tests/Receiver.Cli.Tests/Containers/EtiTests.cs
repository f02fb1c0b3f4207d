using Receiver.Simulation.Recordings;
using System.Text;
using Receiver.Encoder.Streams;
using Receiver.Hal.Dab;
using static Receiver.Simulation.Recordings.Mux;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class EtiTests
{
    private static readonly byte[][] Sent = Frames(12);
    private static readonly List<byte[]> Clean = TpegEti(TpegPackets(Sent));

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData(1000000)]
    public void Raw_streamed_and_framed_files_decode_as_they_arrive(int piece)
    {
        Assert.All([Clean.Raw(), Clean.Streamed(), [(byte)Clean.Count, 0, 0, 0, .. Clean.Streamed()]], (byte[] file) =>
        {
            var heard = Heard.From(file, piece);

            Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
            Assert.Equal((36, Clean.Count, 0), (heard.ComponentsBeforeEnd, heard[Counted.EtiFrames], heard[Counted.LostFrames]));
            Assert.Equal("ETI, ensemble D001: TPEG", heard.Report.Description);
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void File_may_start_and_stop_at_any_byte()
    {
        byte[] file = Clean.Streamed();
        for (int cut = 1; cut < 180; cut++)
        {
            var heard = Heard.From(file[cut..^cut], pieceLength: cut % 2 == 0 ? 9 : 100000);

            Assert.Equal("eti", heard.Report.Format);
            Assert.Subset(heard.Components.ToHashSet(), Heard.ComponentsOf(Sent[1..^1]).ToHashSet());
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Frames_are_found_after_megabytes_of_something_else() =>
        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From([.. Noise(1_500_000), .. Clean.Raw()]).Components);

    [Fact]
    public void Lost_and_cut_frames_are_counted_and_cost_only_what_they_held()
    {
        List<byte[]> frames = [.. Clean];
        frames[43] = frames[43][..120];
        frames.RemoveAt(19);

        var heard = Heard.From(frames.Streamed());

        Assert.Equal((1, 1), (heard[Counted.LostFrames], heard[Counted.CutFrames]));
        Assert.InRange(heard.Components.Count, 32, 35);
    }

    [Fact]
    public void Fec_restores_a_lost_frame()
    {
        List<byte[]> frames = TpegEti(WithFec(Packets(1, Sent.Select(frame => Group(frame)))));
        frames.RemoveRange(70, 2);

        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(frames.Raw()).Components);
    }

    [Fact]
    public void Wrong_crcs_around_good_content_lose_nothing()
    {
        List<byte[]> frames = [.. Clean.Select(frame => frame.ToArray())];
        foreach (int place in new[] { 14, 46, 47, 78, 79, 110, 111, 160 })
        {
            frames.ForEach(frame => frame[place] ^= 0xFF);
        }

        var heard = Heard.From(frames.Raw());

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Equal((3 * frames.Count, 0xD001), (heard[Counted.UninvertedFibs], heard.Ensembles.Single().EId));
    }

    [Fact]
    public void Frame_length_in_bytes_instead_of_words_loses_nothing()
    {
        IEnumerable<byte[]> frames = Clean.Select(frame =>
            (byte[])[.. frame[..4], .. FrameWriter.WithCrc([.. frame[4..7], (byte)(4 * frame[7]), .. frame[8..14]]),
                .. frame[16..]]);

        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(frames.Raw()).Components);
    }

    [Fact]
    public void Fic_with_more_services_than_fit_is_warned_of() => Assert.Contains(
        "more than 256 components",
        Heard.From([.. Ensemble().Joined(), .. Enumerable.Range(0, 257).SelectMany(n => Service(n, 1, n, Tpeg)).Joined()])
            .Report.Warnings.Single());

    [Fact]
    public void Fib_that_fails_its_crc_is_not_believed()
    {
        byte[][] other = Service(2, 7, 1, Journaline);
        Array.ForEach(other, fib => fib[29] ^= 1);

        var heard = Heard.From(Eti([.. Ensemble(), .. other, .. Service(1, 7, 1, Tpeg)], (7, TpegPackets(Sent))).Streamed());

        Assert.Equal((0xE0D00001, 36), (heard.Services.Single().SId, heard.Components.Count));
        Assert.NotEqual(0, heard[Counted.BadFibs]);
    }

    [Fact]
    public void Data_from_before_a_slow_fic_described_it_is_not_lost()
    {
        byte[][] fibs = [.. Ensemble(), .. Enumerable.Repeat(Fib(), 200), .. Service(1, 7, 1, Tpeg)];

        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(Eti(fibs, (7, TpegPackets(Sent))).Streamed()).Components);
    }

    [Fact]
    public void Tpeg_is_found_where_signalling_is_missing_or_wrong()
    {
        byte[] packets = WithFec(Packets(1, Sent.Select(frame => Group(frame))));
        byte[][][] fics =
        [
            [],
            Ensemble(),
            [.. Ensemble(), .. Service(1, 7, 1, application: null)],
            [.. Ensemble(), .. Service(1, 7, 1, Tpeg, groups: false)],
            [.. Ensemble(), .. Service(1, 7, 99, Tpeg)],
        ];

        Assert.All(
            fics, fibs => Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(Eti(fibs, (7, packets)).Streamed()).Components));
    }

    [Fact]
    public void Fec_is_used_though_the_fic_does_not_announce_it()
    {
        byte[] packets = WithFec(Packets(1, Sent.Select(frame => Group(frame))));
        Destroy(packets, [.. Enumerable.Range(0, packets.Length)], 8, 1);

        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(TpegEti(packets).Streamed()).Components);
    }

    [Fact]
    public void Stream_mode_sub_channel_is_read()
    {
        byte[] service = Fib(Fig(0, Hex.Bytes("22 E0D00001 01 451E")), Fig(0, Hex.Bytes("2D E0D00001 01 0080")));

        var heard = Heard.From(Eti([.. Ensemble(), service], (7, [.. Sent.Joined(), .. new byte[48]])).Streamed());

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Equal((Transport.Stream, 7), (heard.Services.Single().Transport, heard.Services.Single().SubChannel));
    }

    [Fact]
    public void Application_type_decides_what_a_service_is_and_its_label_does_not()
    {
        byte[] mot = Group(Noise(100), type: 6);
        byte[] audio = Fib(Fig(0, Hex.Bytes("02 D101 01 3F26")));
        byte[][] fibs = [.. Ensemble(), audio, .. Service(1, 1, 1, Journaline, label: "TPEG"),
            .. Service(2, 2, 1, Spi, 60, label: "Logos"), .. Service(3, 2, 2, 0x002, 60, label: "EPG")];
        byte[] carousels = [.. Packets(1, [mot]).Joined(), .. Packets(2, [Group(Noise(50), type: 4)]).Joined()];

        var heard = Heard.From(Eti(fibs, (1, TpegPackets(Sent)), (2, carousels), (9, TpegPackets(Sent))).Streamed());

        Assert.Equal("it is ETI, ensemble D001: Journaline, SPI and SlideShow, no TPEG", heard.Complaint);
        Assert.Equal(mot, heard.GuideGroups.Single().Bytes);
        Assert.Equal(5, heard[Counted.Packets]);
    }

    [Fact]
    public void Recordings_of_two_ensembles_in_one_file_are_both_read()
    {
        byte[][] later = Frames(5, firstSid: 50);

        var heard = Heard.From([.. Clean.Raw(), .. TpegEti(TpegPackets(later), 0xD002).Streamed()]);

        Assert.Equal(Heard.ComponentsOf([.. Sent, .. later]), heard.Components);
        Assert.Equal("ETI, ensemble D001: TPEG; ensemble D002: TPEG", heard.Report.Description);
    }

    [Fact]
    public void Fic_dump_that_lost_some_bytes_is_read_on()
    {
        byte[] start = Enumerable.Repeat(Ensemble().Joined(), 3).Joined();

        var heard = Heard.From([.. start[5..], .. start[..^9], .. start, .. Service(1, 7, 1, Spi).Joined()]);

        Assert.Equal("a DAB FIC dump, ensemble D001: SPI", heard.Report.Description);
    }

    [Fact]
    public void Labels_are_read_in_each_character_set()
    {
        Assert.All([(0, Hex.Bytes("47 72 99 8D 65 20 24 AB")), (6, Encoding.BigEndianUnicode.GetBytes("Grüße ł$")),
            (15, Encoding.UTF8.GetBytes("Grüße ł$"))], ((int Charset, byte[] Text) label) =>
        {
            var heard = Heard.From([.. Ensemble()[0], .. Fib(Mux.Label(0, [0xD0, 0x01], label.Text, label.Charset))]);

            Assert.Equal("Grüße ł$", heard.Ensembles.Single().Label);
        });
    }
}
