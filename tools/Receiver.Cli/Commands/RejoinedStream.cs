namespace Receiver.Cli.Commands;

/// <summary>Reads the bytes that were taken from a stream to see what it is, and then the rest of it.</summary>
internal sealed class RejoinedStream(byte[] head, Stream rest) : MemoryStream(head, writable: false)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, count) is > 0 and int read ? read : rest.Read(buffer, offset, count);
}
