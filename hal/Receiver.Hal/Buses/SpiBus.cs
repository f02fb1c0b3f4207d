namespace Receiver.Hal.Buses;

/// <summary>
/// One device on an SPI bus, mode 0, highest bit first. Each call is one chip select; false means the host's bus failed.
/// </summary>
public abstract class SpiBus
{
    /// <summary>The longest transfer that the host can make.</summary>
    public abstract int MaxTransferBytes { get; }

    /// <summary>Sends the bytes and ignores those received.</summary>
    public abstract bool Write(byte[] data, int offset, int count);

    /// <summary>Sends the bytes and replaces them with those received.</summary>
    public abstract bool Exchange(byte[] data, int offset, int count);
}
