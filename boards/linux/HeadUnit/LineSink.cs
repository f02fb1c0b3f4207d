using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux.HeadUnit;

/// <summary>
/// Where the JSON writer puts its lines. Each write is queued whole or not at all, so the reader never sees half a line.
/// </summary>
internal sealed class LineSink(LineSender sender) : Stream
{
    private bool _refused;

    /// <summary>Until it is, all is thrown away.</summary>
    public bool IsConnected { get; set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Whether a write found no room since the last call.</summary>
    public bool TakeRefusal()
    {
        bool refused = _refused;
        _refused = false;
        return refused;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => _refused |= IsConnected && !buffer.IsEmpty && !sender.TrySend(buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
