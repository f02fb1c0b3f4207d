using Receiver.Core;
using Receiver.Hal.Bridge;

namespace Receiver.Rig.Bridge;

/// <summary>A bridge line whose other end answers at once, in this thread.</summary>
internal sealed class LoopbackLine(Func<byte[], byte[]> answer) : BridgeLine
{
    private readonly ByteQueue _replies = new(8 * BridgeProtocol.LongestTransfer);

    // As on a real line, what finds no room is lost, and the board sees a failed transfer.
    public override void Write(byte[] data, int offset, int count) => _replies.TryAdd(answer(data[offset..(offset + count)]));

    public override int Read(byte[] buffer, int offset, int count, int timeoutMs) =>
        _replies.MoveTo(buffer.AsSpan(offset, count));
}
