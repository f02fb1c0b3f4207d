namespace Receiver.Core.Boards;

/// <summary>A serial port that never waits. Both calls return how many bytes they moved, which may be none.</summary>
public abstract class SerialLine
{
    public abstract int Read(byte[] buffer, int offset, int count);

    public abstract int Write(byte[] data, int offset, int count);
}
