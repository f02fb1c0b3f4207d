namespace Receiver.Core.Following;

/// <summary>The part of the <see cref="HeldComponents"/> that belongs to one <see cref="Reception"/>.</summary>
internal sealed class HeldShare(HeldComponents all)
{
    private readonly int _holder = all.AddHolder();
    private int _sid;

    // 0 while nothing is held, which saves looking.
    private long _addedAtMs;

    public HeldComponents All => all;

    /// <summary>Where its first frame starts; -1 if it has none.</summary>
    public int First => _addedAtMs == 0 ? -1 : all.First(_holder);

    public int Next(int frameAt) => all.Next(_holder, frameAt);

    /// <summary>Returns how many components were lost for want of room.</summary>
    public int Add(Component component, long nowMs)
    {
        _addedAtMs = nowMs;
        return all.Add(_holder, component);
    }

    public void Clear()
    {
        if (_addedAtMs != 0)
        {
            _addedAtMs = 0;
            all.Clear(_holder);
        }
    }

    /// <summary>The components from now on are this service's, so those of another go.</summary>
    public void BelongTo(int sid)
    {
        if (sid != _sid)
        {
            _sid = sid;
            Clear();
        }
    }

    /// <summary>What is older than a component that has been delivered would undo its news.</summary>
    public void DropIfBefore(long deliveredAtMs)
    {
        if (_addedAtMs < deliveredAtMs)
        {
            Clear();
        }
    }
}
