using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Recordings;

/// <summary>Builds network captures from the layouts in RFC 768, 791, 8200 and 9293. Checksums are left at zero.</summary>
internal static class Capture
{
    public const int TcpProtocol = 6;
    public const int UdpProtocol = 17;
    public const int Fin = 0x11;
    public const int Syn = 0x12;
    public const int Ack = 0x10;
    public const int EthernetLink = 1;

    public static byte[] Tcp(int port, long sequence, byte[] data, int flags = Ack) =>
        [.. UInt16(8888), .. UInt16(port), .. UInt32((uint)sequence), 0, 0, 0, 1, 0x50, (byte)flags, 0xFF, 0xFF, 0, 0, 0, 0,
            .. data];

    public static byte[] Udp(int port, byte[] data) =>
        [.. UInt16(13000), .. UInt16(port), .. UInt16(8 + data.Length), 0, 0, .. data];

    /// <summary>The segments of one direction, from its SYN to its FIN.</summary>
    public static List<byte[]> Connection(byte[] stream, int segmentLength, int port = 50000, long firstSequence = 1) =>
    [
        Tcp(port, firstSequence - 1, [], Syn),
        .. stream.Chunk(segmentLength).Select((data, index) => Tcp(port, firstSequence + ((long)index * segmentLength), data)),
        Tcp(port, firstSequence + stream.Length, [], Fin),
    ];

    public static byte[] Ip4(int protocol, byte[] payload, int id = 0, int offset = 0, bool hasMore = false) =>
    [
        0x45, 0, .. UInt16(20 + payload.Length), .. UInt16(id), .. UInt16((hasMore ? 0x2000 : 0) | (offset / 8)), 64,
        (byte)protocol, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2, .. payload,
    ];

    public static byte[] Ip6(int protocol, byte[] payload, int id = 0, int offset = 0, bool hasMore = false)
    {
        byte[] fragment =
            offset > 0 || hasMore ? [(byte)protocol, 0, .. UInt16(offset | (hasMore ? 1 : 0)), .. UInt32((uint)id)] : [];
        byte[] prefix = [0x20, 0x01, 0x0D, 0xB8, .. new byte[11]];
        return
        [
            0x60, 0, 0, 0, .. UInt16(fragment.Length + payload.Length), (byte)(fragment.Length > 0 ? 44 : protocol), 64,
            .. prefix, 1, .. prefix, 2, .. fragment, .. payload,
        ];
    }

    /// <summary>A UDP datagram in IP fragments. <paramref name="length"/> is a multiple of 8.</summary>
    public static IEnumerable<byte[]> Fragments(byte[] datagram, int id, int length, bool isV6 = false) =>
        datagram.Chunk(length).Select((part, index) => isV6
            ? Ip6(UdpProtocol, part, id, index * length, (index + 1) * length < datagram.Length)
            : Ip4(UdpProtocol, part, id, index * length, (index + 1) * length < datagram.Length));

    public static byte[] EtherType(byte[] ip) => UInt16(ip is [>= 0x60, ..] ? 0x86DD : 0x0800);

    /// <summary>Short frames are filled up, as on the wire.</summary>
    public static byte[] Ethernet(byte[] ip) =>
        [.. new byte[12], .. EtherType(ip), .. ip, .. Enumerable.Repeat((byte)0xEE, Math.Max(0, 46 - ip.Length))];

    public static byte[] Pcap(IEnumerable<byte[]> frames, int link = EthernetLink, bool isBigEndian = false) =>
    [
        .. Words(isBigEndian, unchecked((int)0xA1B2C3D4), isBigEndian ? 0x00020004 : 0x00040002, 0, 0, 1 << 18, link),
        .. Join(frames.Select(frame => PcapRecord(frame, isBigEndian))),
    ];

    public static byte[] PcapRecord(byte[] frame, bool isBigEndian = false) =>
        [.. Words(isBigEndian, 0, 0, frame.Length, frame.Length), .. frame];

    public static byte[] PcapOfTcp(IEnumerable<byte[]> segments) => Pcap(segments.Select(tcp => Ethernet(Ip4(TcpProtocol, tcp))));

    /// <summary>Its frames are on the second of two interfaces, behind a block that is of no interest.</summary>
    public static byte[] PcapNg(IEnumerable<byte[]> frames, int link = EthernetLink, bool isBigEndian = false)
    {
        byte[] Block(int type, byte[] body)
        {
            byte[] padded = [.. body, .. new byte[-body.Length & 3]];
            return [.. Words(isBigEndian, type, padded.Length + 12), .. padded, .. Words(isBigEndian, padded.Length + 12)];
        }

        int shift = isBigEndian ? 16 : 0;
        return
        [
            .. Block(0x0A0D0D0A, Words(isBigEndian, 0x1A2B3C4D, 1 << shift, -1, -1)),
            .. Block(1, Words(isBigEndian, 189 << shift, 0)), .. Block(1, Words(isBigEndian, link << shift, 0)),
            .. Block(4, new byte[4]),
            .. Join(frames.Select(frame => Block(6, [.. Words(isBigEndian, 1, 0, 0, frame.Length, frame.Length), .. frame]))),
        ];
    }

    private static byte[] Words(bool isBigEndian, params int[] words) =>
        Join(words.Select(word => isBigEndian ? UInt32((uint)word) : [.. Enumerable.Reverse(UInt32((uint)word))]));
}
