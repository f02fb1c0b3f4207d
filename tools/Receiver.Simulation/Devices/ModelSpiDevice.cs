using System.Device.Spi;

namespace Receiver.Simulation.Devices;

/// <summary>An <see cref="SpiDevice"/> with a chip model behind it, and a host's limit on the length of a transfer.</summary>
internal sealed class ModelSpiDevice(ISpiChip chip, int maxTransferBytes = 4096) : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings { get; } =
        new(0, 0) { Mode = SpiMode.Mode0, ClockFrequency = 10_000_000 };

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, []);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        using var _ = AllocationMeter.Exclude();
        if (writeBuffer.Length > maxTransferBytes)
        {
            throw new IOException($"A transfer of {writeBuffer.Length} bytes is longer than the host's {maxTransferBytes}.");
        }

        chip.Transfer(writeBuffer, readBuffer);
    }
}
