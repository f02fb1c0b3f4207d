using Receiver.Guide.Spi.Ip;
using Receiver.IO.Net;

namespace Receiver.Guide.Spi;

/// <summary>The documents that were fetched, and what could not be.</summary>
public sealed record SpiDownload(IReadOnlyList<SpiDocument> Documents, IReadOnlyList<GuideWarning> Warnings);

/// <summary>
/// Fetches guides over IP (TS 102 818 clause 10). Nothing else in the guide uses the network, so without one of these
/// nothing is sent. It caches what it fetches; use it for one call at a time.
/// </summary>
public sealed class SpiClient : IDisposable
{
    private readonly SpiClientOptions _options;
    private readonly RadioDns _dns;
    private readonly SpiHttp _http;

    /// <summary>Sends nothing until something is fetched.</summary>
    public SpiClient(SpiClientOptions options)
    {
        _options = options;
        _dns = new(options);
        _http = new(options, _dns);
    }

    /// <summary>
    /// Looks a broadcast bearer up in RadioDNS, and fetches its SI, its schedule around a time, and what they link to.
    /// </summary>
    /// <exception cref="GuideException">No SI document could be had.</exception>
    public Task<SpiDownload> FetchAsync(BearerUri bearer, DateTimeOffset time, CancellationToken cancel = default) =>
        new Discovery(_options, _dns, _http, time, cancel).FromBearerAsync(bearer);

    /// <summary>
    /// As for a bearer, from the address of an SI document, of a page that links to one, or of a site that has one.
    /// </summary>
    /// <exception cref="GuideException">No document could be had.</exception>
    public Task<SpiDownload> FetchAsync(Uri website, DateTimeOffset time, CancellationToken cancel = default) =>
        new Discovery(_options, _dns, _http, time, cancel).FromWebsiteAsync(website);

    /// <summary>Fetches an image, telling the server about the display (D.3.2). What comes may have another size.</summary>
    /// <exception cref="GuideException">It could not be had.</exception>
    public async Task<byte[]> FetchLogoAsync(
        SpiMultimedia logo, int width, int height, int pixelsPerInch = 72, CancellationToken cancel = default)
    {
        Uri url = AddressRule.ParseWebUrl(logo.Url) ?? throw new GuideException($"{logo.Url}: is not an http or https address");
        Fetched? image = await _http.GetAsync(
            url, cancel, display: [("Display-Width", width), ("Display-Height", height), ("Display-PPI", pixelsPerInch)]);
        return [.. image?.Body ?? throw new GuideException($"{url}: not found")];
    }

    /// <summary>Closes its connections.</summary>
    public void Dispose() => _http.Dispose();
}
