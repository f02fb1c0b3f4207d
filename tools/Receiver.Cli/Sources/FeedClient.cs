using System.Net;
using System.Net.Http.Headers;
using Receiver.IO.Net;
using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>Why a request failed. <paramref name="IsLasting"/>: asking again is unlikely to help.</summary>
internal sealed record FeedFault(string Cause, bool IsLasting = false, TimeSpan? RetryAfter = null);

/// <summary>Asks for one address, and only for what has changed since its last whole answer.</summary>
internal sealed class FeedClient(Uri url, FeedHeaders headers, TimeSpan longestSilence) : IDisposable
{
    private const int MostRedirects = 5;

    // The handler would send the headers on after a redirect, and a proxy would read them unless they are encrypted.
    private readonly HttpMessageInvoker _http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = !url.IsLoopback && (headers.IsEmpty || url.Scheme == Uri.UriSchemeHttps),
        PooledConnectionLifetime = TimeSpan.FromMinutes(10),
    });

    private readonly byte[] _buffer = new byte[1 << 16];
    private string? _entityTag;
    private string? _lastModified;

    /// <summary>Scheme, host and port.</summary>
    public static string OriginOf(Uri address) => address.GetLeftPart(UriPartial.Authority);

    /// <summary>Passes the body to the sink as one part. Null if all went well, also if nothing has changed.</summary>
    public FeedFault? Fetch(ISourceSink sink, CancellationToken ending)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(ending);
        try
        {
            Uri address = url;
            for (int redirects = 0; redirects <= MostRedirects; redirects++)
            {
                silence.CancelAfter(longestSilence);
                using HttpRequestMessage request = RequestFor(address);
                using HttpResponseMessage response = _http.SendAsync(request, silence.Token).GetAwaiter().GetResult();
                if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location == null)
                {
                    return Take(response, sink, silence);
                }

                if (!Uri.TryCreate(address, response.Headers.Location, out Uri? next) || !AddressRule.IsWebUrl(next)
                    || (address.Scheme == Uri.UriSchemeHttps && next.Scheme != Uri.UriSchemeHttps))
                {
                    return new FeedFault("the server redirects to an address that is less safe", IsLasting: true);
                }

                address = next;
            }

            return new FeedFault($"more than {MostRedirects} redirects", IsLasting: true);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            ending.ThrowIfCancellationRequested();
            sink.EndPart(isWhole: false);
            return new FeedFault(CauseOf(error));
        }
    }

    public void Dispose() => _http.Dispose();

    private static string? RawValue(HttpHeaders fields, string name) =>
        fields.NonValidated.TryGetValues(name, out HeaderStringValues values) && values.ToString() is string value
            && !value.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? value
            : null;

    // The reason phrase is the server's own text, which might repeat the request.
    private static FeedFault FaultOf(HttpResponseMessage response)
    {
        int status = (int)response.StatusCode;
        RetryConditionHeaderValue? retry = response.Headers.RetryAfter;
        string hint = status is 401 or 403 ? " (not authorised; see --header-file)" : "";
        return new FeedFault(
            $"the server answers with status {status}{hint}",
            IsLasting: status < 500 && status is not (408 or 429),
            retry?.Delta ?? retry?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow));
    }

    // An exception's message may quote what the server sent.
    private string CauseOf(Exception error) => error switch
    {
        OperationCanceledException => $"the server has sent nothing for {longestSilence.TotalSeconds} s",
        HttpRequestException
        {
            HttpRequestError: HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError
                or HttpRequestError.SecureConnectionError or HttpRequestError.ProxyTunnelError,
        } => $"cannot connect ({error.GetBaseException().Message})",
        HttpRequestException { HttpRequestError: HttpRequestError.InvalidResponse } => "the answer is not HTTP",
        _ => "the answer is cut off",
    };

    private HttpRequestMessage RequestFor(Uri address)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd($"tpeg/{typeof(FeedClient).Assembly.GetName().Version!.ToString(3)}");

        // The recording's reader finds gzip by itself, and limits how far it may grow.
        request.Headers.AcceptEncoding.ParseAdd("gzip");
        if (_entityTag != null)
        {
            request.Headers.TryAddWithoutValidation("If-None-Match", _entityTag);
        }

        if (_lastModified != null)
        {
            request.Headers.TryAddWithoutValidation("If-Modified-Since", _lastModified);
        }

        if (OriginOf(address) == OriginOf(url))
        {
            headers.AddTo(request);
        }

        return request;
    }

    private FeedFault? Take(HttpResponseMessage response, ISourceSink sink, CancellationTokenSource silence)
    {
        if (response.StatusCode == HttpStatusCode.NotModified)
        {
            return null;
        }

        if (!response.IsSuccessStatusCode)
        {
            return FaultOf(response);
        }

        // Once a part of this answer is in the store, the store does not match the one before.
        (_entityTag, _lastModified) = (null, null);
        using Stream body = response.Content.ReadAsStream(silence.Token);
        while (Read(body, silence) is > 0 and int count && sink.Write(_buffer, count))
        {
        }

        if (sink.EndPart(isWhole: true) == PartEnd.CutOff)
        {
            return new FeedFault("the answer is cut off");
        }

        (_entityTag, _lastModified) = (RawValue(response.Headers, "ETag"), RawValue(response.Content.Headers, "Last-Modified"));
        return null;
    }

    // Only waiting for the server counts, not the time that decoding and printing take.
    private int Read(Stream body, CancellationTokenSource silence)
    {
        silence.CancelAfter(longestSilence);
        int count = body.ReadAsync(_buffer, silence.Token).AsTask().GetAwaiter().GetResult();
        silence.CancelAfter(Timeout.Infinite);
        return count;
    }
}
