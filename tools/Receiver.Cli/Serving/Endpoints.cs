using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Receiver.Maps;

namespace Receiver.Cli.Serving;

/// <summary>
/// Answers requests from snapshots of the map. Nothing is queued for a client, so a slow one costs no more memory.
/// </summary>
internal sealed class Endpoints(TrafficMap map, ServerOptions options, CancellationToken stopping)
{
    private const string Xml = "application/xml; charset=utf-8";
    private const int FlushAtBytes = 32 << 10;

    // The page takes five seconds without a byte for a server that has gone.
    private const int TicksPerKeepAlive = 8;

    // Changes within one tick go out together, and only in their latest version.
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly HostRule _hosts = new(options);
    private readonly TraffSubscriptions _subscriptions = new(map, options.MostSubscriptions);
    private int _eventStreams;

    public async Task AnswerAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            await RouteAsync(context);
        }
        catch (OperationCanceledException)
        {
            context.Abort();
        }
        catch (BadHttpRequestException error)
        {
            await RefuseAsync(context, error.StatusCode, error.Message);
        }
    }

    private static Task RefuseAsync(HttpContext context, int status, string reason)
    {
        (context.Response.StatusCode, context.Response.ContentType) = (status, "text/plain; charset=utf-8");
        return context.Response.WriteAsync(reason + "\n");
    }

    private static Task RefuseMethodAsync(HttpContext context, string allowed)
    {
        context.Response.Headers.Allow = allowed;
        return RefuseAsync(context, StatusCodes.Status405MethodNotAllowed, $"Use {allowed}.");
    }

    private Task RouteAsync(HttpContext context) => (context.Request.Method, context.Request.Path.Value) switch
    {
        _ when !_hosts.Allows(context.Request.Host.Host) =>
            RefuseAsync(
                context, StatusCodes.Status400BadRequest, "This server does not go by that name; see 'tpeg serve --host'."),
        ("GET" or "HEAD", "/") =>
            SendAsync(context, "text/html; charset=utf-8", map.Page.Document("Live traffic", map.Snapshot, madeAt: null)),
        ("GET" or "HEAD", "/messages.geojson") => SendAsync(context, "application/geo+json", map.Snapshot.GeoJson()),
        ("GET" or "HEAD", "/traff.xml") => SendAsync(context, Xml, map.Snapshot.TraffDocument()),
        ("GET", "/events") => StreamEventsAsync(context),
        ("POST", "/traff") => AnswerTraffAsync(context),
        (_, "/traff") => RefuseMethodAsync(context, "POST"),
        (_, "/" or "/messages.geojson" or "/traff.xml" or "/events") => RefuseMethodAsync(context, "GET"),
        _ => RefuseAsync(context, StatusCodes.Status404NotFound, "There are /, /messages.geojson, /traff.xml and /traff."),
    };

    private async Task AnswerTraffAsync(HttpContext context)
    {
        // A browser lets any page post here, which could use up the subscriptions.
        if (context.Request.Headers.Origin is [string origin]
            && !origin.EndsWith($"://{context.Request.Host}", StringComparison.OrdinalIgnoreCase))
        {
            await RefuseAsync(context, StatusCodes.Status403Forbidden, "Pages of other sites may not subscribe.");
            return;
        }

        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        body.Position = 0;
        await SendAsync(context, Xml, _subscriptions.Answer(TraffRequest.Parse(body)));
    }

    private async Task StreamEventsAsync(HttpContext context)
    {
        try
        {
            if (Interlocked.Increment(ref _eventStreams) > options.MostEventStreams)
            {
                await RefuseAsync(context, StatusCodes.Status503ServiceUnavailable, "Too many pages are open.");
                return;
            }

            context.Response.ContentType = "text/event-stream";
            using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
            using var timer = new PeriodicTimer(Tick);
            (string? Mark, string? Status, bool IsTrouble) sent = (context.Request.Query["since"], null, false);
            int quietTicks = 0;
            do
            {
                MapSnapshot now = map.Snapshot;
                if (sent != (now.Mark, now.Status, now.IsTrouble) || ++quietTicks == TicksPerKeepAlive)
                {
                    IEnumerable<byte[]> update = map.Page.Update(now, sent.Mark);
                    (sent, quietTicks) = ((now.Mark, now.Status, now.IsTrouble), 0);
                    await WriteAsync(context, update.Prepend("data: "u8.ToArray()).Append("\n\n"u8.ToArray()));
                }
            }
            while (await timer.WaitForNextTickAsync(ended.Token));
        }
        finally
        {
            Interlocked.Decrement(ref _eventStreams);
        }
    }

    private Task SendAsync(HttpContext context, string contentType, IEnumerable<byte[]> pieces)
    {
        context.Response.ContentType = contentType;
        return context.Request.Method == "HEAD" ? Task.CompletedTask : WriteAsync(context, pieces);
    }

    private async Task WriteAsync(HttpContext context, IEnumerable<byte[]> pieces)
    {
        await context.Response.StartAsync(context.RequestAborted);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        PipeWriter writer = context.Response.BodyWriter;
        int unflushed = 0;
        foreach (byte[] piece in pieces)
        {
            // The roads are one piece of a megabyte, which must not be copied whole for each client.
            for (int at = 0; at < piece.Length; at += FlushAtBytes)
            {
                int length = Math.Min(FlushAtBytes, piece.Length - at);
                writer.Write(piece.AsSpan(at, length));
                unflushed += length;
                if (unflushed >= FlushAtBytes)
                {
                    await FlushAsync();
                }
            }
        }

        await FlushAsync();

        async Task FlushAsync()
        {
            unflushed = 0;
            patience.CancelAfter(options.WriteTimeout);
            await writer.FlushAsync(patience.Token);
        }
    }
}
