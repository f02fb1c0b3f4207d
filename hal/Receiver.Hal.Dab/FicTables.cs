using System.Numerics;

namespace Receiver.Hal.Dab;

/// <summary>What the FIGs of one ensemble have said, in fixed memory.</summary>
internal sealed class FicTables
{
    /// <summary>Marks a component key as an SCId. Without it, the key is a sub-channel.</summary>
    public const int PacketKey = 0x1000;

    /// <summary>The SCIdS under which a service's own label is kept.</summary>
    public const int WholeService = 16;

    private const int UnknownNumber = 17;

    private readonly FixedMap _components = new();
    private readonly FixedMap _packets = new();
    private readonly FixedMap _numbers = new();
    private readonly FixedMap _applications = new();
    private readonly FixedMap _labelIndexes = new();
    private readonly Label[] _labels = new Label[FixedMap.Capacity];
    private readonly int?[] _kbps = new int?[EtiFrame.MostStreams];
    private ulong _subChannels;
    private ulong _withFec;

    /// <summary>Changes whenever <see cref="ListServices"/> may.</summary>
    public int Version { get; private set; }

    public int? EId { get; set; }

    public int? Ecc { get; set; }

    /// <summary>ECC &lt;&lt; 16 | EId. A part that is unknown is 0.</summary>
    public uint Identity => (uint)(((Ecc ?? 0) << 16) | (EId ?? 0));

    public Label? Label { get; set; }

    public DateTime? FirstTime { get; private set; }

    public DateTime? Time { get; private set; }

    public int? LocalOffsetMinutes { get; set; }

    public FollowingTables Following { get; } = new();

    /// <summary>Whether anything was left out for lack of room.</summary>
    public bool IsOverfull => _components.IsOverfull || _packets.IsOverfull || _numbers.IsOverfull || _applications.IsOverfull
        || _labelIndexes.IsOverfull || Following.IsOverfull;

    public int AudioServices
    {
        get
        {
            int count = 0;
            foreach (int entry in _components.Values)
            {
                count += new ServiceComponent(entry) is { Mode: ServiceComponent.Audio, IsPrimary: true } ? 1 : 0;
            }

            return count;
        }
    }

    public void Clear()
    {
        _components.Clear();
        _packets.Clear();
        _numbers.Clear();
        _applications.Clear();
        _labelIndexes.Clear();
        Following.Clear();
        Array.Clear(_kbps);
        (_subChannels, _withFec) = (0, 0);
        (EId, Ecc, Label, FirstTime, Time, LocalOffsetMinutes) = (null, null, null, null, null, null);
        Version++;
    }

    /// <summary>
    /// Takes over what the next configuration says. If that <paramref name="isWhole"/>, the services and sub-channels that it
    /// lacks are gone. It need not list them at all where they stay as they are.
    /// </summary>
    public void Reconfigure(FicTables next, bool isWhole)
    {
        if (isWhole && next._components.Count > 0)
        {
            _components.Clear();
        }

        if (isWhole && next._subChannels != 0)
        {
            (_subChannels, _withFec) = (0, 0);
        }

        _components.SetAll(next._components);
        _packets.SetAll(next._packets);
        _numbers.SetAll(next._numbers);
        _applications.SetAll(next._applications);
        for (int id = 0; id < _kbps.Length; id++)
        {
            _kbps[id] = next._kbps[id] ?? _kbps[id];
        }

        _subChannels |= next._subChannels;
        _withFec |= next._withFec;
        Version++;
    }

    public void SetTime(DateTime time) => (FirstTime, Time) = (FirstTime ?? time, time);

    public void SetComponent(uint sid, int position, ServiceComponent component) =>
        Set(_components, Key(sid, position), component.Bits);

    public void SetPacketDescription(int scId, PacketDescription description) => Set(_packets, scId, description.Bits);

    public void SetNumber(uint sid, int key, int scIdS) => Set(_numbers, Key(sid, key), scIdS);

    public void SetApplication(uint sid, int scIdS, UserApplication application) =>
        Set(_applications, Key(sid, scIdS), (int)application);

