using Receiver.Encoder.Streams;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class EdiTests
{
    private static readonly byte[][] Sent = Frames(12);

    [Theory]
    [InlineData(1)]
    [InlineData(100000)]
    public void Af_packets_are_read_like_eti(int piece)
    {
        var heard = Heard.From(Mux.TpegEti(Mux.TpegPackets(Sent)).Select(AfPacket).Joined(), piece);

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Equal(("EDI, ensemble D001: TPEG", 36), (heard.Report.Description, heard.ComponentsBeforeEnd));
    }

    [Fact]
    public void Cut_and_damaged_af_packets_are_left_out()
    {
        List<byte[]> packets = [.. Mux.TpegEti(Mux.TpegPackets(Sent)).Select(AfPacket)];
        packets[19] = packets[19][..70];
        packets[43][60] ^= 1;

        var heard = Heard.From(packets.Joined());

        Assert.Equal((2, 2), (heard[Counted.CutFrames], heard[Counted.LostFrames]));
        Assert.InRange(heard.Components.Count, 32, 35);
    }

    /// <summary>From an ETI frame with one sub-channel of 48 bytes, by TS 102 693 5.1 and TS 102 821 6.1.</summary>
    internal static byte[] AfPacket(byte[] eti)
    {
        byte[] tags =
        [
            .. "*ptr"u8, .. FrameWriter.UInt32(64), .. "DETI"u8, 0, 0, 0, 0,
            .. "deti"u8, .. FrameWriter.UInt32(8 * 110), 0xC0, eti[4], 0xFF, 0x40, 0, 0, .. new byte[8], .. eti[16..112],
            .. "est"u8, 1, .. FrameWriter.UInt32(8 * 51), .. eti[8..11], .. eti[112..160],
        ];
        return FrameWriter.WithCrc([.. "AF"u8, .. FrameWriter.UInt32((uint)tags.Length), 0, eti[4], 0x90, (byte)'T', .. tags]);
    }
}
