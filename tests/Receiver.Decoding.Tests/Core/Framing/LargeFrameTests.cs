using System.IO.Compression;
using CsCheck;
using Receiver.Core.Framing;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Core.Tests.Framing;

/// <summary>Frames that are longer than a small board's buffers.</summary>
public class LargeFrameTests
{
    private const int Sid = 0x010203;
    private const int Private = 201;

    private static readonly Gen<int> Indicator = Gen.OneOf(Gen.Const(0), Gen.Const(107), Gen.Const(Private));

    private static Limits Small => new() { FrameBytes = 1000, InflatedBytes = 1000, Services = 1, SniBytes = 64 };

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 100_000)]
    [InlineData(12, 77)]
    public void Each_component_that_fits_is_delivered_and_each_other_is_counted(int indicator, int pieceLength)
    {
        byte[] frame = Service(
            Sid, indicator, [.. Noise(1, 996), .. Noise(2, 997), .. Noise(3, 996), .. Noise(4, 50_000), .. Noise(5, 7)]);

        var decoded = Decoded.From([.. frame, .. Service(Sid, Noise(6, 30))], pieceLength, Small);

        Assert.Equal([1, 3, 5, 6], decoded.Scids);
        Assert.Equal([(Problem.FrameTooLong, frame.Length - 7), (Problem.FrameTooLong, frame.Length - 7)], decoded.Problems);
        Assert.Equal((2, 0, 0), (decoded.Counters.OverLimit, decoded.Counters.CrcErrors, decoded.Counters.SkippedBytes));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(107)]
    public void Frame_after_a_long_one_that_is_cut_off_is_delivered_wherever_the_cut_is(int indicator)
    {
        byte[] multiplex = [.. Noise(1, 500), .. Noise(2, 1500), .. Noise(3, 500)];
        byte[] frame = Service(Sid, indicator, indicator == 0 ? multiplex : Zlib(multiplex));

        Assert.All(Enumerable.Range(1, frame.Length), cut =>
            Assert.Equal(9, Decoded.From([.. frame[..cut], .. Service(7, Noise(9, 900))], limits: Small).Scids.Last()));
    }

    [Fact]
    public void Bytes_to_come_are_known_while_a_component_is_passed_over()
    {
        byte[] frame = Service(Sid, Noise(1, 100), Noise(2, 9000));

        StreamDecoder decoder = new Decoded(Small).Write(frame[..^123]).Decoder;

        Assert.Equal((Sid, 123), (decoder.PendingSid, decoder.PendingBytes));
    }

    [Theory]
    [InlineData(107)]
    [InlineData(Private)]
    public void Compressed_frame_gives_the_components_around_one_that_does_not_fit(int indicator)
    {
        byte[] multiplex = [.. Noise(1, 100), .. Repetitive(2, 1001), .. Repetitive(3, 1000), .. Noise(4, 100)];

        var decoded = Decoded.From(Service(Sid, indicator, Zlib(multiplex)), limits: Small);

        Assert.Equal([1, 3, 4], decoded.Scids);
        Assert.Equal([(Problem.InflatedTooLong, 1000)], decoded.Problems);
    }

    [Theory]
    [InlineData(107)]
    [InlineData(Private)]
    public void Compressed_frame_ends_where_it_repeats_bytes_that_are_gone(int indicator)
    {
        byte[] multiplex = [.. Noise(1, 300), .. Repetitive(2, 900), .. Noise(1, 300), .. Noise(3, 20)];

        var decoded = Decoded.From(Service(Sid, indicator, Zlib(multiplex)), limits: Small);

        Assert.Equal([1, 2], decoded.Scids);
        Assert.Equal([(Problem.InflatedTooLong, 1000)], decoded.Problems);
    }

    [Theory]
    [InlineData(107, CompressionLevel.NoCompression)]
    [InlineData(Private, CompressionLevel.Optimal)]
    public void Compressed_frame_that_is_longer_than_the_ring_gives_its_first_components(int indicator, CompressionLevel level)
    {
        byte[] frame = Service(Sid, indicator, Zlib([.. Noise(1, 400), .. Noise(2, 400), .. Noise(3, 9000)], level));
        Limits limits = Small;
        limits.InflatedBytes = 4000;

        var decoded = Decoded.From([.. frame, .. Service(Sid, Noise(4, 30))], 100, limits);

        Assert.Equal([1, 2, 4], decoded.Scids);
        Assert.Equal([(Problem.FrameTooLong, frame.Length - 7)], decoded.Problems);
        Assert.Equal(0, decoded.Counters.SkippedBytes);
    }

    [Fact]
    public void Private_indicator_gives_nothing_from_the_first_failed_crc_on()
    {
        byte[] multiplex = [.. Repetitive(1, 400), .. Repetitive(2, 400), .. Repetitive(3, 400), .. Repetitive(4, 400)];
        multiplex[700] ^= 1;

        Assert.Equal([1], Decoded.From(Service(Sid, Private, Zlib(multiplex)), limits: Small).Scids);
        Assert.Equal([1, 3, 4], Decoded.From(Service(Sid, 107, Zlib(multiplex)), limits: Small).Scids);
    }

    [Fact]
    public void Long_encrypted_frame_is_reported_as_encrypted() => Assert.Equal(
        [(Problem.EncryptedService, Private)], Decoded.From(Service(Sid, Private, Noise(1, 5000)), limits: Small).Problems);

    [Fact]
    public void Inflation_ends_when_it_has_given_as_much_as_a_plain_frame_holds()
    {
        Limits limits = Small;
        limits.FrameBytes = 65535;

        var decoded = Decoded.From(Service(Sid, 107, Zlib(Join(Enumerable.Repeat(Noise(1, 100), 5000)))), limits: limits);

        Assert.InRange(decoded.Components.Count, 655, 665);
        Assert.Equal([(Problem.InflatedTooLong, 1000)], decoded.Problems);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Whatever_is_sent_is_delivered_unchanged_or_the_excess_is_counted() =>
        Gen.Select(Gen.Select(Gen.Int[7, 1500], Gen.Bool).Array[1, 12], Indicator, Gen.Int[1, 3000]).Check(sample =>
    {
        var (parts, indicator, pieceLength) = sample;
        byte[] multiplex = Join(parts.Select((part, i) => part.Item2 ? Noise(i + 1, part.Item1) : Repetitive(i + 1, part.Item1)));
        byte[] frame = Service(Sid, indicator, indicator == 0 ? multiplex : Zlib(multiplex));

        var (small, large) = (Decoded.From(frame, pieceLength, Small), Decoded.From(frame));

        Assert.Equal(small.Components, large.Components.Intersect(small.Components));
        Assert.True(small.Components.Count == parts.Length || small.Counters.OverLimit > 0);
        Assert.Equal((0, 0, 0), (small.Counters.CrcErrors, small.Counters.SkippedBytes, small.Counters.Encrypted));
    }, 500);

    [Fact]
    public void Frame_is_inflated_into_the_free_room_of_shared_rings_and_their_bytes_stay_intact()
    {
        Limits limits = Small;
        limits.InflatedBytes = 0;
        limits.SharedRings = new SharedRings(3, 3 * Framer.RingBytes(limits.FrameBytes, limits.RingSlackDivisor));
        Decoded[] decoders = [new(limits), new(limits), new(limits)];
        byte[] plain = Service(Sid, Noise(1, 200), Noise(2, 700));

        decoders[0].Write(plain[..800]);
        decoders[2].Write(plain[..600]);
        decoders[1].Write([.. CompressedService(Sid, Repetitive(3, 1500), Repetitive(4, 3000)), .. plain]);
        decoders[0].Write(plain[800..]);
        decoders[2].Write(plain[600..]);

        Assert.Equal([[1, 2], [3, 1, 2], [1, 2]], decoders.Select(decoded => decoded.Scids.ToArray()));
        Assert.Equal([0, 1, 0], decoders.Select(decoded => decoded.Counters.OverLimit));
    }

    private static byte[] Noise(int scid, int totalBytes)
    {
        byte[] content = new byte[totalBytes - 7];
        new Random(scid).NextBytes(content);
        return Component(scid, content);
    }

    private static byte[] Repetitive(int scid, int totalBytes) =>
        Component(scid, [.. Enumerable.Range(0, totalBytes - 7).Select(i => (byte)((10 * scid) + (i % 7)))]);
}
