namespace Receiver.Core.Compression;

/// <summary>Reads an inflater's output whenever its buffer is full.</summary>
internal abstract class InflateSink
{
    /// <summary>Returns how many of the oldest bytes may be dropped to make room; 0 ends the inflation.</summary>
    public abstract int OnFull(byte[] output, int length);
}
