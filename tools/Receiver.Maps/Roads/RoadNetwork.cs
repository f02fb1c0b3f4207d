using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using Receiver.Maps.Placing;
using Position = Receiver.Messages.Content.Position;

namespace Receiver.Maps.Roads;

/// <summary>A node of a way. All ways lie one after the other in one array, and an index into it is called a slot.</summary>
internal struct Node
{
    public const int Unknown = int.MinValue;

    /// <summary>In 1/10,000,000 degree, or <see cref="Unknown"/> if the extract lacks the node.</summary>
    public int North;
    public int East;

    /// <summary>The next slot that is the same node, in a ring. It is the slot itself if no other way has the node.</summary>
    public int Twin;
    public int Way;

    /// <summary>Negative where the way ends.</summary>
    public float MetresToNext;

    public readonly bool IsKnown => North != Unknown;

    public readonly Position Position => new(North / 1e7, East / 1e7);
}

/// <summary>The straight piece of a way between two of its nodes, in one direction.</summary>
internal readonly record struct Step(int Id)
{
    public bool IsForward => (Id & 1) == 0;

    /// <summary>The lower of its two slots.</summary>
    public int Slot => Id >> 1;

    public int From => Slot + (Id & 1);

    public int To => Slot + 1 - (Id & 1);

    public Step Reverse => new(Id ^ 1);

    /// <summary>The step after it in the same way, which exists unless the way ends.</summary>
    public Step Onward => new(IsForward ? Id + 2 : Id - 2);

    public static Step Forward(int slot) => new(2 * slot);
}

/// <summary>The roads of an extract, with no object for a node or a step. It never changes, so any thread may use it.</summary>
internal sealed class RoadNetwork
{
    // The index holds short pieces of ways, since an entry for each step would take more memory than all the rest.
    private const int StepsInPiece = 16;

    private readonly Node[] _nodes;
    private readonly Road[] _roads;
    private readonly Dictionary<int, string> _junctionNames;
    private readonly HPRtree<int> _pieces = new();
    private readonly HPRtree<Settlement> _settlements = new();

    /// <param name="nodes">With their positions and twins.</param>
    /// <param name="ways">Each with its first slot, in the order of the slots.</param>
    /// <param name="settlements">The named places.</param>
    /// <param name="junctionNames">The names of motorway junctions, by slot.</param>
    public RoadNetwork(
        Node[] nodes, List<(int Start, Road Road)> ways, List<Settlement> settlements, Dictionary<int, string> junctionNames)
    {
        (_nodes, _roads, _junctionNames) = (nodes, [.. ways.Select(way => way.Road)], junctionNames);
        for (int way = 0; way < ways.Count; way++)
        {
            Measure(way, ways[way].Start, way + 1 < ways.Count ? ways[way + 1].Start : nodes.Length);
        }

        IndexPieces();
        Settlements = settlements;
        settlements.ForEach(place => _settlements.Insert(new Plane(place.Position).Around(0), place));
        _settlements.Build();
    }

    public IReadOnlyList<Settlement> Settlements { get; }

    public int SlotCount => _nodes.Length;

    public Position PositionOf(int slot) => _nodes[slot].Position;

    public double MetresOf(Step step) => _nodes[step.Slot].MetresToNext;

    public int WayOf(Step step) => _nodes[step.Slot].Way;

    public Road RoadOf(Step step) => _roads[WayOf(step)];

    public bool Exists(Step step) => step.Id >= 0 && _nodes[step.Slot].MetresToNext >= 0;

    public bool IsAllowed(Step step) => RoadOf(step).Traffic != (step.IsForward ? Traffic.Backward : Traffic.Forward);

    /// <summary>Whether there is nothing to do after the step but to go on along its way.</summary>
    public bool MustGoOn(Step step) => _nodes[step.To].Twin == step.To && Exists(step.Onward);

    /// <summary>Whether roads meet or end here, as opposed to one road merely going on.</summary>
    public bool IsJunction(int slot)
    {
        int count = 0;
        for (Exits exits = StepsFrom(slot); count <= 2 && exits.MoveNext();)
        {
            count++;
        }

        return count != 2;
    }

    public string? JunctionNameAt(int slot) => _junctionNames.GetValueOrDefault(slot);

    /// <summary>The steps of all ways that lead away from a node, also against their traffic.</summary>
    public Exits StepsFrom(int slot) => new(this, slot);

    /// <summary>Forward steps that include all that enter the box.</summary>
    public IEnumerable<Step> StepsIn(Envelope box)
    {
        foreach (int first in _pieces.Query(box))
        {
            for (int slot = first; slot < first + StepsInPiece && _nodes[slot].MetresToNext >= 0; slot++)
            {
                yield return Step.Forward(slot);
            }
        }
    }

    public IEnumerable<Settlement> SettlementsIn(Envelope box) => _settlements.Query(box);

    /// <summary>Each way, or each part of one that the extract has, as its first and last slot.</summary>
    public IEnumerable<(int First, int Last)> Ways()
    {
        for (int slot = 0, first = 0; slot < _nodes.Length; slot++)
        {
            if (_nodes[slot].MetresToNext < 0)
            {
                if (slot > first)
                {
                    yield return (first, slot);
                }

                first = slot + 1;
            }
        }
    }

    private void Measure(int way, int start, int end)
    {
        for (int slot = start; slot < end; slot++)
        {
            ref Node node = ref _nodes[slot];
            node.Way = way;
            node.MetresToNext = slot + 1 < end && node.IsKnown && _nodes[slot + 1].IsKnown
                ? new Plane(node.Position).Of(_nodes[slot + 1].Position).Length()
                : -1;
        }
    }

    private void IndexPieces()
    {
        foreach ((int first, int last) in Ways())
        {
            for (int start = first; start < last; start += StepsInPiece)
            {
                var box = new Envelope();
                for (int slot = start; slot <= Math.Min(last, start + StepsInPiece); slot++)
                {
                    Position position = PositionOf(slot);
                    box.ExpandToInclude(position.Longitude, position.Latitude);
                }

                _pieces.Insert(box, start);
            }
        }

        _pieces.Build();
    }

    /// <summary>Enumerates without allocating, since a search does so at every junction.</summary>
    internal struct Exits(RoadNetwork network, int start)
    {
        private int _slot = -1;
        private bool _isBackwardNext;

        public Step Current { get; private set; }

        public readonly Exits GetEnumerator() => this;

        public bool MoveNext()
        {
            do
            {
                if (_isBackwardNext)
                {
                    Current = Step.Forward(_slot - 1).Reverse;
                }
                else if (_slot >= 0 && network._nodes[_slot].Twin == start)
                {
                    return false;
                }
                else
                {
                    _slot = _slot < 0 ? start : network._nodes[_slot].Twin;
                    Current = Step.Forward(_slot);
                }

                _isBackwardNext = !_isBackwardNext;
            }
            while (!network.Exists(Current));
            return true;
        }
    }
}
