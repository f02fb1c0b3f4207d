using Receiver.Hal.Bridge;

namespace Receiver.Rig.Bridge;

/// <summary>A bridge line whose other end answers at once, in this thread.</summary>
internal sealed class LoopbackLine(Func<byte[], byte[]> answer) : BridgeLine
{
    private readonly Queue<byte> _replies = [];

    public override void Write(byte[] data, int offset, int count) =>
        Array.ForEach(answer(data[offset..(offset + count)]), _replies.Enqueue);

    public override int Read(byte[] buffer, int offset, int count, int timeoutMs) => _replies.MoveTo(buffer.AsSpan(offset, count));
}
