using Receiver.Core.Shell;

namespace Receiver.Hal.Tracing;

/// <summary>Tells the trace what one named device does.</summary>
internal sealed class TracedDevice(BusTrace trace, string name, bool isI2c)
{
    private readonly byte[] _nothing = new byte[0];

    public void Note(BusAction action, byte[] data, int offset, int count) => trace.Note(name, isI2c, action, data, offset, count);

    public void Note(BusAction action) => Note(action, _nothing, 0, 0);

    /// <summary>Notes a transfer that failed, and passes the result on.</summary>
    public bool Check(bool transferred)
    {
        if (!transferred)
        {
            Note(BusAction.Failed);
        }

        return transferred;
    }
}
