using System.Numerics;

namespace Receiver.Recordings.Dab;

/// <summary>What the FIGs of one ensemble have said, in tables of bounded size. A repeated FIG allocates nothing.</summary>
internal sealed class FicTables
{
    public const int MostEntries = 256;

    /// <summary>Marks a component key as an SCId. Without it, the key is a sub-channel.</summary>
    public const int PacketKey = 0x1000;

    /// <summary>The SCIdS under which a service's own label is kept.</summary>
    public const int WholeService = -1;

    private readonly Dictionary<(uint SId, int Position), ServiceComponent> _components = [];
    private readonly Dictionary<int, PacketDescription> _packets = [];
    private readonly Dictionary<(uint SId, int Key), int> _numbers = [];
    private readonly Dictionary<(uint SId, int ScIdS), UserApplication> _applications = [];
    private readonly Dictionary<(uint SId, int ScIdS), string> _labels = [];
    private readonly int?[] _kbps = new int?[EtiFrame.MostStreams];
    private ulong _subChannels;
    private ulong _withFec;

    /// <summary>Changes whenever <see cref="ListServices"/> may.</summary>
    public int Version { get; private set; }

    public int? EId { get; set; }

    public int? Ecc { get; set; }

    public string? Label { get; set; }

    public DateTime? Time { get; set; }

    public int? LocalOffsetMinutes { get; set; }

    public FollowingTables Following { get; } = new();

    public int AudioServices => _components.Values.Count(component => component is { Mode: ServiceComponent.Audio, IsPrimary: true });

    public void Clear()
    {
        _components.Clear();
        _packets.Clear();
        _numbers.Clear();
        _applications.Clear();
        _labels.Clear();
        Following.Clear();
        Array.Clear(_kbps);
        (_subChannels, _withFec, EId, Ecc, Label, Time, LocalOffsetMinutes) = (0, 0, null, null, null, null, null);
        Version++;
    }

    public void SetComponent(uint sid, int position, ServiceComponent component) => Set(_components, (sid, position), component);

    public void SetPacketDescription(int scId, PacketDescription description) => Set(_packets, scId, description);

    public void SetNumber(uint sid, int key, int scIdS) => Set(_numbers, (sid, key), scIdS);

    public void SetApplication(uint sid, int scIdS, UserApplication application) => Set(_applications, (sid, scIdS), application);

    public bool WantsLabel(uint sid, int scIdS) => _labels.Count < MostEntries && !_labels.ContainsKey((sid, scIdS));

    public void SetLabel(uint sid, int scIdS, string label) => Set(_labels, (sid, scIdS), label);

    public void SetSubChannel(int id, int? kbps)
    {
        Version += _kbps[id] == kbps ? 0 : 1;
        _kbps[id] = kbps;
        _subChannels |= 1UL << id;
    }

    public void SetFec(int id, bool hasFec)
    {
        Version += HasFec(id) == hasFec ? 0 : 1;
        _withFec = hasFec ? _withFec | (1UL << id) : _withFec & ~(1UL << id);
    }

    public bool HasFec(int id) => (_withFec & (1UL << id)) != 0;

    public Ensemble? ToEnsemble() => EId is int id
        ? new Ensemble(id, Ecc, Label, Time, LocalOffsetMinutes, BitOperations.PopCount(_subChannels), AudioServices, Following.Snapshot())
        : null;

    /// <summary>Joins the tables (EN 300 401 6.3), and returns a bit for each sub-channel that a component is in.</summary>
    public ulong ListServices(List<DataService> services)
    {
        services.Clear();
        ulong inUse = 0;
        foreach (((uint sid, _), ServiceComponent component) in _components)
        {
            if (Join(sid, component) is DataService service)
            {
                inUse |= 1UL << service.SubChannel;
                if (service.Transport != Transport.XPad || service.Application is UserApplication.Tpeg or UserApplication.Spi)
                {
                    services.Add(service);
                }
            }
        }

        return inUse;
    }

    private DataService? Join(uint sid, ServiceComponent component)
    {
        bool isPacket = component.Mode == ServiceComponent.Packet;
        var packet = new PacketDescription(false, component.Detail >> 6, component.Detail & 0x3F, 0);
        if (isPacket && !_packets.TryGetValue(component.Detail, out packet))
        {
            return null;
        }

        int key = isPacket ? PacketKey | component.Detail : packet.SubChannel;
        int scIdS = _numbers.TryGetValue((sid, key), out int number) ? number : component.IsPrimary ? 0 : int.MaxValue;
        UserApplication? application = _applications.TryGetValue((sid, scIdS), out UserApplication found) ? found : null;
        Transport transport = isPacket ? Transport.Packets : component.Mode == ServiceComponent.Audio ? Transport.XPad : Transport.Stream;
        return new DataService(
            sid, transport, packet.SubChannel, packet.DataType, application, isPacket ? component.Detail : 0, packet.Address)
        {
            Label = _labels.GetValueOrDefault((sid, scIdS)) ?? _labels.GetValueOrDefault((sid, WholeService)),
            UsesDataGroups = packet.UsesDataGroups,
            HasFec = HasFec(packet.SubChannel),
            HasConditionalAccess = component.HasConditionalAccess,
            Kbps = _kbps[packet.SubChannel],
        };
    }

    private void Set<TKey, TValue>(Dictionary<TKey, TValue> table, TKey key, TValue value)
        where TKey : notnull
    {
        if (table.TryGetValue(key, out TValue? old) ? !EqualityComparer<TValue>.Default.Equals(old, value) : table.Count < MostEntries)
        {
            table[key] = value;
            Version++;
        }
    }
}

/// <summary>An entry of FIG 0/2. <paramref name="Mode"/> is the TMId, and <paramref name="Detail"/> the twelve bits after it.</summary>
internal readonly record struct ServiceComponent(int Mode, int Detail, bool IsPrimary, bool HasConditionalAccess)
{
    public const int Audio = 0;
    public const int Reserved = 2;
    public const int Packet = 3;
}

/// <summary>An entry of FIG 0/3.</summary>
internal readonly record struct PacketDescription(bool UsesDataGroups, int DataType, int SubChannel, int Address);
