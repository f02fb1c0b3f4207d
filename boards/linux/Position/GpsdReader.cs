using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Receiver.Boards.Linux.Position;

/// <summary>Watches a gpsd on a thread of its own, and connects again whenever it goes away.</summary>
internal sealed class GpsdReader : IDisposable
{
    public const string AddressForm = "a host, such as \"localhost\", or a host and port, such as \"localhost:2947\"";

    private const int DefaultPort = 2947;
    private const int RetryMs = 1000;

    // A gpsd on another machine can vanish without closing the connection.
    private const int LongestSilenceMs = 60_000;

    // A TPV report has a few hundred bytes. Longer lines, such as lists of satellites, are passed over.
    private const int LongestLineBytes = 4096;

    private readonly DnsEndPoint _address;
    private readonly LatestFix _latest;
    private readonly Action<string> _warn;
    private volatile bool _disposed;

    public GpsdReader(DnsEndPoint address, LatestFix latest, Action<string> warn)
    {
        (_address, _latest, _warn) = (address, latest, warn);
        new Thread(Run) { Name = "gpsd", IsBackground = true }.Start();
    }

    /// <summary>Null unless the text is HOST or HOST:PORT. An IPv6 address stands in square brackets.</summary>
    public static DnsEndPoint? ParseAddress(string text) =>
        Ascii.IsValid(text) && Uri.TryCreate($"gpsd://{text.Trim()}", UriKind.Absolute, out Uri? uri) &&
        uri is { IdnHost.Length: > 0 and < 254, Port: not 0, PathAndQuery: "/", UserInfo: "", Fragment: "" } && !IsPort(text) &&
        uri.IdnHost is not ("0.0.0.0" or "::")
            ? new DnsEndPoint(uri.IdnHost, uri.Port < 0 ? DefaultPort : uri.Port)
            : null;

    /// <summary>What is wrong if nothing answers at the address now; otherwise null.</summary>
    public static string? Check(DnsEndPoint address)
    {
        try
        {
            Connect(address).Dispose();
            return null;
        }
        catch (SocketException error)
        {
            return Explain(address, error);
        }
    }

    public void Dispose() => _disposed = true;

    // Uri would take a bare number for an IPv4 address.
    private static bool IsPort(string text) => text.Trim().All(char.IsAsciiDigit);

    private static string Explain(DnsEndPoint address, SocketException error) =>
        $"gpsd: {address.Host}, port {address.Port}: {new SocketException((int)error.SocketErrorCode).Message}. " +
        "Start it (sudo systemctl start gpsd), or correct the board file.";

    private static Socket Connect(DnsEndPoint address)
    {
        var failure = new SocketException((int)SocketError.HostNotFound);
        foreach (IPAddress host in Dns.GetHostAddresses(address.Host))
        {
            Socket? socket = null;
            try
            {
                socket = new Socket(host.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
                socket.Connect(host, address.Port);
                return socket;
            }
            catch (SocketException error)
            {
                socket?.Dispose();
                failure = error;
            }
        }

        throw failure;
    }

    private void Run()
    {
        for (bool hasWarned = false; !_disposed; Thread.Sleep(RetryMs))
        {
            try
            {
                using Socket socket = Connect(_address);
                hasWarned = false;
                Watch(socket);
            }
            catch (SocketException error) when (!hasWarned)
            {
                hasWarned = true;
                _warn($"{Explain(_address, error)} Reception goes on without it.");
            }
            catch (SocketException)
            {
                // The journal is on flash, so each outage gets one line.
            }
        }
    }

    private void Watch(Socket socket)
    {
        socket.ReceiveTimeout = LongestSilenceMs;
        socket.Send("?WATCH={\"enable\":true,\"json\":true}\n"u8, SocketFlags.None, out _);
        byte[] buffer = new byte[LongestLineBytes];
        for (int held = 0, count; !_disposed && (count = socket.Receive(buffer.AsSpan(held), SocketFlags.None, out _)) > 0;)
        {
            Span<byte> rest = buffer.AsSpan(0, held + count);
            for (int end; (end = rest.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..])
            {
                if (GpsdReport.Parse(rest[..end]) is Fix fix)
                {
                    _latest.Set(fix);
                }
            }

            rest.CopyTo(buffer);
            held = rest.Length < buffer.Length ? rest.Length : 0;
        }
    }
}
