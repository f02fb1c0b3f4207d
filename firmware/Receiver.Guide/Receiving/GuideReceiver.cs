using Receiver.Core;
using Receiver.Core.Dab;
using Receiver.Core.Shell;
using Receiver.Guide.Receiving;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;

namespace Receiver.Guide;

/// <summary>
/// Receives SPI beside TPEG. <see cref="Write"/> and <see cref="Advise"/> belong to the receive loop and allocate
/// nothing; the work is done by <see cref="RunAsync"/> or <see cref="Process"/>, and the results may be read anywhere.
/// </summary>
/// <param name="language">The language in which to choose names, where there is a choice.</param>
public sealed class GuideReceiver(string? language = null)
{
    internal const int MostEnsembles = 4;

    private static readonly TimeSpan ProcessEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FetchEvery = TimeSpan.FromMinutes(15);

    private readonly GroupQueue _queue = new();
    private readonly Adviser _adviser = new();
    private readonly Lock _work = new();
    private readonly byte[] _group = new byte[DataGroup.LongestGroup];
    private readonly List<SpiCarousel> _carousels = [];
    private readonly Dictionary<string, SpiDocument> _added = [];
    private SpiDownload _download = new([], []);
    private volatile Dictionary<string, byte[]> _assets = [];
    private volatile SpiGuide _guide = new([]);
    private volatile string[] _status = [];
    private volatile int _forgottenCarousels;

    /// <summary>All that has been received. A guide never changes; a new one takes its place.</summary>
    public SpiGuide Guide => _guide;

    /// <summary>Groups that were lost because they were not processed in time. The carousel brings them again.</summary>
    public long DroppedGroups => _queue.Dropped;

    internal string? Language => language;

    internal DateTimeOffset? Time => _adviser.Time;

    internal GeoPoint? Position => _adviser.Position;

    /// <summary>A line for each carousel and for each thing that could not be used.</summary>
    internal IEnumerable<string> Status => _status
        .Concat(Excess(DroppedGroups, "data groups were dropped, as they were not processed in time"))
        .Concat(Excess(_forgottenCarousels, $"carousels were forgotten, as {MostEnsembles} are kept"))
        .Concat(Excess(_adviser.LeftOut, $"bearers are left out of the advice, which has {Advice.MostChannels}"));

    /// <summary>
    /// Copies one MSC data group, with its header and CRC. <paramref name="ensemble"/> is ECC &lt;&lt; 16 | EId.
    /// </summary>
    public void Write(uint ensemble, byte[] data, int offset, int count) => _queue.Write(ensemble, data.AsSpan(offset, count));

    /// <summary>Call it after each poll. It suggests the other bearers that the guide lists for the TPEG service.</summary>
    public void Advise(TpegReceiver receiver) => _adviser.Advise(receiver);

    /// <summary>Makes the <c>guide</c> command for a board's console.</summary>
    public ConsoleCommand CreateCommand() => new GuideConsole(this);

    /// <summary>Adds a document from elsewhere, in place of an earlier one from the same source.</summary>
    public void Add(SpiDocument document)
    {
        lock (_work)
        {
            _added[document.Source] = document;
            Publish();
        }
    }

    /// <summary>The bytes of a logo or another object of a carousel; empty if it has not come.</summary>
    public ReadOnlyMemory<byte> Asset(SpiMultimedia media) => _assets.GetValueOrDefault(media.Url);

    /// <summary>
    /// Works through the groups that have come. It allocates and may take long, so keep it off the receive loop.
    /// </summary>
    public void Process()
    {
        lock (_work)
        {
            bool changed = false;
            int before = _carousels.Sum(carousel => carousel.Changes);
            for (int i = 0; i < GroupQueue.MostGroups && _queue.TryRead(_group, out (uint Ensemble, int Length) group); i++)
            {
                changed |= _carousels.TrueForAll(known => known.Ensemble != group.Ensemble);
                CarouselOf(group.Ensemble).Add(_group, group.Length);
            }

            if (Time is DateTimeOffset now)
            {
                _carousels.ForEach(carousel => carousel.Expire(now));
            }

            if (changed || _carousels.Sum(carousel => carousel.Changes) != before)
            {
                Publish();
            }

            _adviser.Answer(_guide);
        }
    }

    /// <summary>Calls <see cref="Process"/> every second, on the thread pool, until it is cancelled.</summary>
    /// <param name="online">If given, the TPEG service is also looked up in RadioDNS.</param>
    /// <param name="cancel">Ends it.</param>
    public Task RunAsync(SpiClient? online, CancellationToken cancel)
    {
        (Carrier? Carrier, long AtMs) fetched = default;
        return Task.WhenAll(
            RepeatAsync(ProcessAsync, cancel), online == null ? Task.CompletedTask : RepeatAsync(FetchIfDueAsync, cancel));

        Task ProcessAsync()
        {
            Process();
            return Task.CompletedTask;
        }

        async Task FetchIfDueAsync()
        {
            if (_adviser.Carrier is Carrier carrier
                && (carrier != fetched.Carrier || Environment.TickCount64 - fetched.AtMs > FetchEvery.TotalMilliseconds))
            {
                fetched = (carrier, Environment.TickCount64);
                await FetchAsync(online!, carrier, cancel);
            }
        }
    }

    internal async Task FetchAsync(SpiClient online, Carrier carrier, CancellationToken cancel)
    {
        SpiDownload download;
        try
        {
            download = await online.FetchAsync(carrier.Uri(0), Time ?? DateTimeOffset.UtcNow, cancel);
        }
        catch (GuideException error)
        {
            download = _download with { Warnings = [new("RadioDNS", 0, error.Message)] };
        }

        lock (_work)
        {
            _download = download;
            Publish();
        }
    }

    private static string[] Excess(long count, string what) => count == 0 ? [] : [$"{count} {what}"];

    private static async Task RepeatAsync(Func<Task> step, CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(ProcessEvery);
        try
        {
            while (await timer.WaitForNextTickAsync(cancel).ConfigureAwait(false))
            {
                await step().ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // Being cancelled is how it ends.
        }
    }

    // The list runs from the ensemble heard longest ago, which makes room, to the latest.
    private SpiCarousel CarouselOf(uint ensemble)
    {
        SpiCarousel carousel = _carousels.Find(known => known.Ensemble == ensemble) ?? new(ensemble);
        _carousels.Remove(carousel);
        _carousels.Add(carousel);
        if (_carousels.Count > MostEnsembles)
        {
            _carousels.RemoveAt(0);
            _forgottenCarousels++;
        }

        return carousel;
    }

    private void Publish()
    {
        SpiDocument[] documents =
            [.. _added.Values, .. _carousels.SelectMany(carousel => carousel.Documents), .. _download.Documents];
        if (!documents.ToHashSet().SetEquals(_guide.Documents))
        {
            _guide = new(documents, language);
        }

        _assets = Enumerable.Reverse(_carousels).SelectMany(carousel => carousel.Assets)
            .DistinctBy(asset => asset.Header.Name).ToDictionary(asset => asset.Header.Name, asset => asset.Body);
        _status =
        [
            .. _carousels.Select(carousel => $"{carousel.Name}: {carousel.State}"),
            .. _carousels.SelectMany(carousel => carousel.Warnings).Concat(_download.Warnings).Take(20)
                .Select(warning => $"{warning}"),
        ];
    }
}
