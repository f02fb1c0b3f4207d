using Receiver.Core.Shell;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Tracing;

/// <summary>Shows an SPI device's traffic under <c>trace bus</c>.</summary>
public sealed class TracedSpiBus(SpiBus bus, string device, BusTrace trace) : SpiBus
{
    private const bool IsI2c = false;

    /// <inheritdoc/>
    public override int MaxTransferBytes => bus.MaxTransferBytes;

    /// <inheritdoc/>
    public override bool Write(byte[] data, int offset, int count)
    {
        trace.Note(device, IsI2c, BusAction.Write, data, offset, count);
        return trace.Check(device, IsI2c, bus.Write(data, offset, count));
    }

    /// <inheritdoc/>
    public override bool Exchange(byte[] data, int offset, int count)
    {
        trace.Note(device, IsI2c, BusAction.Send, data, offset, count);
        if (!trace.Check(device, IsI2c, bus.Exchange(data, offset, count)))
        {
            return false;
        }

        trace.Note(device, IsI2c, BusAction.Read, data, offset, count);
        return true;
    }
}

/// <summary>Shows an I2C device's traffic under <c>trace bus</c>.</summary>
public sealed class TracedI2cBus(I2cBus bus, string device, BusTrace trace) : I2cBus
{
    private const bool IsI2c = true;

    /// <inheritdoc/>
    public override int MaxTransferBytes => bus.MaxTransferBytes;

    /// <inheritdoc/>
    public override bool Write(byte[] data, int offset, int count)
    {
        trace.Note(device, IsI2c, BusAction.Write, data, offset, count);
        return trace.Check(device, IsI2c, bus.Write(data, offset, count));
    }

    /// <inheritdoc/>
    public override bool Read(byte[] data, int offset, int count)
    {
        if (!trace.Check(device, IsI2c, bus.Read(data, offset, count)))
        {
            return false;
        }

        trace.Note(device, IsI2c, BusAction.Read, data, offset, count);
        return true;
    }
}

/// <summary>Shows a pin's levels under <c>trace bus</c>.</summary>
public sealed class TracedOutputPin(OutputPin pin, string device, BusTrace trace) : OutputPin
{
    /// <inheritdoc/>
    public override void Write(bool high)
    {
        trace.NotePin(device, high);
        pin.Write(high);
    }
}
