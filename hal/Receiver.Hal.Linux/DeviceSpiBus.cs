using System.Device.Spi;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Linux;

/// <summary>An <see cref="SpiBus"/> on a ready <see cref="SpiDevice"/>, which stays the caller's to dispose.</summary>
/// <param name="device">Set to mode 0.</param>
/// <param name="maxTransferBytes">4,096 is the default buffer of Linux's spidev.</param>
public sealed class DeviceSpiBus(SpiDevice device, int maxTransferBytes = 4096) : SpiBus
{
    private readonly byte[] _sent = new byte[maxTransferBytes];

    /// <inheritdoc/>
    public override int MaxTransferBytes => _sent.Length;

    /// <inheritdoc/>
    public override bool Write(byte[] data, int offset, int count)
    {
        try
        {
            device.Write(data.AsSpan(offset, count));
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <inheritdoc/>
    public override bool Exchange(byte[] data, int offset, int count)
    {
        try
        {
            data.AsSpan(offset, count).CopyTo(_sent);
            device.TransferFullDuplex(_sent.AsSpan(0, count), data.AsSpan(offset, count));
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
