using System.Net;

namespace Receiver.Cli.Serving;

/// <summary>
/// A foreign web page can point a name of its own at this machine (DNS rebinding), so only known names are answered.
/// </summary>
internal sealed class HostRule(ServerOptions options)
{
    private readonly bool _isOnLoopback = IPAddress.IsLoopback(options.Address);

    /// <summary><paramref name="host"/> has no port.</summary>
    public bool Allows(string host)
    {
        bool Is(string name) => host.TrimEnd('.').Equals(name.TrimEnd('.'), StringComparison.OrdinalIgnoreCase);
        return Is("localhost") || options.HostNames.Any(Is)
            || (IPAddress.TryParse(host, out IPAddress? address)
                ? !_isOnLoopback || IPAddress.IsLoopback(address)
                : !_isOnLoopback && (Is(Environment.MachineName) || Is($"{Environment.MachineName}.local")));
    }
}
