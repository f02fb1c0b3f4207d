using Receiver.Simulation.Recordings;
using Receiver.Encoder.Streams;
using Receiver.Hal.Dab;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class PacketTests
{
    private static readonly byte[][] Sent = Frames(20);

    [Fact]
    public void Reed_solomon_corrects_up_to_eight_bytes_and_leaves_worse_words_alone()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 600; trial++)
        {
            byte[] data = Noise(188, trial);
            byte[] sent = [.. data, .. Simulation.Signals.PacketFec.Parity(data)];
            byte[] word = [.. sent];
            int errors = trial % 12;
            foreach (int place in Enumerable.Range(0, 204).OrderBy(_ => random.Next()).Take(errors))
            {
                word[place] ^= (byte)random.Next(1, 256);
            }

            byte[] expected = errors <= 8 ? sent : [.. word];
            Assert.Equal(errors <= 8 ? errors : ReedSolomon.Uncorrectable, ReedSolomon.ForPackets().Correct(word));
            Assert.Equal(expected, word);
        }
    }

    [Theory]
    [InlineData(24, 1)]
    [InlineData(48, 7)]
    [InlineData(72, 100)]
    [InlineData(96, 100000)]
    [Trait("Speed", "Slow")]
    public void Packets_of_any_size_decode_as_they_arrive_with_or_without_groups(int length, int piece)
    {
        Assert.All([Mux.TpegPackets(Sent, 5, length), Mux.Packets(5, [Sent.Joined()], length, flagged: false).Joined(),
            Mux.Packets(5, Sent, length).Joined()], dump =>
        {
            var heard = Heard.From(dump, piece);

            Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
            Assert.Equal((60, "packets"), (heard.ComponentsBeforeEnd, heard.Report.Format));
        });
    }

    [Theory]
    [InlineData(24)]
    [InlineData(96)]
    public void Dump_with_eight_wrong_bytes_in_each_row_is_detected_and_corrected(int length)
    {
        byte[] dump = Mux.WithFec(Mux.Packets(1, Sent.Select(frame => Mux.Group(frame)), length));
        Mux.Destroy(dump, [.. Enumerable.Range(0, dump.Length)], 8, length);

        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(dump).Components);
        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(dump, 50).Components);
    }

    [Fact]
    public void Clean_fec_packets_are_no_errors_and_need_no_correction()
    {
        byte[] dump = Mux.WithFec(Mux.Packets(1, Sent.Select(frame => Mux.Group(frame)), 96));

        var heard = Heard.From(dump);

        Assert.Equal((0, 0, 20, dump.Length / 2472 * 9),
            (heard[Counted.BadPackets], heard[Counted.CorrectedBytes], heard[Counted.DataGroups], heard[Counted.FecPackets]));
    }

    [Fact]
    public void Block_beyond_repair_costs_only_its_own_frames()
    {
        byte[] dump = Mux.WithFec(Mux.Packets(1, Sent.Select(frame => Mux.Group(frame))));
        Noise(400).CopyTo(dump, 3000);

        var heard = Heard.From(dump);

        Assert.InRange(heard.Components.Count, 54, 59);
        Assert.Subset(Heard.ComponentsOf(Sent).ToHashSet(), heard.Components.ToHashSet());
    }

    [Fact]
    public void Lost_packet_costs_one_component_of_its_frame()
    {
        List<byte[]> packets = Mux.Packets(1, [Mux.Group(Frame(1, components: 5, length: 400))]);
        packets.RemoveAt(14);

        var heard = Heard.From(packets.Joined());

        Assert.Equal([1, 3, 4, 5], heard.Components.Select(component => component.Scid));
        Assert.Equal((1, 1), (heard[Counted.BadDataGroups], heard.Report.Counters.CrcErrors));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Dump_may_start_and_stop_at_any_byte()
    {
        byte[] dump = Mux.TpegPackets(Sent);
        for (int cut = 1; cut < 200; cut++)
        {
            Assert.Subset(Heard.From(dump[cut..^cut]).Components.ToHashSet(), Heard.ComponentsOf(Sent[1..^1]).ToHashSet());
        }
    }

    [Fact]
    public void Three_addresses_with_large_groups_share_a_sub_channel()
    {
        byte[][] frames = [Frame(1, 4, 2000), Frame(2, 8, 5000), Frame(3, 8, 8000)];
        List<byte[]>[] channels =
        [
            Mux.Packets(1, [Mux.Group(frames[0])], 24),
            Mux.Packets(2, frames[1].Chunk(8191).Select(part => Mux.Group(part)), 72),
            Mux.Packets(1023, [Mux.Group([.. frames[2], .. new byte[9000]])], 96),
        ];

        var heard = Heard.From(
            channels.SelectMany(packets => packets.Index()).OrderBy(packet => packet.Index).Select(packet => packet.Item)
                .Joined());

        Assert.Equal(Heard.ComponentsOf(frames), heard.Components.OrderBy(component => component.Sid));
        Assert.Equal((3, 0), (heard.Report.Counters.Frames, heard.Report.Counters.CrcErrors));
    }

    [Fact]
    public void Group_that_lacks_its_announced_crc_still_gives_its_frame() =>
        Assert.Equal(Heard.ComponentsOf(Sent),
            Heard.From(Mux.Packets(1, Sent.Select(frame => (byte[])[0x40, 0, .. frame])).Joined()).Components);

    [Fact]
    public void Damaged_mot_groups_do_not_reach_the_guide()
    {
        byte[][] groups = [.. Enumerable.Range(0, 6).Select(n => Mux.Group(Noise(200, n), type: 4))];
        groups[2][50] ^= 1;
        List<byte[]> packets = Mux.Packets(1, groups);
        packets.RemoveAt(21);

        Assert.Equal(
            [groups[0], groups[1], groups[3], groups[5]], Heard.From(packets.Joined()).GuideGroups.Select(group => group.Bytes));
    }

    [Fact]
    public void Streams_beyond_the_limit_are_counted_and_named()
    {
        var heard =
            Heard.From(Enumerable.Range(1, 1000).Select(address => Mux.TpegPackets([Frame(address, 1, 10)], address)).Joined());

        Assert.Equal((ReadingLimits.TpegStreams, ReadingLimits.Channels - ReadingLimits.TpegStreams),
            (heard.Components.Count, heard.Report.Counters.OverLimit));
        Assert.Equal(2, heard.Report.Warnings.Count);
    }

    [Fact]
    public void Encrypted_service_beside_an_open_one_is_counted_and_the_open_one_decoded()
    {
        byte[] encrypted = Mux.TpegPackets([FrameWriter.Service(9, 200, Noise(300))], address: 2);

        var both = Heard.From([.. encrypted, .. Mux.TpegPackets(Sent)]);

        Assert.Equal((60, 1, null), (both.Components.Count, both.Report.Counters.Encrypted, both.Complaint));
        Assert.Equal("it holds TPEG, but all of it is encrypted", Heard.From(encrypted).Complaint);
    }
}
