namespace Receiver.Guide.Flo;

/// <summary>The titles of one service at one time: what is on, what comes next, and which stored ones may be opened.</summary>
internal sealed class ServiceSchedule
{
    private readonly FloService? _service;
    private readonly DateTimeOffset _time;
    private readonly bool _knowsDownloads;
    private readonly Dictionary<uint, DateTimeOffset> _arrivals = [];

    /// <summary>For each stored presentation, how many came after it.</summary>
    private readonly Dictionary<uint, int> _ages = [];

    /// <param name="service">Null if only its titles are known.</param>
    /// <param name="titles">In the order of their start.</param>
    /// <param name="windows">The contact windows of the service.</param>
    /// <param name="downloads">What the device has stored of the service, oldest first, if it says so.</param>
    /// <param name="time">The present.</param>
    public ServiceSchedule(
        FloService? service, FloTitle[] titles, IEnumerable<FloContactWindow> windows, IEnumerable<uint>? downloads,
        DateTimeOffset time)
    {
        (_service, Titles, _time, _knowsDownloads) = (service, titles, time, downloads != null);
        foreach (FloContactWindow window in windows.OrderBy(Completion))
        {
            foreach (FloPresentation presentation in window.Presentations)
            {
                _arrivals.TryAdd(presentation.Id, Completion(window));
            }
        }

        downloads ??= _arrivals.Where(arrival => arrival.Value <= time).OrderBy(arrival => arrival.Value)
            .Select(arrival => arrival.Key);
        foreach (uint id in downloads.Reverse())
        {
            _ages.TryAdd(id, _ages.Count);
        }

        if (service?.Type == FloServiceType.NonRealTime)
        {
            Now = [.. titles.Where(title => Access(title) is { } access ? access.Outcome != FloOutcome.No : IsRunning(title))];
            Next = titles.Except(Now).FirstOrDefault(title => title.Start > time
                || (title.PresentationId is { } id && _arrivals.GetValueOrDefault(id) > time && !_ages.ContainsKey(id)));
        }
        else
        {
            // A title without an end lasts until another starts.
            FloTitle? latest = titles.LastOrDefault(title => title.Start <= time);
            Now = [.. titles.Where(title => IsRunning(title) && (title.End != null || title == latest)).TakeLast(1)];
            Next = titles.FirstOrDefault(title => title.Start > time);
        }
    }

    public IReadOnlyList<FloTitle> Titles { get; }

    /// <summary>The title on air or, for a non real time service, every title that may be opened.</summary>
    public IReadOnlyList<FloTitle> Now { get; }

    public FloTitle? Next { get; }

    /// <summary>Whether a stored presentation may be opened now (table 3); null for any other title.</summary>
    public FloReason? Access(FloTitle title)
    {
        if (_service is not { Type: FloServiceType.NonRealTime, Subtype: <= FloService.SeveralPresentations and byte subtype })
        {
            return null;
        }

        if (subtype == FloService.WithinTitleOnly && !IsRunning(title))
        {
            return FloReason.No(FloRule.Presentation, _time < title.Start
                ? $"it may not be opened before {Wording.Time(title.Start)}"
                : $"it could be opened until {Wording.Time(title.End!.Value)}");
        }

        if (title.PresentationId is not { } id)
        {
            return null;
        }

        if (!_ages.TryGetValue(id, out int age))
        {
            return _arrivals.GetValueOrDefault(id) > _time
                ? FloReason.No(FloRule.Presentation, $"its download is due by {Wording.Time(_arrivals[id])}")
                : _knowsDownloads ? FloReason.No(FloRule.Presentation, "it has not been downloaded")
                : FloReason.Unknown(FloRule.Presentation, "no contact window that is known delivers it");
        }

        int? depth = subtype switch
        {
            FloService.WithinTitleOnly => null,
            FloService.LatestOnly => 1,
            _ => _service.MaximumCacheDepth,
        };
        return age >= depth
            ? FloReason.No(
                FloRule.Presentation, $"the service keeps only its latest {(depth == 1 ? "download" : $"{depth} downloads")}")
            : FloReason.Yes(FloRule.Presentation,
                _knowsDownloads ? "it has been downloaded" : $"it was sent by {Wording.Time(_arrivals[id])}");
    }

    /// <summary>When a device that listens from the start has the files (8.2.4.5).</summary>
    private static DateTimeOffset Completion(FloContactWindow window) =>
        window.Start + window.ContactDuration is { } done && done < window.End ? done : window.End;

    private bool IsRunning(FloTitle title) => title.Start <= _time && !(title.End <= _time);
}
