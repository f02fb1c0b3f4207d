namespace Receiver.Hal.Buses;

/// <summary>
/// One device on an I2C bus. Each call runs from start to stop; false means no acknowledge, or that the host's bus failed.
/// </summary>
public abstract class I2cBus
{
    /// <summary>The longest transfer that the host can make.</summary>
    public abstract int MaxTransferBytes { get; }

    /// <summary>Sends the bytes to the device.</summary>
    public abstract bool Write(byte[] data, int offset, int count);

    /// <summary>Fills the bytes from the device.</summary>
    public abstract bool Read(byte[] data, int offset, int count);
}
