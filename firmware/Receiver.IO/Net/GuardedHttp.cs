using System.Net;
using System.Net.Sockets;

namespace Receiver.IO.Net;

/// <summary>The address rule turned a connection down.</summary>
internal sealed class AddressRefusedException(string host) : IOException($"{host} is a local or private address, which is not allowed");

/// <summary>
/// HTTP for addresses that came off the air. The rule is applied to the very address that is connected to, so it also
/// holds after a redirect and against a name that resolves differently the second time.
/// </summary>
internal static class GuardedHttp
{
    private const int MostRedirects = 5;

    public static Func<IPEndPoint, bool> Rule(bool allowLocal) => target => allowLocal || AddressRule.IsPublic(target.Address);

    /// <param name="mayConnect">Usually <see cref="Rule"/>.</param>
    /// <param name="resolve">Looks up host names; by default the system does.</param>
    public static SocketsHttpHandler CreateHandler(
        Func<IPEndPoint, bool> mayConnect, Func<string, CancellationToken, Task<IPAddress[]>>? resolve = null) => new()
        {
            // A proxy would connect in our place, past the rule.
            UseProxy = false,
            UseCookies = false,
            MaxAutomaticRedirections = MostRedirects,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            ConnectCallback = (context, cancel) => ConnectAsync(context, mayConnect, resolve ?? Dns.GetHostAddressesAsync, cancel),
        };

    /// <summary>Whether the rule is what made a request fail.</summary>
    public static bool IsRefusal(Exception? error) =>
        error != null && (error is AddressRefusedException || IsRefusal(error.InnerException));

    private static async ValueTask<Stream> ConnectAsync(
        SocketsHttpConnectionContext context, Func<IPEndPoint, bool> mayConnect,
            Func<string, CancellationToken, Task<IPAddress[]>> resolve, CancellationToken cancel)
    {
        (string host, int port) = (context.DnsEndPoint.Host, context.DnsEndPoint.Port);
        if (context.InitialRequestMessage.RequestUri is not Uri url || !AddressRule.IsWebUrl(url))
        {
            throw new IOException("only plain http and https addresses are allowed");
        }

        IPAddress[] found = IPAddress.TryParse(host, out IPAddress? literal)
            ? [literal]
            : await resolve(host, cancel).ConfigureAwait(false);
        IPAddress[] allowed = Array.FindAll(found, address => mayConnect(new IPEndPoint(address, port)));
        if (allowed.Length == 0)
        {
            throw found.Length > 0 ? new AddressRefusedException(host) : new IOException($"{host} has no address");
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(allowed, port, cancel).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
