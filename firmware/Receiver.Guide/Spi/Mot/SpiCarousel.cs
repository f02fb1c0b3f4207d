using Receiver.Core.Dab;
using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Spi.Mot;

/// <summary>A received object: an SPI document, or an asset such as a logo.</summary>
internal sealed record MotObject(MotHeader Header, byte[] Body, SpiDocument? Document, string? Failure);

/// <summary>Receives one SPI carousel in MOT directory mode (TS 102 818 clause 9), within fixed limits.</summary>
/// <param name="ensemble">ECC &lt;&lt; 16 | EId; 0 if unknown.</param>
internal sealed class SpiCarousel(uint ensemble)
{
    public const int MostObjectBytes = 8 << 20;
    public const int MostDocumentBytes = 2 << 20;
    public const int MostPendingBytes = 4 << 20;
    public const int LongestDirectoryBytes = 1 << 20;

    private const int BodyGroup = 4;
    private const int DirectoryGroup = 6;
    private const int CompressedDirectoryGroup = 7;
    private const int SpiContentType = 7;

    private readonly OrderedDictionary<(int GroupType, int TransportId), MotSegments> _pending = [];
    private readonly Dictionary<string, MotObject> _objects = [];
    private readonly DataGroup _group = new();
    private HashSet<string> _expired = [];
    private DateTimeOffset? _listedAt;
    private Dictionary<int, MotHeader>? _directory;
    private byte[] _directoryBytes = [];
    private string? _directoryFailure;
    private int _pendingBytes;
    private int _droppedObjects;
    private int _objectBytes;
    private int _documentBytes;

    public uint Ensemble => ensemble;

    public string Name => ensemble == 0 ? "SPI" : $"SPI of ensemble {BinaryValues.Ensemble(ensemble)}";

    /// <summary>Steps whenever the directory or an object changes.</summary>
    public int Changes { get; private set; }

    public int DamagedGroups { get; private set; }

    /// <summary>How many objects the directory lists; null until one has come.</summary>
    public int? Listed => _directory?.Count;

    /// <summary>How many of them have come.</summary>
    public int Received => _directory?.Values.Count(Has) ?? 0;

    public string State => Listed switch
    {
        null => "no MOT directory has been received",
        0 => "empty: its directory lists no objects",
        _ => $"{Received} of {Listed} objects received{(_expired.Count > 0 ? $", {_expired.Count} expired" : "")}",
    };

    public IEnumerable<SpiDocument> Documents => Current.Select(found => found.Document).OfType<SpiDocument>();

    public IEnumerable<MotObject> Assets => Current.Where(found => found.Document == null && found.Body.Length > 0);

    public IEnumerable<GuideWarning> Warnings => _objects.Values.Select(found => found.Failure).Append(_directoryFailure)
        .Append(_droppedObjects == 0
            ? null
            : $"{_droppedObjects} unfinished objects were dropped; {MostPendingBytes >> 20} MB may wait")
        .OfType<string>().Select(failure => new GuideWarning(Name, 0, failure));

    private IEnumerable<MotObject> Current => _objects.Values.Where(found => !_expired.Contains(found.Header.Name));

    /// <summary>
    /// Call it after adding what has come. Expired objects are held back, and return if a directory renews them.
    /// </summary>
    public void Expire(DateTimeOffset now)
    {
        _listedAt ??= now;
        HashSet<string> expired =
        [
            .. from found in _objects.Values
               let listed = _directory?.GetValueOrDefault(found.Header.TransportId)
               where (listed?.Digest == found.Header.Digest ? listed : found.Header).Expiry.HasPassed(now, _listedAt)
               select found.Header.Name,
        ];
        if (!expired.SetEquals(_expired))
        {
            _expired = expired;
            Changes++;
        }
    }

    /// <summary>Takes one whole data group, with its header and CRC.</summary>
    public void Add(byte[] group, int length)
    {
        MotSegment? segment = MotSegment.Read(_group, group, length);
        DamagedGroups += segment == null ? 1 : 0;
        if (segment?.GroupType is not (BodyGroup or DirectoryGroup or CompressedDirectoryGroup)
            || (segment.GroupType == BodyGroup && _directory?.GetValueOrDefault(segment.TransportId) is { } known && Has(known)))
        {
            return;
        }

        (int, int) key = (segment.GroupType, segment.TransportId);
        _pending.TryAdd(key, new());
        MotSegments segments = _pending[key];
        _pendingBytes -= segments.HeldBytes;
        segments.Add(segment);
        _pendingBytes += segments.HeldBytes;
        if (segment.GroupType == BodyGroup)
        {
            TryFinishBody(segment.TransportId);
        }
        else if (segments.IsComplete)
        {
            Forget(key);
            TakeDirectory(segments.Join());
            if (_directoryFailure == null)
            {
                _listedAt = null;
            }
        }

        // The oldest is most likely one that the carousel no longer sends.
        while (_pendingBytes > MostPendingBytes)
        {
            Forget(_pending.GetAt(0).Key);
            _droppedObjects++;
            Changes++;
        }
    }

