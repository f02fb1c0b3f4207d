namespace Receiver.Recordings;

/// <summary>Reads one format. It is pushed bytes in pieces of any size, and passes on what they complete at once.</summary>
internal abstract class FormatReader
{
    /// <summary>For a container to ask of an inner reader: whether a TPEG stream has been found in it.</summary>
    public virtual bool HasTpeg => false;

    public abstract void Write(byte[] data, int offset, int count);

    /// <summary>Passes on what is still held at the end of the input.</summary>
    public abstract Contents Finish();
}
