using Receiver.Core;

namespace Receiver.Hal.Dab;

/// <summary>A linkage set of FIG 0/6. Its services are as "D101", or "FM D101" for another bearer.</summary>
internal sealed record LinkageSet(int Number, bool IsActive, bool IsHard, string[] Services);

/// <summary>A frequency of FIG 0/21: of another ensemble, or of an FM programme.</summary>
internal readonly record struct Alternative(bool IsFm, int Id, int FrequencyKHz);

/// <summary>An entry of FIG 0/24: a service that another ensemble carries too.</summary>
internal readonly record struct OtherEnsemble(uint SId, int EId);

/// <summary>Where else the services of an ensemble are on air.</summary>
internal sealed record ServiceFollowing(LinkageSet[] LinkageSets, Alternative[] Frequencies, OtherEnsemble[] OtherEnsembles);

/// <summary>Collects all service following information that a recording has, EN 300 401 8.1.8, 8.1.10 and 8.1.15.</summary>
internal sealed class FollowingTables
{
    private const int DabLink = 0;
    private const int FmLink = 1;
    private const int DabRange = 0;
    private const int FmRange = 8;

    // The keys are packed as their writers below show. A set's key is its hard flag, its ILS flag and its LSN.
    private readonly FixedMap _activeSets = new();
    private readonly FixedMap _links = new();
    private readonly FixedMap _frequencies = new();
    private readonly FixedMap _otherEnsembles = new();
    private ServiceFollowing? _snapshot;

    /// <summary>Changes with every new entry.</summary>
    public int Version { get; private set; }

    public int FrequencyCount => _frequencies.Count;

    public bool IsOverfull =>
        _activeSets.IsOverfull || _links.IsOverfull || _frequencies.IsOverfull || _otherEnsembles.IsOverfull;

    public Alternative FrequencyAt(int index)
    {
        long key = _frequencies.Keys[index];
        return new Alternative(key >> 48 == FmRange, (ushort)(key >> 32), (int)key);
    }

    public bool Lists(OtherEnsemble entry) => _otherEnsembles.Find(Key(entry)) != null;

    public void Clear()
    {
        _activeSets.Clear();
        _links.Clear();
        _frequencies.Clear();
        _otherEnsembles.Clear();
        _snapshot = null;
    }

    /// <summary>Allocates, but gives the same object as long as nothing changes.</summary>
    public ServiceFollowing Snapshot() => _snapshot ??= new ServiceFollowing(
        ListSets(),
        [.. Enumerable.Range(0, FrequencyCount).Select(FrequencyAt)],
        [.. _otherEnsembles.Keys.ToArray().Order().Select(key => new OtherEnsemble((uint)(key >> 16), (ushort)key))]);

    public void ReadLinkageSet(ByteReader reader, bool hasLongIds)
    {
        int head = reader.UInt16();
        int set = head & 0x3FFF;
        Set(_activeSets, set, reader, (head >> 14) & 1);
        int list = head >= 0x8000 ? reader.UInt8() : 0;
        for (int i = 0; i < (list & 0x0F); i++)
        {
            uint id = hasLongIds ? reader.UInt32() : (uint)((set & 0x1000) != 0 ? reader.UInt24() : reader.UInt16());
            Set(_links, ((long)set << 34) | ((long)((list >> 5) & 3) << 32) | id, reader);
        }
    }

    public void ReadFrequencies(ByteReader reader)
    {
        int length = reader.UInt16() & 0x1F;
        for (int end = reader.Position + length; reader.Position < end && !reader.Failed;)
        {
            int id = reader.UInt16();
            int head = reader.UInt8();
            int left = head & 7;
            long key = ((long)(head >> 4) << 48) | ((long)id << 32);
            for (; head >> 4 == DabRange && left >= 3; left -= 3)
            {
                Set(_frequencies, key + (16 * (reader.UInt24() & 0x7FFFF)), reader);
            }

            for (; head >> 4 == FmRange && left >= 1; left--)
            {
                Set(_frequencies, key + 87500 + (100 * reader.UInt8()), reader);
            }

            reader.Take(left);
        }
    }

    public void ReadOtherEnsembles(ByteReader reader, uint sid)
    {
        for (int count = reader.UInt8() & 0x0F; count > 0; count--)
        {
            Set(_otherEnsembles, Key(new OtherEnsemble(sid, reader.UInt16())), reader);
        }
    }

    private static long Key(OtherEnsemble entry) => ((long)entry.SId << 16) | (uint)entry.EId;

    private LinkageSet[] ListSets()
    {
        ILookup<long, string> services = _links.Keys.ToArray().ToLookup(
            link => link >> 34,
            link => $"{((link >> 32) & 3) switch { DabLink => "", FmLink => "FM ", _ => "DRM " }}{(uint)link:X4}");
        return [.. _activeSets.Keys.ToArray().OrderBy(set => set & 0xFFF).Select(
            set => new LinkageSet((int)set & 0xFFF, _activeSets.Find(set) == 1, (set & 0x2000) != 0, [.. services[set]]))];
    }

    private void Set(FixedMap table, long key, ByteReader reader, int value = 0)
    {
        if (!reader.Failed && table.Set(key, value))
        {
            _snapshot = null;
            Version++;
        }
    }
}