    private bool Has(MotHeader header) => _objects.GetValueOrDefault(header.Name)?.Header.Digest == header.Digest
        && _objects[header.Name].Header.TransportId == header.TransportId;

    private void Forget((int GroupType, int TransportId) key) =>
        _pendingBytes -= _pending.Remove(key, out MotSegments? segments) ? segments.HeldBytes : 0;

    private void TakeDirectory(byte[] bytes)
    {
        if (bytes.AsSpan().SequenceEqual(_directoryBytes))
        {
            return;
        }

        Dictionary<int, MotHeader>? before = _directory;
        (_directoryBytes, _directoryFailure) = (bytes, null);
        try
        {
            _directory = MotDirectory.Read(bytes, LongestDirectoryBytes)
                .DistinctBy(header => header.Name).DistinctBy(header => header.TransportId)
                .ToDictionary(header => header.TransportId);
        }
        catch (InvalidDataException error)
        {
            _directoryFailure = $"a MOT directory is ignored: {error.Message}";
            return;
        }

        // A carousel may send its directory both plain and compressed.
        if (before?.Values.SequenceEqual(_directory.Values) == true)
        {
            return;
        }

        Changes++;
        foreach (MotHeader gone in before?.Values.Where(old => _directory.GetValueOrDefault(old.TransportId) != old) ?? [])
        {
            Forget((BodyGroup, gone.TransportId));
        }

        HashSet<string> kept =
            [.. _directory.Values.Where(header => header.PermitsOutdated || Has(header)).Select(header => header.Name)];
        _objects.Keys.Except(kept).ToList().ForEach(Remove);
        _directory.Keys.ToList().ForEach(TryFinishBody);
    }

    private void TryFinishBody(int transportId)
    {
        if (_directory?.GetValueOrDefault(transportId) is not MotHeader header || Has(header))
        {
            return;
        }

        if (header.BodyBytes is 0 or > MostPendingBytes / 2)
        {
            Keep(header, [],
                header.BodyBytes == 0 ? null : $"{header.Name}: larger than the limit of {MostPendingBytes >> 21} MB");
        }
        else if (_pending.GetValueOrDefault((BodyGroup, transportId)) is { IsComplete: true } segments)
        {
            Forget((BodyGroup, transportId));
            if (segments.Join() is var body && body.Length == header.BodyBytes)
            {
                Keep(header, body, null);
            }
        }
    }

    private void Keep(MotHeader header, byte[] body, string? failure)
    {
        MotObject? old = _objects.GetValueOrDefault(header.Name);
        MotObject kept;
        try
        {
            kept = failure != null ? throw new GuideException(failure) : Open(header, body, old);
        }
        catch (Exception error) when (error is GuideException or InvalidDataException)
        {
            // A version that cannot be used does not take away the one that could.
            kept = new(header, old?.Body ?? [], old?.Document,
                error is GuideException ? error.Message : $"{header.Name}: {error.Message}");
        }

        Remove(header.Name);
        _objects[header.Name] = kept;
        Count(kept, 1);
        Changes++;
    }

    private MotObject Open(MotHeader header, byte[] body, MotObject? old)
    {
        bool isDocument = header.ContentType == SpiContentType;
        if (header.IsCompressed || (isDocument && body is [0x1F, 0x8B, ..]))
        {
            body = MotDirectory.Gunzip(body, 0, MostDocumentBytes);
        }

        int growth = body.Length - (old?.Body.Length ?? 0);
        if (_objectBytes + growth > MostObjectBytes
            || (isDocument && _documentBytes + (old?.Document == null ? body.Length : growth) > MostDocumentBytes))
        {
            throw new GuideException(
                $"{header.Name}: no room; a carousel holds {MostObjectBytes >> 20} MB, "
                + $"{MostDocumentBytes >> 20} MB of documents");
        }

        SpiDocument? document = isDocument ? SpiDocument.Load(body, header.Name, ensemble) : null;
        document?.IsAdvanced |= header.IsAdvanced;
        if (document?.Schedules.Count > 0
            && BearerUri.TryParse(
                BinaryValues.Bearer(Convert.FromHexString(header.ScopeHex), ensemble) ?? "", out BearerUri? scope))
        {
            document.Scope = scope;
        }

        return new(header, body, document, null);
    }

    private void Remove(string name)
    {
        if (_objects.Remove(name, out MotObject? removed))
        {
            Count(removed, -1);
        }
    }

    private void Count(MotObject counted, int sign)
    {
        _objectBytes += sign * counted.Body.Length;
        _documentBytes += counted.Document == null ? 0 : sign * counted.Body.Length;
    }
}
