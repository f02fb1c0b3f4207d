using System.Device.I2c;

namespace Receiver.Hal.Linux;

/// <summary>An <see cref="Buses.I2cBus"/> on a ready <see cref="I2cDevice"/>, which stays the caller's to dispose.</summary>
/// <param name="device">Set to the chip's address.</param>
/// <param name="maxTransferBytes">8,192 is the limit of Linux's i2c-dev.</param>
public sealed class DeviceI2cBus(I2cDevice device, int maxTransferBytes = 8192) : Buses.I2cBus
{
    /// <inheritdoc/>
    public override int MaxTransferBytes => maxTransferBytes;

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
    public override bool Read(byte[] data, int offset, int count)
    {
        try
        {
            device.Read(data.AsSpan(offset, count));
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
