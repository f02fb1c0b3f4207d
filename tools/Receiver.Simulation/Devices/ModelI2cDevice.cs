using System.Device.I2c;

namespace Receiver.Simulation.Devices;

/// <summary>An <see cref="I2cDevice"/> with a chip model behind it. Like Linux's, it throws when nothing acknowledges.</summary>
internal sealed class ModelI2cDevice(II2cChip chip, int address) : I2cDevice
{
    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, address);

    public override void Read(Span<byte> buffer)
    {
        using var _ = AllocationMeter.Exclude();
        Check(chip.Read(address, buffer));
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        using var _ = AllocationMeter.Exclude();
        Check(chip.Write(address, buffer));
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }

    private static void Check(bool acknowledged)
    {
        if (!acknowledged)
        {
            throw new IOException("Error 121 performing I2C data transfer.");
        }
    }
}
