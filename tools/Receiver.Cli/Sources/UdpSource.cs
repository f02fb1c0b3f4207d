using System.Net;
using System.Net.Sockets;

namespace Receiver.Cli.Sources;

/// <summary>Listens for datagrams on a local or multicast address, and joins them. EDI's packets say where they end.</summary>
internal sealed class UdpSource : Source
{
    // Some seconds of an ensemble, for while the output is busy.
    private const int QueueBytes = 1 << 22;

    private readonly Socket _socket;

    public UdpSource(NetworkPlace place, Terminal terminal)
        : base(place.Text)
    {
        try
        {
            IPAddress address = place.Host == "" ? IPAddress.Any
                : IPAddress.TryParse(place.Host, out IPAddress? literal) ? literal
                : Dns.GetHostAddresses(place.Host).OrderBy(found => found.AddressFamily).First();
            _socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { ReceiveBufferSize = QueueBytes };
            Listen(address, place.Port);
        }
        catch (SocketException error)
        {
            _socket?.Dispose();
            throw new IOException(
                $"{place.Text}: cannot listen there ({error.Message}); give an address of this computer or a group");
        }

        terminal.Warn($"listening on udp://{_socket.LocalEndPoint}");
    }

    public override void Run(ISourceSink sink, CancellationToken ending)
    {
        byte[] datagram = new byte[BufferBytes];
        while (sink.Write(datagram, _socket.ReceiveAsync(datagram.AsMemory(), ending).AsTask().GetAwaiter().GetResult()))
        {
        }
    }

    public override void Dispose() => _socket.Dispose();

    private void Listen(IPAddress address, int port)
    {
        bool isV6 = address.AddressFamily == AddressFamily.InterNetworkV6;
        if (!(isV6 ? address.IsIPv6Multicast : address.GetAddressBytes()[0] >> 4 == 0xE))
        {
            _socket.Bind(new IPEndPoint(address, port));
            return;
        }

        // Other programs may listen to the group too. Windows cannot bind to a group's address.
        _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        _socket.Bind(new IPEndPoint(!OperatingSystem.IsWindows() ? address : isV6 ? IPAddress.IPv6Any : IPAddress.Any, port));
        _socket.SetSocketOption(
            isV6 ? SocketOptionLevel.IPv6 : SocketOptionLevel.IP, SocketOptionName.AddMembership,
            isV6 ? new IPv6MulticastOption(address) : new MulticastOption(address));
    }
}
