using Receiver.Core;

namespace Receiver.Recordings.Dab;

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

    // A set's key is its hard flag, its ILS flag and its LSN.
    private readonly Dictionary<int, bool> _activeSets = [];
    private readonly HashSet<(int Set, int Bearer, uint Id)> _links = [];
    private readonly HashSet<(bool IsFm, int Id, int FrequencyKHz)> _frequencies = [];
    private readonly HashSet<(uint SId, int EId)> _otherEnsembles = [];
    private ServiceFollowing? _snapshot;

    public void Clear()
    {
        _activeSets.Clear();
        _links.Clear();
        _frequencies.Clear();
        _otherEnsembles.Clear();
        _snapshot = null;
    }

    /// <summary>The same object as long as nothing changes.</summary>
    public ServiceFollowing Snapshot() => _snapshot ??= new ServiceFollowing(
        ListSets(),
        [.. _frequencies.Select(entry => new Alternative(entry.IsFm, entry.Id, entry.FrequencyKHz))],
        [.. _otherEnsembles.Order().Select(entry => new OtherEnsemble(entry.SId, entry.EId))]);

    public void ReadLinkageSet(ByteReader reader, bool hasLongIds)
    {
        int head = reader.UInt16();
        int set = head & 0x3FFF;
        bool isActive = (head & 0x4000) != 0;
        if (!reader.Failed
            && (_activeSets.TryGetValue(set, out bool wasActive) ? wasActive != isActive : _activeSets.Count < FicTables.MostEntries))
        {
            (_activeSets[set], _snapshot) = (isActive, null);
        }

        int list = head >= 0x8000 ? reader.UInt8() : 0;
        for (int i = 0; i < (list & 0x0F); i++)
        {
            uint id = hasLongIds ? reader.UInt32() : (uint)((set & 0x1000) != 0 ? reader.UInt24() : reader.UInt16());
            Add(_links, (set, (list >> 5) & 3, id), reader);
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
            for (; head >> 4 == DabRange && left >= 3; left -= 3)
            {
                Add(_frequencies, (false, id, 16 * (reader.UInt24() & 0x7FFFF)), reader);
            }

            for (; head >> 4 == FmRange && left >= 1; left--)
            {
                Add(_frequencies, (true, id, 87500 + (100 * reader.UInt8())), reader);
            }

            reader.Take(left);
        }
    }

    public void ReadOtherEnsembles(ByteReader reader, uint sid)
    {
        for (int count = reader.UInt8() & 0x0F; count > 0; count--)
        {
            Add(_otherEnsembles, (sid, reader.UInt16()), reader);
        }
    }

    private LinkageSet[] ListSets()
    {
        ILookup<int, string> services = _links.ToLookup(
            link => link.Set, link => $"{link.Bearer switch { DabLink => "", FmLink => "FM ", _ => "DRM " }}{link.Id:X4}");
        return [.. _activeSets.OrderBy(set => set.Key & 0xFFF)
            .Select(set => new LinkageSet(set.Key & 0xFFF, set.Value, (set.Key & 0x2000) != 0, [.. services[set.Key]]))];
    }

    private void Add<T>(HashSet<T> table, T entry, ByteReader reader)
    {
        if (!reader.Failed && table.Count < FicTables.MostEntries && table.Add(entry))
        {
            _snapshot = null;
        }
    }
}
