namespace Receiver.Core.Boards;

/// <summary>A serial port that never waits. Both calls return how many bytes they moved, which may be none.</summary>
public abstract class SerialLine
{
    /// <summary>
    /// How long the firmware may wait before it offers more to a line that is full: somewhat less than the line takes to send
    /// what it holds. The longer that is, the less often the loop wakes.
    /// </summary>
    public virtual int RefillMs => 1;

    /// <summary>
    /// Goes up each time that the port is opened again or gets another reader, where it can tell. A session with the head unit
    /// then ends.
    /// </summary>
    public virtual int Connections => 0;

    /// <summary>Takes bytes that have arrived.</summary>
    public abstract int Read(byte[] buffer, int offset, int count);

    /// <summary>Queues as many of the bytes as there is room for.</summary>
    public abstract int Write(byte[] data, int offset, int count);

    /// <summary>Drops what has been written and not yet sent. A line with a short queue may ignore it.</summary>
    public virtual void DiscardOutput()
    {
    }
}
