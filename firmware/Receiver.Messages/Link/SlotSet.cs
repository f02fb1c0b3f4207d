namespace Receiver.Messages.Link;

/// <summary>
/// A set of the store's slots. It is searched in a circle, so that a message that keeps changing starves no other.
/// </summary>
internal sealed class SlotSet(int slotCount)
{
    public const int None = -1;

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
    }

    /// <summary>The member whose turn it is. The set is not empty.</summary>
    public int Next()
    {
        int found = _members.AsSpan(_next).IndexOf(true);
        int slot = found >= 0 ? _next + found : _members.AsSpan().IndexOf(true);
        _next = slot + 1;
        return slot;
    }

    /// <summary>The next member above a slot, or <see cref="None"/>.</summary>
    public int After(int slot) => _members.AsSpan(slot + 1).IndexOf(true) is >= 0 and int found ? slot + 1 + found : None;
}
