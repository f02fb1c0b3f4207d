using System.Runtime.InteropServices;
using Receiver.IO.Files;

namespace Receiver.Maps.Roads.Extracts;

/// <summary>
/// Reads the roads of an OpenStreetMap extract. It goes through the file twice, first for the ways and then for their nodes, so
/// that buildings and all else cost no memory.
/// </summary>
internal sealed class ExtractReader
{
    /// <summary>A node counts once for each way that has it.</summary>
    public const int MostNodes = 32_000_000;

    private readonly string _path;
    private readonly List<long> _ids = [];
    private readonly List<(int Start, Road Road)> _ways = [];
    private readonly HashSet<Road> _roads = [];
    private readonly List<Settlement> _settlements = [];
    private readonly Dictionary<int, string> _junctionNames = [];
    private int[] _slotsById = [];
    private Node[] _nodes = [];

    // Nodes usually come in the order of their ids, so the next one is looked for here first.
    private int _nextById;

    private ExtractReader(string path) => _path = path;

    /// <exception cref="InputException">The file is refused; the message says why.</exception>
    public static RoadNetwork Load(string path, Action<string> warn)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return file.CanSeek
                ? Read(file, path, warn)
                : throw new InputException($"{path}: is read twice, so it must be a file and not a pipe");
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path, error);
        }
    }

    public static RoadNetwork Read(Stream stream, string path, Action<string> warn) =>
        new ExtractReader(path).Read(new PbfFile(stream, path), warn);

    private RoadNetwork Read(PbfFile file, Action<string> warn)
    {
        file.ReadBlocks(ReadWays);
        if (_ways.Count == 0)
        {
            throw new InputException($"{_path}: has no roads; it is cut off before its ways, or they were filtered out");
        }

        JoinWays();
        file.ReadBlocks(block => block.ReadNodes(node => ReadNode(node, block)));
        int missing = _nodes.Count(node => !node.IsKnown);
        if (missing == _nodes.Length)
        {
            throw new InputException($"{_path}: has ways, but none of their nodes");
        }

        if (missing > 0)
        {
            warn($"{_path}: roads are broken where the file lacks their nodes: {missing}");
        }

        return new RoadNetwork(_nodes, _ways, _settlements, _junctionNames);
    }

    private void ReadWays(PbfBlock block)
    {
        Func<string, string?> tag = block.Tag;
        block.ReadWays(ids =>
        {
            if (ids.Count > 1 && Road.Of(tag) is Road road)
            {
                AddWay(ids, road);
            }
        });
    }

    private void AddWay(List<long> ids, Road road)
    {
        if (_ids.Count + ids.Count > MostNodes)
        {
            throw new InputException(
                $"{_path}: its roads have more than {MostNodes / 1_000_000} million nodes; cut it down with 'osmium extract', "
                + "or keep only the main roads with 'osmium tags-filter'");
        }

        if (!_roads.TryGetValue(road, out Road? shared))
        {
            _roads.Add(shared = road);
        }

        _ways.Add((_ids.Count, shared));
        _ids.AddRange(ids);
    }

    // Sorting brings together the slots that are one node, wherever in their ways they lie.
    private void JoinWays()
    {
        _slotsById = [.. Enumerable.Range(0, _ids.Count)];
        CollectionsMarshal.AsSpan(_ids).Sort(_slotsById.AsSpan());
        _nodes = new Node[_ids.Count];
        for (int i = 0, first = 0; i < _ids.Count; i++)
        {
            bool isLast = i + 1 == _ids.Count || _ids[i + 1] != _ids[i];
            _nodes[_slotsById[i]] = new Node { North = Node.Unknown, Twin = _slotsById[isLast ? first : i + 1] };
            first = isLast ? i + 1 : first;
        }
    }

    private void ReadNode(OsmNode node, PbfBlock block)
    {
        string? name = block.HasTags ? block.Tag("name") : null;
        if (name != null && Settlement.RankOf(block.Tag("place")) is int rank)
        {
            _settlements.Add(new Settlement(name, rank, new Node { North = node.North, East = node.East }.Position));
        }

        for (_nextById = FirstFrom(node.Id); _nextById < _ids.Count && _ids[_nextById] == node.Id; _nextById++)
        {
            int slot = _slotsById[_nextById];
            (_nodes[slot].North, _nodes[slot].East) = (node.North, node.East);
            if (name != null && block.Tag("highway") == "motorway_junction")
            {
                _junctionNames[slot] = name;
            }
        }
    }

    /// <summary>The index of the first id that is not below this one.</summary>
    private int FirstFrom(long id)
    {
        if ((_nextById == 0 || _ids[_nextById - 1] < id) && (_nextById == _ids.Count || _ids[_nextById] >= id))
        {
            return _nextById;
        }

        int found = _ids.BinarySearch(id);
        while (found > 0 && _ids[found - 1] == id)
        {
            found--;
        }

        return found < 0 ? ~found : found;
    }
}
