using System.Xml.Linq;

namespace Receiver.Guide.Spi;

/// <summary>The programme groups of a guide, by their ids. Documents come oldest first.</summary>
internal sealed class ProgrammeGroupIndex
{
    private readonly OrderedDictionary<object, (SpiProgrammeGroup Group, SpiDocument Document)> _groups = [];
    private readonly Dictionary<(uint Ensemble, int? ShortId), object> _keysByShortId = [];
    private readonly Dictionary<XElement, uint> _ensembles = [];
    private readonly HashSet<SpiDocument> _superseded = [];

    public IEnumerable<SpiProgrammeGroup> Groups => _groups.Keys.Select(Get).OfType<SpiProgrammeGroup>();

    public void Add(SpiDocument document)
    {
        _ensembles[document.Element] = document.Ensemble;
        HashSet<SpiDocument> overlapped = [];
        foreach (SpiProgrammeGroup group in document.ProgrammeGroups)
        {
            object key =
                group.Id?.ToUpperInvariant() ?? (group.ShortId == null ? group : (object)(document.Ensemble, group.ShortId));
            if (_groups.TryGetValue(key, out (SpiProgrammeGroup, SpiDocument Document) old))
            {
                overlapped.Add(old.Document);
            }

            _groups[key] = (group, document);
            _keysByShortId[(document.Ensemble, group.ShortId)] = key;
        }

        // Linked documents may repeat a group that they share, and are all current.
        _superseded.UnionWith(
            overlapped.Where(older => !document.IsFetched && document.Ensemble == older.Ensemble && document.Succeeds(older)));
    }

    // 5.2.2: a short id is unique only within its source, so it counts only where one side has no CRID.
    public SpiProgrammeGroup? Find(SpiContent member, SpiMembership membership)
    {
        uint ensemble = _ensembles.GetValueOrDefault(member.Element.AncestorsAndSelf().Last());
        return Get(membership.Id?.ToUpperInvariant())
            ?? (membership.ShortId != null && Get(_keysByShortId.GetValueOrDefault((ensemble, membership.ShortId))) is { } group
                && (membership.Id == null || group.Id == null) ? group : null);
    }

    private SpiProgrammeGroup? Get(object? key) =>
        key != null && _groups.TryGetValue(key, out (SpiProgrammeGroup Group, SpiDocument Document) found)
        && !_superseded.Contains(found.Document) ? found.Group : null;
}
