namespace Receiver.Simulation.Devices;

/// <summary>A chip model as SPI sees it.</summary>
internal interface ISpiChip
{
    /// <summary>One chip select. <paramref name="received"/> is empty for a plain write.</summary>
    void Transfer(ReadOnlySpan<byte> sent, Span<byte> received);
}

/// <summary>A chip model as I2C sees it. False is a missing acknowledge.</summary>
internal interface II2cChip
{
    bool Write(int address, ReadOnlySpan<byte> data);

    bool Read(int address, Span<byte> data);
}
