using System.Text;
using Receiver.Core.Text;

namespace Receiver.Maps.Roads.Extracts;

/// <summary>A node, with its coordinates in 1/10,000,000 degree.</summary>
internal readonly record struct OsmNode(long Id, int North, int East);

/// <summary>
/// The nodes and ways of one block of a PBF file. The numbers in the cases are those of the fields in its osmformat.proto.
/// </summary>
internal sealed class PbfBlock
{
    private const int NodeField = 1;
    private const int DenseNodesField = 2;
    private const int WayField = 3;
    private const long NanodegreesPerUnit = 100;
    private const long UnitsPerDegree = 10_000_000;

    private readonly List<ArraySegment<byte>> _strings = [];
    private readonly List<ArraySegment<byte>> _groups = [];
    private readonly string?[] _texts;
    private readonly List<long> _keys = [];
    private readonly List<long> _values = [];
    private readonly long _granularity = NanodegreesPerUnit;
    private readonly long _northOffset;
    private readonly long _eastOffset;

    public PbfBlock(ArraySegment<byte> content)
    {
        var fields = new ProtoFields(content);
        while (fields.Next())
        {
            switch (fields.Number)
            {
                case 1:
                    _strings.AddRange(Each(fields.Bytes(), 1));
                    break;
                case 2:
                    _groups.Add(fields.Bytes());
                    break;
                case 17:
                    _granularity = fields.Integer();
                    break;
                case 19:
                    _northOffset = fields.Integer();
                    break;
                case 20:
                    _eastOffset = fields.Integer();
                    break;
            }
        }

        _texts = new string?[_strings.Count];
    }

    /// <summary>Whether the node or way that is being read has any tag.</summary>
    public bool HasTags => _keys.Count > 0;

    /// <summary>A tag of the node or way that is being read, safe to print.</summary>
    public string? Tag(string key)
    {
        for (int i = 0; i < Math.Min(_keys.Count, _values.Count); i++)
        {
            if (TextAt(_keys[i]) == key)
            {
                return TextAt(_values[i]) is { Length: > 0 } value ? value : null;
            }
        }

        return null;
    }

    /// <summary>Gives each way as the ids of its nodes, in a list that is reused.</summary>
    public void ReadWays(Action<List<long>> read)
    {
        List<long> nodes = [];
        foreach (ArraySegment<byte> way in _groups.SelectMany(group => Each(group, WayField)))
        {
            nodes.Clear();
            ClearTags();
            var fields = new ProtoFields(way);
            while (fields.Next())
            {
                if (!TryReadTags(ref fields) && fields.Number == 8)
                {
                    fields.AddTo(nodes, isSigned: true);
                }
            }

            AddUp(nodes);
            read(nodes);
        }
    }

    public void ReadNodes(Action<OsmNode> read)
    {
        foreach (ArraySegment<byte> group in _groups)
        {
            // A group holds only one kind of thing.
            var fields = new ProtoFields(group);
            while (fields.Next() && fields.Number is NodeField or DenseNodesField)
            {
                if (fields.Number == NodeField)
                {
                    read(ReadNode(fields.Bytes()));
                }
                else
                {
                    ReadDenseNodes(fields.Bytes(), read);
                }
            }
        }
    }

    private static IEnumerable<ArraySegment<byte>> Each(ArraySegment<byte> message, int number)
    {
        var fields = new ProtoFields(message);
        while (fields.Next())
        {
            if (fields.Number == number)
            {
                yield return fields.Bytes();
            }
        }
    }

    // Each value is written as its difference from the one before.
    private static void AddUp(List<long> values)
    {
        for (int i = 1; i < values.Count; i++)
        {
            values[i] += values[i - 1];
        }
    }

    private OsmNode ReadNode(ArraySegment<byte> node)
    {
        (long id, long north, long east) = (0, 0, 0);
        ClearTags();
        var fields = new ProtoFields(node);
        while (fields.Next())
        {
            switch (fields.Number)
            {
                case 1:
                    id = fields.SignedInteger();
                    break;
                case 8:
                    north = fields.SignedInteger();
                    break;
                case 9:
                    east = fields.SignedInteger();
                    break;
                default:
                    TryReadTags(ref fields);
                    break;
            }
        }

        return NodeAt(id, north, east);
    }

    private void ReadDenseNodes(ArraySegment<byte> dense, Action<OsmNode> read)
    {
        List<long> ids = [], norths = [], easts = [], tags = [];
        var fields = new ProtoFields(dense);
        while (fields.Next())
        {
            if (fields.Number switch { 1 => ids, 8 => norths, 9 => easts, 10 => tags, _ => null } is List<long> values)
            {
                fields.AddTo(values, isSigned: values != tags);
            }
        }

        if (norths.Count != ids.Count || easts.Count != ids.Count)
        {
            throw new InvalidDataException("its nodes and their coordinates differ in number");
        }

        Array.ForEach([ids, norths, easts], AddUp);
        for (int i = 0, at = 0; i < ids.Count; i++, at++)
        {
            // Keys and values take turns, and a 0 ends those of one node.
            for (ClearTags(); at + 1 < tags.Count && tags[at] != 0; at += 2)
            {
                _keys.Add(tags[at]);
                _values.Add(tags[at + 1]);
            }

            read(NodeAt(ids[i], norths[i], easts[i]));
        }
    }

    private OsmNode NodeAt(long id, long north, long east)
    {
        int Units(long offset, long value, int mostDegrees) =>
            (offset + ((double)_granularity * value)) / NanodegreesPerUnit is double units
                && Math.Abs(units) <= mostDegrees * UnitsPerDegree
                ? (int)units
                : throw new InvalidDataException($"node {id} is not on the earth");
        return new OsmNode(id, Units(_northOffset, north, 90), Units(_eastOffset, east, 180));
    }

    private bool TryReadTags(ref ProtoFields fields)
    {
        if (fields.Number is not (2 or 3))
        {
            return false;
        }

        fields.AddTo(fields.Number == 2 ? _keys : _values, isSigned: false);
        return true;
    }

    private void ClearTags()
    {
        _keys.Clear();
        _values.Clear();
    }

    private string TextAt(long index) => index >= 0 && index < _texts.Length
        ? _texts[index] ??= TextDecoder.Printable(Encoding.UTF8.GetString(_strings[(int)index]))
        : throw new InvalidDataException("a tag refers to a text that is not there");
}
