using Receiver.Encoder.Streams;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Core.Tests.Framing;

public class FramerTests
{
    private const int Sid = 0x010203;

    private static byte[] Part(int scid, int length = 40) =>
        Component(scid, [.. Enumerable.Range(0, length).Select(i => (byte)((i % 200) + scid))]);

    // The CRCs in this frame were computed bit by bit, apart from our code.
    [Fact]
    public void Frame_written_out_from_the_standard_is_read()
    {
        var decoded = Decoded.From(Hex.Bytes(
            "FF0F0006 579E 00 010102036CBA | 0000 | FF0F001F E579 01 010203 00 | "
            + "00000D CD59 010100077B7D0500030001F553 | 050004 675F CAFE15BE"));

        Assert.Equal([Sid], decoded.DirectorySids);
        Assert.Equal(
            [new(Sid, 0, 13, 0, -1, 1, "0100077B7D0500030001"), new SeenComponent(Sid, 5, 4, 1, -1, -1, "CAFE")], decoded.Components);
        Assert.Equal((2, 0, 0), (decoded.Counters.Frames, decoded.Counters.CrcErrors, decoded.Counters.SkippedBytes));
    }

    [Fact]
    public void Components_come_out_before_their_frame_ends()
    {
        byte[] frame = Service(Sid, Part(1), Part(2, 40000));

        Assert.Equal([1], new Decoded().Write(frame[..(11 + Part(1).Length)]).Scids);
    }

    [Fact]
    public void Last_frame_is_not_held_back_for_the_bytes_after_it() => Assert.Equal([1], new Decoded().Write(Service(Sid, Part(1))).Scids);

    [Fact]
    public void Frames_of_65535_bytes_pass_through_the_ring_again_and_again()
    {
        byte[] frame = Service(Sid, Part(1, 65524));

        Assert.Equal(7 + 65535, frame.Length);
        Assert.Equal([65526, 65526, 65526], Decoded.From([0, .. frame, .. frame, 0, 0, .. frame], 1000).Components.Select(c => c.Length));
    }

    [Fact]
    public void Services_and_repeated_scids_are_kept_apart() => Assert.Equal(
        [(1, 2), (1, 2), (7, 2)],
        Decoded.From([.. Service(1, Part(2), Part(2)), .. Service(7, Part(2))]).Components.Select(c => (c.Sid, c.Scid)));

    [Fact]
    public void Padding_is_not_counted_as_skipped_but_garbage_is() =>
        Assert.Equal(4, Decoded.From([0, 0, .. Service(Sid, Part(1)), 0, 0, 0xFF, 0x0F, 0, 9, 0, .. Service(Sid, Part(1)), 0])
            .Counters.SkippedBytes);

    [Theory]
    [InlineData(30, Problem.ComponentDataCrc)]
    [InlineData(8, Problem.ComponentHeaderCrc)]
    public void Wrong_byte_in_a_component_costs_that_component_alone(int offset, Problem problem)
    {
        byte[] frame = Service(Sid, Part(1), Part(2), Part(3));
        frame[11 + Part(1).Length + offset] ^= 1;

        var decoded = Decoded.From(frame);

        Assert.Equal([1, 3], decoded.Scids);
        Assert.Equal(problem, Assert.Single(decoded.Problems).Problem);
        Assert.Equal((1, 0), (decoded.Counters.CrcErrors, decoded.Counters.SkippedBytes));
    }

    [Fact]
    public void Directory_with_a_wrong_crc_is_refused()
    {
        byte[] directory = Directory(1, 2, 3, 4, 5);
        directory[^3] ^= 1;

        var decoded = Decoded.From(directory);

        Assert.Empty(decoded.DirectorySids);
        Assert.Equal(Problem.DirectoryCrc, Assert.Single(decoded.Problems).Problem);
    }

    [Fact]
    public void Frames_inside_the_length_of_a_cut_off_frame_are_delivered_wherever_it_is_cut()
    {
        byte[] first = Service(Sid, Part(1), Part(2, 300));
        byte[] packed = CompressedService(Sid, Part(1), Part(2, 300));
        foreach (byte[] frame in new[] { first, packed })
        {
            for (int cut = 1; cut < frame.Length; cut++)
            {
                Assert.Equal([8, 9], Decoded.From([.. frame[..cut], .. Service(7, Part(8)), .. Service(7, Part(9))]).Components.Where(
                    c => c.Sid == 7).Select(c => c.Scid));
            }
        }
    }

    [Fact]
    public void Frame_that_lends_its_first_byte_to_a_cut_off_crc_is_delivered()
    {
        byte[] frame = Enumerable.Range(0, 65536).Select(n => Service(Sid, Component(1, [.. new byte[20], .. UInt16(n)]))).First(
            f => f[^1] == 0xFF);

        Assert.Equal([1, 2], Decoded.From([.. frame[..^1], .. Service(Sid, Part(2))]).Scids);
    }

