namespace Receiver.Simulation.Broadcast;

/// <summary>Walks a feed's data groups. A listener gets only those that start after it began to listen.</summary>
internal sealed class GroupCursor
{
    private long _loopStart;
    private int _index;

    public GroupCursor(Feed feed, long nowMs)
    {
        Feed = feed;
        long position = feed.PositionAt(nowMs);
        _loopStart = position - (position % Math.Max(1, feed.Bytes.Length));
        while (feed.Groups.Length > 0 && _loopStart + feed.Groups[_index].Start.Value < position)
        {
            Step();
        }
    }

    public Feed Feed { get; }

    public long NextArrivalMs => Feed.Groups.Length == 0 ? long.MaxValue : Feed.TimeOfMs(_loopStart + Feed.Groups[_index].End.Value);

    public byte[] Take()
    {
        byte[] data = Feed.Bytes[Feed.Groups[_index]];
        Step();
        return data;
    }

    private void Step()
    {
        _index = (_index + 1) % Feed.Groups.Length;
        _loopStart += _index == 0 ? Feed.Bytes.Length : 0;
    }
}
