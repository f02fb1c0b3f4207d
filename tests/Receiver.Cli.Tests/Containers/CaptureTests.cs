using Receiver.Simulation.Recordings;
using Receiver.Recordings.Captures;
using static Receiver.Simulation.Recordings.Capture;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class CaptureTests
{
    private static readonly byte[][] Sent = Frames(12);
    private static readonly byte[] Stream = Sent.Joined();
    private static readonly List<SeenComponent> Expected = Heard.ComponentsOf(Sent);

    [Fact]
    public void Each_link_type_is_read_in_both_formats_byte_orders_and_ip_versions()
    {
        (int Link, Func<byte[], byte[]> Frame)[] links =
        [
            (1, Ethernet),
            (1, ip => [.. new byte[12], 0x81, 0, 0, 5, .. EtherType(ip), .. ip]),
            (0, ip => [(byte)(ip[0] < 0x60 ? 2 : 30), 0, 0, 0, .. ip]),
            (101, ip => ip),
            (113, ip => [0, 0, 0, 1, 0, 6, .. new byte[8], .. EtherType(ip), .. ip]),
            (276, ip => [.. EtherType(ip), .. new byte[18], .. ip]),
        ];

        Assert.All(links, link => Assert.All([false, true], other =>
        {
            byte[][] frames =
                [.. Connection(Stream, 333).Select(tcp => link.Frame(other ? Ip6(TcpProtocol, tcp) : Ip4(TcpProtocol, tcp)))];

            Assert.Equal(Expected, Heard.From(Pcap(frames, link.Link, isBigEndian: other)).Components);
            Assert.Equal(Expected, Heard.From(PcapNg(frames, link.Link, isBigEndian: other)).Components);
        }));
    }

    [Fact]
    public void Segments_may_be_late_repeated_overlapping_tiny_and_across_the_wrap_of_their_numbers()
    {
        const long First = uint.MaxValue - 1000L;
        var random = new Random(1);
        IEnumerable<byte[]> mixed = new[] { 3, 100, 171 }
            .SelectMany(length => Connection(Stream, length, firstSequence: First).Select((tcp, n) => (At: n * length, Tcp: tcp)))
            .OrderBy(entry => entry.At == 0 ? 0 : entry.At + random.Next(600)).Select(entry => entry.Tcp);

        var heard = Heard.From(PcapOfTcp(mixed));

        Assert.Equal(Expected, heard.Components);
        Assert.Equal((0L, 0), (heard.Report.Counters.SkippedBytes, heard.Report.Warnings.Count));
    }

    [Fact]
    public void Lost_segment_costs_only_what_it_held_and_is_told()
    {
        List<byte[]> segments = Connection(Wrappings.Http("Transfer-Encoding: chunked", Wrappings.Chunked(Stream, 1000)), 40);
        segments.RemoveAt(12);

        var heard = Heard.From(PcapOfTcp(segments));

        Assert.Equal(35, heard.Components.Count);
        Assert.Contains("lacks some", heard.Report.Warnings.Single());
    }

    [Fact]
    public void Connections_are_kept_apart_and_other_traffic_does_not_count()
    {
        byte[][] other = Frames(12, firstSid: 50);
        IEnumerable<byte[]> mixed =
            Connection(Stream, 100, 1).Zip(Connection(other.Joined(), 100, 2), Connection(Noise(9000), 100, 3))
            .SelectMany(three => new[] { three.First, three.Second, three.Third });

        var heard = Heard.From(PcapOfTcp(mixed));

        Assert.Equal(Heard.ComponentsOf([.. Sent, .. other]), heard.Components.OrderBy(component => component.Sid));
        Assert.Equal(("a pcap capture of a TPEG stream", 0L), (heard.Report.Description, heard.Report.Counters.SkippedBytes));
    }

    [Fact]
    public void Any_number_of_connections_may_follow_each_other_also_between_the_same_ports()
    {
        var heard = Heard.From(PcapOfTcp(Frames(200).SelectMany((frame, n) => Connection(frame, 200, n % 90, 7777 * n))));

        Assert.Equal((600, 0), (heard.Components.Count, heard.Report.Warnings.Count));
    }

    [Fact]
    public void Beyond_the_limit_of_connections_the_one_with_tpeg_stays()
    {
        IEnumerable<byte[]> segments = Connection(Stream, 1000).SelectMany((tcp, n) =>
            Enumerable.Range(100 * n, n == 0 ? 0 : Connections.MostAtOnce).Select(port => Tcp(port, 1, [1, 2, 3])).Prepend(tcp));

        var heard = Heard.From(PcapOfTcp(segments));

        Assert.Equal(Expected, heard.Components);
        Assert.Contains("more than 64 connections", heard.Report.Warnings.Single());
    }

    [Fact]
    public void Streams_that_never_close_give_way_to_later_ones()
    {
        var heard = Heard.From(PcapOfTcp(Frames(200).SelectMany((frame, n) => Connection(frame, 200, n).SkipLast(1))));

        Assert.Equal(600, heard.Components.Count);
    }

    [Fact]
    public void Senders_to_one_port_are_kept_apart_and_one_that_changes_its_port_is_not()
    {
        byte[] From(int port, byte[] data) =>
            Ethernet(Ip4(UdpProtocol, [(byte)(port >> 8), (byte)port, .. Udp(12000, data)[2..]]));
        byte[][] other = Frames(12, firstSid: 50);
        IEnumerable<byte[]> two = Stream.Chunk(100).Zip(other.Joined().Chunk(100), (a, b) => new[] { From(1, a), From(2, b) })
            .SelectMany(pair => pair);

        Assert.Equal(Heard.ComponentsOf([.. Sent, .. other]), Heard.From(Pcap(two)).Components.OrderBy(seen => seen.Sid));
        Assert.Equal(Expected, Heard.From(Pcap(Stream.Chunk(100).Select((data, n) => From(1000 + n, data)))).Components);
    }

    [Fact]
    public void Captures_in_captures_open_no_more_than_the_limit()
    {
        static byte[] Many(byte[] content) =>
             PcapOfTcp(Enumerable.Range(1, 30).Select(port => Tcp(port, 1, content, Syn)));

        Assert.Contains(
            $"more than {ReadingLimits.OpenContents} contents at once", Heard.From(Many(Many([1]))).Report.Warnings.Single());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ip_fragments_are_joined_in_any_order(bool isV6)
    {
        IEnumerable<byte[]> fragments = Mux.TpegEti(Mux.TpegPackets(Sent))
            .SelectMany((eti, n) => Fragments(Udp(12000, Edi.AfPacket(eti)), n, 80, isV6).Reverse());

        Assert.Equal(Expected, Heard.From(Pcap(fragments.Select(Ethernet))).Components);
    }

    [Fact]
    public void Damaged_cut_and_foreign_captures_say_so()
    {
        byte[] whole = PcapOfTcp(Connection(Stream, 500));
        byte[] snapped = [.. whole];
        snapped[24 + 13] = 1;

        Assert.Equal(Expected, Heard.From([.. whole, .. Noise(100)]).Components);
        Assert.Contains("damaged near byte", Heard.From([.. whole, .. Noise(100)]).Report.Warnings.Single());
        Assert.Contains("tcpdump -s 0", Heard.From(snapped).Report.Warnings.Single());
        Assert.Contains("link type 220", Heard.From(Pcap([Stream], link: 220)).Report.Warnings.Single());
        Assert.Contains("without TCP or UDP data", Heard.From(Pcap([[1], [], Ethernet([0x45])])).Complaint);
    }
}
