using Receiver.Guide.Showing;
using Receiver.Guide;
using Receiver.Cli.GuideExport;
using Receiver.Guide.Flo;
using Receiver.Guide.Spi;

namespace Receiver.Cli.Commands;

/// <summary>
/// Finds the images that services refer to: in a carousel, among the files of the call, or online. A name in a document is
/// only ever looked up among these, and never opened as a path.
/// </summary>
internal sealed class GuideImages
{
    private const int MostFetched = 256;
    private const int PageLogoPixels = 128;

    private readonly Dictionary<string, Image?> _byUrl = [];
    private readonly SpiClient? _client;
    private readonly Terminal _terminal;
    private int _fetched;

    public GuideImages(GuideInput input, IEnumerable<GuideService> services, SpiClient? client, Terminal terminal)
    {
        (_client, _terminal) = (client, terminal);
        foreach ((string name, byte[] bytes) in input.Assets)
        {
            _byUrl.TryAdd(name, Image.Of(bytes));
        }

        // Many servers have one file name in a folder for each service, so the name alone counts only where it is unique.
        ILookup<string, string> urls = services.SelectMany(UrlsOf).Distinct().ToLookup(LastPart);
        foreach (IGrouping<string, (string Path, Image Image)> files in input.ImageFiles.GroupBy(file => LastPart(file.Path)))
        {
            foreach (string url in urls[files.Key])
            {
                Image[] closest =
                    [.. files.GroupBy(file => SharedEnd(file.Path, url), file => file.Image).MaxBy(same => same.Key)!];
                int shared = files.Max(file => SharedEnd(file.Path, url));
                if (closest is [var image] && urls[files.Key].Count(other => SharedEnd(other, url) >= shared) == 1)
                {
                    _byUrl.TryAdd(url, image);
                }
            }
        }
    }

    /// <summary>Each image of a service that can be had, with what the document says of it.</summary>
    public IEnumerable<(SpiMultimedia Logo, Image Image)> AllOf(GuideService service) =>
        from logo in ((service.Detail as SpiService)?.Multimedia ?? []).DistinctBy(logo => logo.Url)
        let image = Get(logo)
        where image != null
        select (logo, image);

    /// <summary>For the page. What is at hand goes before what must be fetched.</summary>
    public Image? BestOf(GuideService service) => service.Detail is SpiService detail
        ? new Func<SpiMultimedia, bool>[] { logo => _byUrl.GetValueOrDefault(logo.Url) != null, CanFetch }
            .Select(isAvailable => detail.Logo(PageLogoPixels, PageLogoPixels, isAvailable)).OfType<SpiMultimedia>().Select(Get)
            .FirstOrDefault()
        : UrlsOf(service).Select(_byUrl.GetValueOrDefault).OfType<Image>().FirstOrDefault();

    private static IEnumerable<string> UrlsOf(GuideService service) => service.Detail switch
    {
        SpiService spi => spi.Multimedia.Select(media => media.Url),
        FloService flo => flo.Resources.Select(resource => resource.Url),
        _ => [],
    };

    private static string LastPart(string path) => Parts(path)[^1];

    private static string[] Parts(string path) => path.Split('/', '\\');

    private static int SharedEnd(string one, string other) =>
        Enumerable.Reverse(Parts(one)).Zip(Enumerable.Reverse(Parts(other))).TakeWhile(pair => pair.First == pair.Second).Count();

    private bool CanFetch(SpiMultimedia logo) => _client != null && logo.IsImage && GuideOptions.AsUrl(logo.Url) != null;

    private Image? Get(SpiMultimedia logo)
    {
        if (!_byUrl.TryGetValue(logo.Url, out Image? image) && CanFetch(logo))
        {
            _byUrl[logo.Url] = image = Fetch(logo);
        }

        return image;
    }

    private Image? Fetch(SpiMultimedia logo)
    {
        if (++_fetched > MostFetched)
        {
            if (_fetched == MostFetched + 1)
            {
                _terminal.Warn($"more than the limit of {MostFetched} logos; the rest are not fetched");
            }

            return null;
        }

        try
        {
            byte[] bytes =
                Task.Run(() => _client!.FetchLogoAsync(logo, logo.Width ?? 320, logo.Height ?? 240)).GetAwaiter().GetResult();
            return Image.Of(bytes) ?? throw new GuideException($"{logo.Url}: is neither PNG nor JPEG");
        }
        catch (GuideException error)
        {
            _terminal.Warn(error.Message);
            return null;
        }
    }
}
