using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Hosting;
using Receiver.Maps;

namespace Receiver.Cli.Serving;

/// <summary>
/// Serves a map over HTTP. The empty builder reads no settings from files or the environment, so only the options count.
/// </summary>
internal sealed class TrafficServer : IDisposable
{
    private const int ReadBufferBytes = 64 << 10;

    private readonly WebApplication _host;
    private readonly Timer _ticks;

    public TrafficServer(TrafficMap map, ServerOptions options)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = options.MostConnections;
            kestrel.Limits.MaxRequestBodySize = options.LongestRequestBytes;
            kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(15);
            kestrel.Limits.KeepAliveTimeout = TimeSpan.FromSeconds(30);
            kestrel.Listen(options.Address, options.Port, listener => listener.Protocols = HttpProtocols.Http1);
        });
        builder.WebHost.UseSockets(sockets => sockets.MaxReadBufferSize = ReadBufferBytes);

        // A country's messages are tens of megabytes, and much alike.
        builder.Services.AddResponseCompression(compression =>
        {
            compression.Providers.Add<GzipCompressionProvider>();
            compression.MimeTypes = ["text/html", "text/event-stream", "application/geo+json", "application/xml"];
        });
        _host = builder.Build();
        _host.UseResponseCompression();
        _host.Run(new Endpoints(map, options, _host.Lifetime.ApplicationStopping).AnswerAsync);
        try
        {
            _host.Start();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            ((IDisposable)_host).Dispose();
            var wanted = new IPEndPoint(options.Address, options.Port);
            throw new IOException($"cannot listen on {wanted}: {error.GetBaseException().Message}; see --port", error);
        }

        bool isOnAll = options.Address.Equals(IPAddress.Any) || options.Address.Equals(IPAddress.IPv6Any);
        Url = $"http://{new IPEndPoint(isOnAll ? IPAddress.Loopback : options.Address, new Uri(_host.Urls.First()).Port)}";
        _ticks = new Timer(_ => map.CatchUp(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
    }

    public string Url { get; }

    /// <summary>Is cancelled by Ctrl-C and SIGTERM.</summary>
    public CancellationToken Stopping => _host.Lifetime.ApplicationStopping;

    public void Dispose()
    {
        _ticks.Dispose();
        _host.StopAsync(TimeSpan.FromSeconds(2)).GetAwaiter().GetResult();
        ((IDisposable)_host).Dispose();
    }
}
