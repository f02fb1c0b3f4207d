namespace Receiver.Hal.Dab.Tuning;

/// <summary>Follows the FIC of the block that is tuned to, and chooses among its data services.</summary>
internal sealed class TunedEnsemble(DabCounters counters)
{
    private const int FramesToLoseLock = 20;

    // A FIC repeats its services about once a second. One that shares a sub-channel may come after all seem to be known.
    private const int FewestFramesToComplete = 42;
    private const int MostFramesToComplete = 250;

    private readonly FigParser _parser = new();
    private readonly List<DataService> _services = new(FixedMap.Capacity);
    private readonly FixedMap _rejected = new();
    private int _version = -1;
    private ulong _described;
    private long _goodFrames;
    private long _framesWithoutFib;

    public FicTables Tables => _parser.Tables;

    public bool IsLocked => Tables.EId != null && _framesWithoutFib < FramesToLoseLock;

    /// <summary>Whether no further service is to be expected.</summary>
    public bool IsComplete { get; private set; }

    public void Clear()
    {
        _parser.Clear();
        _rejected.Clear();
        (_goodFrames, IsComplete) = (0, false);
    }

    /// <summary>Returns false if the frame is of another ensemble than the one before.</summary>
    public bool TakeFic(byte[] data, int at, int length, int framesLostBefore)
    {
        if (_parser.Reconfiguration.IsDue(framesLostBefore))
        {
            _parser.Reconfiguration.ApplyTo(Tables);
            _rejected.Clear();
        }

        var frame = new EtiFrame(data, at);
        bool isSame = true;
        _framesWithoutFib++;
        int end = at + Math.Min(frame.HeaderLength + frame.FicLength, length);
        for (int fib = at + frame.HeaderLength; fib + Fib.Length <= end; fib += Fib.Length)
        {
            if (Fib.Check(data, fib, counters))
            {
                _framesWithoutFib = 0;
                while (!_parser.TryParse(data, fib))
                {
                    isSame = false;
                    Clear();
                }
            }
        }

        if (_version != Tables.Version)
        {
            (_version, _described) = (Tables.Version, Tables.ListServices(_services));
        }

        _goodFrames += _framesWithoutFib == 0 ? 1 : 0;
        IsComplete |= _goodFrames >= MostFramesToComplete || (_goodFrames >= FewestFramesToComplete && Describes(frame));
        return isSame;
    }

    /// <summary>The service as it is listed now, in its old place or a new one; null if it is gone.</summary>
    public DataService? Find(DataService service)
    {
        DataService? moved = null;
        foreach (DataService listed in _services)
        {
            if (listed.SId == service.SId && PlaceOf(listed) == PlaceOf(service))
            {
                return listed;
            }

            moved ??= listed.Continues(service) ? listed : null;
        }

        return moved;
    }

    public void Reject(DataService service) => _rejected.Set(PlaceOf(service));

    public void ForgetRejections() => _rejected.Clear();

    /// <summary>
    /// The TPEG service to open now, or null. One that is wanted by its SId is waited for, and one that only may be TPEG
    /// comes last.
    /// </summary>
    public DataService? ChooseTpeg(uint wantedSId)
    {
        DataService? best = null;
        int bestRank = 0;
        foreach (DataService service in _services)
        {
            int rank = !service.MayBeTpeg || !IsReadable(service) || _rejected.Find(PlaceOf(service)) != null ? 0
                : service.SId == wantedSId ? 3
                : service.Application == UserApplication.Tpeg && (wantedSId == 0 || IsComplete) ? 2
                : IsComplete ? 1
                : 0;
            if (rank > bestRank)
            {
                (best, bestRank) = (service, rank);
            }
        }

        return best;
    }

    public DataService? ChooseGuide()
    {
        foreach (DataService service in _services)
        {
            if (service is { Application: UserApplication.Spi, Transport: Transport.Packets } && IsReadable(service))
            {
                return service;
            }
        }

        return null;
    }

    private static bool IsReadable(DataService service) => service.Transport != Transport.XPad && !service.HasConditionalAccess;

    private static long PlaceOf(DataService service) => (service.SubChannel << 16) | service.Address;

    private bool Describes(EtiFrame frame)
    {
        for (int stream = 0; stream < frame.StreamCount; stream++)
        {
            if ((_described & (1UL << frame.SubChannel(stream))) == 0)
            {
                return false;
            }
        }

        foreach (DataService service in _services)
        {
            if (service.Application == null)
            {
                return false;
            }
        }

        return true;
    }
}
