using System.Net;

namespace Receiver.Cli.Serving;

internal sealed record ServerOptions
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 takes a free one.</summary>
    public int Port { get; init; }

    /// <summary>Further names by which clients may call the server.</summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];

    public int MostConnections { get; init; } = 512;

    /// <summary>Open pages. They may take only half the connections, so that the feeds still answer.</summary>
    public int MostEventStreams { get; init; } = 256;

    public int MostSubscriptions { get; init; } = 256;

    public int LongestRequestBytes { get; init; } = 16 << 10;

    /// <summary>A client that takes no data for this long is cut off.</summary>
    public TimeSpan WriteTimeout { get; init; } = TimeSpan.FromSeconds(30);
}
