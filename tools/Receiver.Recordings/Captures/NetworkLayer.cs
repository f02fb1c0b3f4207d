using System.Net;
using PacketDotNet;
using PacketDotNet.Utils;
using Receiver.Recordings.Containers;

namespace Receiver.Recordings.Captures;

/// <summary>
/// Takes captured frames apart with PacketDotNet, joins IP fragments, and passes on TCP segments and UDP datagrams. Checksums
/// are not checked: a capture on the sender is made before the network card fills them in.
/// </summary>
internal sealed class NetworkLayer(Reading reading)
{
    private const int MoreFragments = 1;
    private const int FragmentUnit = 8;

    private readonly FragmentedDatagrams _fragments = new();
    private readonly Connections _connections = new(reading);

    public void Take(int linkType, ReadOnlySpan<byte> frame, RecordingTime? time)
    {
        LinkLayers link = (LinkLayers)linkType is LinkLayers.IPv4 or LinkLayers.IPv6 ? LinkLayers.Raw : (LinkLayers)linkType;
        if (link is not (LinkLayers.Ethernet or LinkLayers.LinuxSll or LinkLayers.LinuxSll2 or LinkLayers.Null or LinkLayers.Ppp
            or LinkLayers.Raw or LinkLayers.RawLegacy))
        {
            reading.Warn($"packets of link type {linkType} are left out; Ethernet, loopback, PPP, raw IP and 'any' are read");
        }
        else if (Dissect(link, frame.ToArray()) is Segment segment)
        {
            _connections.Take(segment with { Time = time });
        }
    }

    public Parts Finish()
    {
        reading.Tally[Counted.LostSegments] += _fragments.Incomplete;
        return _connections.Finish();
    }

    private static Segment? DissectTransport(IPPacket ip, ArraySegment<byte> payload)
    {
        var bytes = new ByteArraySegment(payload.Array, payload.Offset, payload.Count, payload.Offset + payload.Count);
        if (ip.Protocol == ProtocolType.Udp && payload.Count >= UdpFields.HeaderLength)
        {
            var udp = new UdpPacket(bytes);
            return new Segment(Direction(ip, udp), payload[UdpFields.HeaderLength..]);
        }

        if (ip.Protocol != ProtocolType.Tcp || payload.Count < TcpFields.HeaderLength)
        {
            return null;
        }

        var tcp = new TcpPacket(bytes);
        return new Segment(
            Direction(ip, tcp), payload[(4 * tcp.DataOffset)..], tcp.SequenceNumber, tcp.Synchronize, tcp.Finished || tcp.Reset)
        {
            Resets = tcp.Reset,
        };
    }

    private static Direction Direction(IPPacket ip, TransportPacket transport) => new(
        new IPEndPoint(ip.SourceAddress, transport.SourcePort), new IPEndPoint(ip.DestinationAddress, transport.DestinationPort),
        IsTcp: transport is TcpPacket);

    private Segment? Dissect(LinkLayers link, byte[] frame)
    {
        try
        {
            return Packet.ParsePacket(link, frame).Extract<IPPacket>() is IPPacket ip && WholePayload(ip) is { } payload
                ? DissectTransport(ip, payload)
                : null;
        }
        catch (Exception error)
            when (error is ArgumentException or IndexOutOfRangeException or InvalidOperationException or NotImplementedException)
        {
            // This is how PacketDotNet refuses a malformed frame. If it held wanted data, the gap shows in its connection.
            return null;
        }
    }

    /// <summary>Null while fragments are missing.</summary>
    private ArraySegment<byte>? WholePayload(IPPacket ip)
    {
        ByteArraySegment header = ip.HeaderSegment;
        int start = header.Offset + header.Length;
        int end = Math.Min(header.Offset + ip.TotalLength, header.Bytes.Length);
        var payload = new ArraySegment<byte>(header.Bytes, start, end - start);
        (int id, int offset, bool isLast) = ip switch
        {
            IPv4Packet v4 => (v4.Id, v4.FragmentOffset, (v4.FragmentFlags & MoreFragments) == 0),
            IPv6Packet { ExtensionHeaders: [IPv6FragmentationExtensionHeader v6] } =>
                (BitConverter.ToInt32(header.Bytes, start - sizeof(int)), v6.FragmentOffset, !v6.More),
            _ => (0, 0, true),
        };
        return offset == 0 && isLast
            ? payload
            : _fragments.Add(new DatagramId(ip.SourceAddress, ip.DestinationAddress, id), FragmentUnit * offset, payload, isLast);
    }
}
