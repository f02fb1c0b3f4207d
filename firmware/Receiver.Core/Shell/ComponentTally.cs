namespace Receiver.Core.Shell;

/// <summary>
/// What a board without a message store knows of messages: how many the last frame of each component announced.
/// </summary>
internal sealed class ComponentTally
{
    private const int Capacity = 16;

    private readonly int[] _sids = new int[Capacity];
    private readonly byte[] _scids = new byte[Capacity];
    private readonly int[] _applications = new int[Capacity];
    private readonly short[] _messageCounts = new short[Capacity];
    private int _next;

    public int Count { get; private set; }

    /// <summary>All components that were handed on, SNI included.</summary>
    public long Delivered { get; private set; }

    /// <summary>Times that a component lost its place to another, for want of room.</summary>
    public long Evicted { get; private set; }

    public int SidAt(int index) => _sids[index];

    public int ScidAt(int index) => _scids[index];

    public int ApplicationAt(int index) => _applications[index];

    public int MessageCountAt(int index) => _messageCounts[index];

    public void Note(Component component)
    {
        Delivered++;
        if (component.Scid == 0)
        {
            return;
        }

        int index = 0;
        while (index < Count && (_sids[index] != component.Sid || _scids[index] != component.Scid))
        {
            index++;
        }

        if (index == Count)
        {
            Evicted += Count == Capacity ? 1 : 0;
            index = _next;
            _next = (_next + 1) % Capacity;
            Count = Numbers.Min(Count + 1, Capacity);
        }

        _sids[index] = component.Sid;
        _scids[index] = (byte)component.Scid;
        _applications[index] = component.ApplicationId;
        _messageCounts[index] = (short)component.MessageCount;
    }
}
