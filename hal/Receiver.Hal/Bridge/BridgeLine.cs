namespace Receiver.Hal.Bridge;

/// <summary>The serial line to the rig. It stands in for buses, so like them it waits.</summary>
public abstract class BridgeLine
{
    /// <summary>Sends all the bytes. If nobody takes them, it gives up and drops them.</summary>
    public abstract void Write(byte[] data, int offset, int count);

    /// <summary>Returns how many bytes it read as soon as there are any, or 0 after the timeout.</summary>
    public abstract int Read(byte[] buffer, int offset, int count, int timeoutMs);
}
