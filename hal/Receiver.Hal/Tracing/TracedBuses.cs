using Receiver.Core.Shell;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Tracing;

/// <summary>Shows an SPI device's traffic under <c>trace bus</c>.</summary>
public sealed class TracedSpiBus(SpiBus bus, string device, BusTrace trace) : SpiBus
{
    private readonly TracedDevice _device = new(trace, device, isI2c: false);

    /// <inheritdoc/>
    public override int MaxTransferBytes => bus.MaxTransferBytes;

    /// <inheritdoc/>
    public override bool Write(byte[] data, int offset, int count)
    {
        _device.Note(BusAction.Write, data, offset, count);
        return _device.Check(bus.Write(data, offset, count));
    }

    /// <inheritdoc/>
    public override bool Exchange(byte[] data, int offset, int count)
    {
        _device.Note(BusAction.Send, data, offset, count);
        if (!_device.Check(bus.Exchange(data, offset, count)))
        {
            return false;
        }

        _device.Note(BusAction.Read, data, offset, count);
        return true;
    }
}

/// <summary>Shows an I2C device's traffic under <c>trace bus</c>.</summary>
public sealed class TracedI2cBus(I2cBus bus, string device, BusTrace trace) : I2cBus
{
    private readonly TracedDevice _device = new(trace, device, isI2c: true);

    /// <inheritdoc/>
    public override int MaxTransferBytes => bus.MaxTransferBytes;

    /// <inheritdoc/>
    public override bool Write(byte[] data, int offset, int count)
    {
        _device.Note(BusAction.Write, data, offset, count);
        return _device.Check(bus.Write(data, offset, count));
    }

    /// <inheritdoc/>
    public override bool Read(byte[] data, int offset, int count)
    {
        if (!_device.Check(bus.Read(data, offset, count)))
        {
            return false;
        }

        _device.Note(BusAction.Read, data, offset, count);
        return true;
    }
}

/// <summary>Shows a pin's levels under <c>trace bus</c>.</summary>
public sealed class TracedOutputPin(OutputPin pin, string device, BusTrace trace) : OutputPin
{
    private readonly TracedDevice _device = new(trace, device, isI2c: false);

    /// <inheritdoc/>
    public override void Write(bool high)
    {
        _device.Note(high ? BusAction.High : BusAction.Low);
        pin.Write(high);
    }
}
