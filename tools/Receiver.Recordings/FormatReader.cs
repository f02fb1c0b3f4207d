namespace Receiver.Recordings;

/// <summary>Reads one format. It is pushed bytes in pieces of any size, and passes on what they complete before it returns.</summary>
internal abstract class FormatReader
{
    public abstract void Write(byte[] data, int offset, int count);

    /// <summary>Passes on what is still held at the end of the recording.</summary>
    public abstract Contents Finish();
}
