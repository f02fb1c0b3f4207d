namespace Receiver.Boards.Linux.HeadUnit;

/// <summary>
/// A set of the store's slots. It is searched in a circle, so that a message that keeps changing starves no other.
/// </summary>
internal sealed class SlotSet(int slotCount)
{
    private readonly bool[] _members = new bool[slotCount];
    private int _next;

    public int Count { get; private set; }

    public void Add(int slot)
    {
        Count += _members[slot] ? 0 : 1;
        _members[slot] = true;
    }

    public void Remove(int slot)
    {
        Count -= _members[slot] ? 1 : 0;
        _members[slot] = false;
        if (slot == _next)
        {
            _next = (slot + 1) % _members.Length;
        }
    }

    /// <summary>The member whose turn it is, until it is removed. The set is not empty.</summary>
    public int Next()
    {
        int found = _members.AsSpan(_next).IndexOf(true);
        return _next = found >= 0 ? _next + found : _members.AsSpan().IndexOf(true);
    }
}
