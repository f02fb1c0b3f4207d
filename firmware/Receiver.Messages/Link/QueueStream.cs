using Receiver.Core.Boards;

namespace Receiver.Messages.Link;

/// <summary>Where the JSON writer puts its lines. What finds no room makes the queue overflow, and its owner takes it back.</summary>
internal sealed class QueueStream : Stream
{
    /// <summary>Until there is one, all is thrown away.</summary>
    public SendQueue? Queue { get; set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Queue?.Bytes.TryAdd(buffer) == false)
        {
            Queue.Overflowed = true;
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
