using System.Net;
using System.Net.Http.Headers;
using Receiver.IO.Net;

namespace Receiver.Guide.Spi.Ip;

/// <summary><paramref name="Url"/> is where the redirects ended.</summary>
internal sealed record Fetched(Uri Url, byte[] Body);

/// <summary>Gets documents and logos as clause 10.5 asks: redirected, compressed, cached and limited in size.</summary>
internal sealed class SpiHttp : IDisposable
{
    private const int MostRedirects = 5;

    private readonly SpiClientOptions _options;
    private readonly HttpClient _client;
    private readonly HttpCache _cache;

    public SpiHttp(SpiClientOptions options, RadioDns dns)
    {
        SocketsHttpHandler handler =
            GuardedHttp.CreateHandler(options.MayConnect ?? GuardedHttp.Rule(options.AllowLocalAddresses), dns.AddressesAsync);

        // Redirects are followed here, so that an identifier stays with its server and each step has its own cache entry.
        handler.AllowAutoRedirect = false;
        handler.AutomaticDecompression = DecompressionMethods.All;
        handler.SslOptions = options.Tls;
        (_options, _cache, _client) = (options, new(options.Clock), new(handler) { Timeout = Timeout.InfiniteTimeSpan });
        _client.DefaultRequestHeaders.UserAgent.ParseAdd("tpeg-receiver");
        _client.DefaultRequestHeaders.AcceptLanguage.TryParseAdd(options.Language);
    }

    /// <returns>Null if the server says that there is no such document.</returns>
    /// <exception cref="GuideException">Any other failure.</exception>
    public async Task<Fetched?> GetAsync(
        Uri url, CancellationToken cancel, string? clientIdentifier = null, (string Name, int Value)[]? display = null)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(_options.Timeout);
        try
        {
            return await FollowAsync(url, clientIdentifier, display ?? [], deadline.Token);
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or InvalidDataException or InvalidOperationException
            or FormatException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            string cause = error is OperationCanceledException ? "no complete answer in time" : error.GetBaseException().Message;
            throw new GuideException($"{url}: {cause}");
        }
    }

    public void Dispose() => _client.Dispose();

    private static async Task<byte[]> ReadAsync(HttpContent content, Uri url, CancellationToken cancel)
    {
        GuideXml.CheckSize(content.Headers.ContentLength ?? 0, url.ToString());
        using Stream stream = await content.ReadAsStreamAsync(cancel);
        using var body = new MemoryStream();
        byte[] buffer = new byte[16384];
        for (int count; (count = await stream.ReadAsync(buffer, cancel)) > 0;)
        {
            GuideXml.CheckSize(body.Length + count, url.ToString());
            body.Write(buffer, 0, count);
        }

        return body.ToArray();
    }

    private async Task<Fetched?> FollowAsync(
        Uri first, string? identifier, (string Name, int Value)[] display, CancellationToken cancel)
    {
        Uri url = first;
        for (int redirects = 0; redirects <= MostRedirects; redirects++)
        {
            if (!AddressRule.IsWebUrl(url))
            {
                throw new GuideException($"{first}: only plain http and https addresses are allowed");
            }

            if (url.Scheme != "https" || url.Authority != first.Authority)
            {
                identifier = null;
            }

            string key = $"{url.AbsoluteUri} {identifier} {string.Concat(display)}";
            CachedBody? cached = _cache.Find(key);
            if (cached != null && _cache.IsFresh(cached))
            {
                return new(url, cached.Body);
            }

            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.Authorization = identifier == null
                ? null
                : new AuthenticationHeaderValue("ClientIdentifier", identifier);
            request.Headers.IfModifiedSince = cached?.Modified;
            request.Headers.IfNoneMatch.TryParseAdd(cached?.Tag?.ToString());
            Array.ForEach(display, header => request.Headers.Add(header.Name, $"{header.Value}"));
            using HttpResponseMessage response =
                await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            switch ((int)response.StatusCode)
            {
                case 200 or 203:
                    byte[] body = await ReadAsync(response.Content, url, cancel);
                    _cache.Store(key, body, response, null);
                    return new(url, body);
                case 304 when cached != null:
                    _cache.Store(key, cached.Body, response, cached);
                    return new(url, cached.Body);
                case 301 or 302 or 303 or 307 or 308 when response.Headers.Location is Uri location:
                    url = new Uri(url, location);
                    break;
                case 404 or 410:
                    return null;
                default:
                    throw new GuideException($"{url}: the server answers {(int)response.StatusCode} {response.StatusCode}");
            }
        }

        throw new GuideException($"{first}: more than {MostRedirects} redirects");
    }
}
