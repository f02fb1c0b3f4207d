using System.Net.Http.Headers;

namespace Receiver.Guide.Spi.Ip;

internal sealed record CachedBody(
    byte[] Body, DateTimeOffset FreshUntil, TimeSpan Lifetime, EntityTagHeaderValue? Tag, DateTimeOffset? Modified);

/// <summary>Keeps responses for as long as their servers allow (10.5.1). When it is full, the one stored first goes.</summary>
internal sealed class HttpCache(TimeProvider clock)
{
    public const int MostBytes = 16 << 20;
    private const int MostEntries = 512;

    private readonly OrderedDictionary<string, CachedBody> _entries = [];

    public CachedBody? Find(string key) => _entries.GetValueOrDefault(key);

    public bool IsFresh(CachedBody entry) => clock.GetUtcNow() < entry.FreshUntil;

    /// <summary><paramref name="confirmed"/> is the entry that a 304 response renews.</summary>
    public void Store(string key, byte[] body, HttpResponseMessage response, CachedBody? confirmed)
    {
        _entries.Remove(key);
        HttpResponseHeaders headers = response.Headers;
        if (headers.CacheControl?.NoStore == true || body.Length > MostBytes)
        {
            return;
        }

        // Expires is measured against the server's own clock, because a car's may be wrong.
        DateTimeOffset now = clock.GetUtcNow();
        TimeSpan lifetime = headers.CacheControl?.NoCache == true || headers.Vary.Contains("*") ? TimeSpan.Zero
            : headers.CacheControl?.MaxAge ?? (response.Content.Headers.Expires - (headers.Date ?? now)) ?? confirmed?.Lifetime
                ?? TimeSpan.Zero;
        TimeSpan left = TimeSpan.FromDays(Math.Clamp((lifetime - (headers.Age ?? TimeSpan.Zero)).TotalDays, 0, 365));
        _entries[key] = new(body, now + left, lifetime, headers.ETag ?? confirmed?.Tag,
            response.Content.Headers.LastModified ?? confirmed?.Modified);
        while (_entries.Count > MostEntries || _entries.Values.Sum(entry => entry.Body.Length) > MostBytes)
        {
            _entries.RemoveAt(0);
        }
    }
}
