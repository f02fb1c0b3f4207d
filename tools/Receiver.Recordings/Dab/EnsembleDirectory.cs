using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Checks the FIBs of a recording, and tells of each ensemble and data service that they describe.</summary>
internal sealed class EnsembleDirectory(Reading reading, DabCounters counters)
{
    private const int MostRemembered = 16;

    private readonly FigParser _parser = new();
    private readonly List<DataService> _services = [];
    private readonly HashSet<(uint SId, int SubChannel, int Address)> _announced = [];
    private readonly List<string> _earlierEnsembles = [];
    private Ensemble? _announcedEnsemble;
    private int _resolvedVersion = -1;
    private bool _hadTpeg;

    public List<DataService> Services => _services;

    /// <summary>A bit for each sub-channel that some known service component is in.</summary>
    public ulong SubChannelsInUse { get; private set; }

    public uint EnsembleId => Tables.Identity;

    /// <summary>The last time that the FIC has given.</summary>
    public DateTime? Time => Tables.Time;

    private FicTables Tables => _parser.Tables;

    /// <summary>False if the FIB is another ensemble's. Then call <see cref="BeginEnsemble"/>, and pass it again.</summary>
    public bool TryTake(byte[] data, int at)
    {
        if (Fib.IsIntact(data, at) && !_parser.TryParse(data, at))
        {
            return false;
        }

        Fib.Check(data, at, counters);
        return true;
    }

    public void BeginEnsemble()
    {
        _hadTpeg |= HasTpeg();
        if (_earlierEnsembles.Count < MostRemembered && Summary() is string summary && !_earlierEnsembles.Contains(summary))
        {
            _earlierEnsembles.Add(summary);
        }

        _parser.Clear();
        _announced.Clear();
        _announcedEnsemble = null;
    }

    /// <summary>Call before each frame's FIBs. If it is true, call <see cref="Reconfigure"/>.</summary>
    public bool IsReconfigurationDue(int framesLostBefore) => _parser.Reconfiguration.IsDue(framesLostBefore);

    public void Reconfigure() => _parser.Reconfiguration.ApplyTo(Tables);

    public bool HasFec(int subChannel) => Tables.HasFec(subChannel);

    public DataService? Find(int subChannel, int address)
    {
        int index = _services.FindIndex(
            service => (service.Transport, service.SubChannel, service.Address) == (Transport.Packets, subChannel, address));
        return index < 0 ? null : _services[index];
    }

    /// <summary>Whether it is known what all these sub-channels carry.</summary>
    public bool Explains(ulong subChannels, bool needsNames)
    {
        Resolve();
        return Tables.EId != null && (subChannels & ~SubChannelsInUse) == 0
            && (!needsNames || (Tables is { Label: not null, Ecc: not null } && _services.TrueForAll(IsComplete)));
    }

    /// <summary>Tells of services that have become fully known. Returns whether anything has changed.</summary>
    public bool Update()
    {
        bool changed = Resolve();
        if (changed)
        {
            AnnounceServices(evenIfIncomplete: false);
        }

        return changed;
    }

    /// <summary>Tells all that is known and has not been told.</summary>
    public void Announce()
    {
        Resolve();
        if (Tables.ToEnsemble() is Ensemble ensemble && ensemble != _announcedEnsemble)
        {
            _announcedEnsemble = ensemble;
            reading.Options.OnEnsemble?.Invoke(ensemble);
        }

        AnnounceServices(evenIfIncomplete: true);
        if (Tables.IsOverfull)
        {
            reading.Warn($"the FIC has more than {FixedMap.Capacity} components, labels or links; the others are left out");
        }
    }

    /// <summary><paramref name="unrecorded"/> ends the description if TPEG is signalled and none was found.</summary>
    public Contents Describe(string format, string name, string unrecorded)
    {
        string ensembles = string.Join("; ", _earlierEnsembles.Append(Summary() ?? "no ensemble information").Distinct());
        return new Contents($"{name}, {ensembles}", _hadTpeg || HasTpeg() ? unrecorded : "no TPEG") { Format = format };
    }

    private static bool IsComplete(DataService service) =>
        service is { Application: not null, SentLabel: not null, Kbps: not null };

    private bool HasTpeg() => _services.Exists(service => service.Application == UserApplication.Tpeg);

    private string? Summary()
    {
        string held = Wording.List(_services.OrderBy(service => service.SubChannel)
            .Select(service => service.ApplicationName + (service.Transport == Transport.XPad ? " in X-PAD" : "")).Distinct());
        return Tables.EId is int id
            ? $"ensemble {id:X4}: {(held == "" ? Wording.Count(Tables.AudioServices, "audio service") : held)}"
            : null;
    }

    private bool Resolve()
    {
        if (_resolvedVersion == Tables.Version)
        {
            return false;
        }

        _resolvedVersion = Tables.Version;
        SubChannelsInUse = Tables.ListServices(_services);
        return true;
    }

    private void AnnounceServices(bool evenIfIncomplete)
    {
        foreach (DataService service in _services)
        {
            if ((evenIfIncomplete || IsComplete(service)) && _announced.Count < FixedMap.Capacity
                && _announced.Add((service.SId, service.SubChannel, service.Address)))
            {
                reading.Options.Frames?.SubChannelKbps[service.SubChannel] = service.Kbps;
                reading.Options.OnDataService?.Invoke(service);
            }
        }
    }
}
