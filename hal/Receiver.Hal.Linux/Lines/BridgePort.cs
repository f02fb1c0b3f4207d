using Receiver.Hal.Bridge;

namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// The bus bridge's serial port. It is opened again if it went away, as a pseudo-terminal does between two rig runs.
/// </summary>
internal sealed class BridgePort(Line line) : BridgeLine, IDisposable
{
    private const int WriteTimeoutMs = 200;

    private bool _isStalled;

    public override void Write(byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end && line.TryOpen();)
        {
            int written = line.Write(data.AsSpan(offset..end), _isStalled ? 0 : WriteTimeoutMs);
            _isStalled = written <= 0;
            offset = _isStalled ? end : offset + written;
        }
    }

    public override int Read(byte[] buffer, int offset, int count, int timeoutMs) =>
        Math.Max(0, line.Read(buffer.AsSpan(offset, count), timeoutMs));

    public void Dispose() => line.Dispose();
}