    /// <summary>The first label stays.</summary>
    public void SetLabel(uint sid, int scIdS, Label label)
    {
        int index = _labelIndexes.Count;
        if (FindLabel(sid, scIdS) == null && _labelIndexes.Set(Key(sid, scIdS), index))
        {
            _labels[index] = label;
            Version++;
        }
    }

    public void SetSubChannel(int id, int? kbps)
    {
        Version += _kbps[id] == kbps ? 0 : 1;
        _kbps[id] = kbps;
        _subChannels |= 1UL << id;
    }

    public void SetFec(int id, bool hasFec)
    {
        if (HasFec(id) != hasFec)
        {
            _withFec ^= 1UL << id;
            Version++;
        }
    }

    public bool HasFec(int id) => (_withFec & (1UL << id)) != 0;

    /// <summary>Allocates.</summary>
    public Ensemble? ToEnsemble() => EId is int id
        ? new Ensemble(
            id, Ecc, Label?.ToString(), FirstTime, LocalOffsetMinutes, BitOperations.PopCount(_subChannels), AudioServices,
            Following.Snapshot())
        : null;

    /// <summary>
    /// Joins the tables (EN 300 401 6.3) into at most <see cref="FixedMap.Capacity"/> services, and returns a bit for each
    /// sub-channel that a component is in.
    /// </summary>
    public ulong ListServices(List<DataService> services)
    {
        services.Clear();
        ulong inUse = 0;
        for (int i = 0; i < _components.Count; i++)
        {
            if (Join((uint)(_components.Keys[i] >> 16), new ServiceComponent(_components.Values[i])) is DataService service)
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

    private static long Key(uint sid, int part) => ((long)sid << 16) | (uint)part;

    private Label? FindLabel(uint sid, int scIdS) => _labelIndexes.Find(Key(sid, scIdS)) is int index ? _labels[index] : null;

    private DataService? Join(uint sid, ServiceComponent component)
    {
        DataService service;
        if (component.Mode != ServiceComponent.Packet)
        {
            Transport transport = component.Mode == ServiceComponent.Audio ? Transport.XPad : Transport.Stream;
            service = new DataService(sid, transport, component.Detail & 0x3F, component.Detail >> 6, null);
        }
        else if (_packets.Find(component.Detail) is int bits)
        {
            var packet = new PacketDescription(bits);
            service = new(sid, Transport.Packets, packet.SubChannel, packet.DataType, null, component.Detail, packet.Address)
            {
                UsesDataGroups = packet.UsesDataGroups,
            };
        }
        else
        {
            return null;
        }

        int key = service.Transport == Transport.Packets ? PacketKey | service.ScId : service.SubChannel;
        int scIdS = _numbers.Find(Key(sid, key)) ?? (component.IsPrimary ? 0 : UnknownNumber);
        return service with
        {
            Application = (UserApplication?)_applications.Find(Key(sid, scIdS)),
            SentLabel = FindLabel(sid, scIdS) ?? FindLabel(sid, WholeService),
            HasFec = HasFec(service.SubChannel),
            HasConditionalAccess = component.HasConditionalAccess,
            Kbps = _kbps[service.SubChannel],
        };
    }

    private void Set(FixedMap table, long key, int value) => Version += table.Set(key, value) ? 1 : 0;
}

/// <summary>The 16 bits of an entry of FIG 0/2.</summary>
internal readonly record struct ServiceComponent(int Bits)
{
    public const int Audio = 0;
    public const int Reserved = 2;
    public const int Packet = 3;

    /// <summary>The TMId.</summary>
    public int Mode => Bits >> 14;

    /// <summary>The SCId in packet mode; otherwise the type and the sub-channel.</summary>
    public int Detail => (Bits >> 2) & 0xFFF;

    public bool IsPrimary => (Bits & 2) != 0;

    public bool HasConditionalAccess => (Bits & 1) != 0;
}

/// <summary>The 24 bits of an entry of FIG 0/3 from its DG flag to its address.</summary>
internal readonly record struct PacketDescription(int Bits)
{
    public bool UsesDataGroups => Bits >> 23 == 0;

    public int DataType => (Bits >> 16) & 0x3F;

    public int SubChannel => (Bits >> 10) & 0x3F;

    public int Address => Bits & 0x3FF;
}
