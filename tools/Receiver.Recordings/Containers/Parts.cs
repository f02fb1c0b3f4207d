namespace Receiver.Recordings.Containers;

/// <summary>Sums up the contents of a container that has several. Once one has a known format, the others do not count.</summary>
internal sealed class Parts
{
    private const int MostNamed = 4;

    private readonly List<string> _descriptions = [];
    private Contents? _first;
    private long _skippedBytes;

    public long Count { get; private set; }

    public long Known { get; private set; }

    /// <summary>Null if there are no parts.</summary>
    public Contents? Sum =>
        _first == null ? null : _first with { Description = string.Join("; ", _descriptions), SkippedBytes = _skippedBytes };

    public void Add(Contents part)
    {
        Count++;
        if (part.Format != null && Known++ == 0)
        {
            _descriptions.Clear();
            (_first, _skippedBytes) = (null, 0);
        }

        if (part.Format == null && Known > 0)
        {
            return;
        }

        // A bearer's format is shown with its counts, and plain TPEG is not.
        if (_first == null || (_first.Format == Contents.Tpeg && part.Format != Contents.Tpeg))
        {
            _first = part;
        }

        _skippedBytes += part.SkippedBytes;
        if (_descriptions.Count < MostNamed && !_descriptions.Contains(part.Description))
        {
            _descriptions.Add(part.Description);
        }
    }

    /// <summary><paramref name="withoutParts"/> follows the container's name if it has none.</summary>
    public Contents Inside(string container, string withoutParts) =>
        Sum?.Inside(container) ?? new Contents($"{container} {withoutParts}");
}
