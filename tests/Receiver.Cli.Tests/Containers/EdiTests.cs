using Receiver.Simulation.Recordings;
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
        var heard = Heard.From(Mux.TpegEti(Mux.TpegPackets(Sent)).Select(Edi.AfPacket).Joined(), piece);

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Equal(("EDI, ensemble D001: TPEG", 36), (heard.Report.Description, heard.ComponentsBeforeEnd));
    }

    [Fact]
    public void Cut_and_damaged_af_packets_are_left_out()
    {
        List<byte[]> packets = [.. Mux.TpegEti(Mux.TpegPackets(Sent)).Select(Edi.AfPacket)];
        packets[19] = packets[19][..70];
        packets[43][60] ^= 1;

        var heard = Heard.From(packets.Joined());

        Assert.Equal((2, 2), (heard[Counted.CutFrames], heard[Counted.LostFrames]));
        Assert.InRange(heard.Components.Count, 32, 35);
    }
}