    [Fact]
    public void Frame_carried_inside_a_sound_component_is_only_data() =>
        Assert.Equal([1, 2], Decoded.From(Service(Sid, Component(1, Service(9, Part(5))), Part(2))).Scids);

    [Fact]
    public void Packet_that_starts_with_a_header_ends_the_wait_for_a_cut_off_frame()
    {
        Decoded decoded = new Decoded().Write(Service(Sid, Part(1, 30000))[..500]);
        byte[] next = Service(Sid, Part(2));

        decoded.Decoder.WritePacket(next, 0, next.Length);

        Assert.Equal([2], decoded.Scids);
    }

    [Fact]
    public void Frame_above_the_limit_is_counted_and_skipped()
    {
        var decoded = Decoded.From([.. Service(Sid, Part(1, 2000)), .. Service(Sid, Part(2))], limits: new Limits { FrameBytes = 1000 });

        Assert.Equal([2], decoded.Scids);
        Assert.Equal([(Problem.FrameTooLong, 2011)], decoded.Problems);
    }

    [Fact]
    public void Sound_frames_survive_among_overlapping_headers()
    {
        byte[] header = Service(9, Part(1, 65000))[..29];
        byte[] run = Join(Enumerable.Repeat(header, 3000));

        Assert.Equal([2, 3], Decoded.From([.. run, .. Service(Sid, Part(2)), .. run, .. Service(Sid, Part(3))]).Scids);
    }

    [Theory]
    [InlineData(Applications.Tec, 1, 2, "03")]
    [InlineData(0x8003, 1, 2, "03")]
    [InlineData(Applications.Eaw, -1, 1, "0203")]
    [InlineData(999, -1, -1, "010203")]
    public void Frame_variant_follows_the_application(int application, int priority, int count, string content)
    {
        byte[] frame = Service(Sid, SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(4, 1, application))), Component(4, [1, 2, 3]));

        Assert.Equal(new SeenComponent(Sid, 4, 5, application, priority, count, content), Decoded.From(frame).Components[1]);
    }

    [Fact]
    public void Listener_can_read_an_unknown_application_as_prioritised()
    {
        var component = new Component(new Core.Sni.Service(0));
        component.Open(component.Service, Component(4, [3, 9]), 0, null);

        Assert.True(component.ReadAs(FrameVariant.Prioritised));
        Assert.Equal((3, -1, 1), (component.GroupPriority, component.MessageCount, component.ContentLength));
    }

    [Theory]
    [InlineData(107)]
    [InlineData(201)]
    [InlineData(31)]
    public void Zlib_multiplex_is_inflated(int indicator) =>
        Assert.Equal([1, 2], Decoded.From(Service(Sid, indicator, Zlib([.. Part(1), .. Part(2)]))).Scids);

    [Fact]
    public void Private_indicator_needs_every_checksum_to_hold()
    {
        byte[] multiplex = [.. Part(1), .. Part(2)];
        multiplex[^5] ^= 1;

        var decoded = Decoded.From(Service(Sid, 201, Zlib(multiplex)));

        Assert.Empty(decoded.Components);
        Assert.Equal([(Problem.EncryptedService, 201)], decoded.Problems);
        Assert.Equal([1], Decoded.From(Service(Sid, 107, Zlib(multiplex))).Scids);
    }

    [Theory]
    [InlineData(200, "D1 44 9B 02 77 E0 13 5C A8 31 6F 90")]
    [InlineData(255, "78 BB C3 F6 45 37 03 00")]
    public void Encrypted_service_is_reported_and_not_shown(int indicator, string multiplex)
    {
        var decoded = Decoded.From(Service(Sid, indicator, Hex.Bytes(multiplex)));

        Assert.Equal([(Problem.EncryptedService, indicator)], decoded.Problems);
        Assert.Equal((0, 0, 0), (decoded.Counters.Components, decoded.Counters.CrcErrors, decoded.Counters.SkippedBytes));
    }

    [Fact]
    public void Encrypted_component_is_reported_whether_or_not_its_data_crc_is_hidden()
    {
        byte[] sni = SniWriter.Frame(
            SniWriter.FastTuning(1, SniWriter.Row(1, 1, 5, encryption: 130), SniWriter.Row(2, 2, 7, encryption: 0)));

        var decoded = Decoded.From(Service(Sid, sni, Part(1), UnprotectedComponent(1, new byte[30]), Part(2)));

        Assert.Equal([0, 2], decoded.Scids);
        Assert.Equal([(Problem.EncryptedComponent, 1), (Problem.EncryptedComponent, 1)], decoded.Problems);
    }

    [Fact]
    public void Zlib_bomb_stops_at_the_limit() =>
        Assert.Equal([(Problem.InflatedTooLong, 262144)], Decoded.From(Service(Sid, 107, Zlib(new byte[20_000_000]))).Problems);
}
