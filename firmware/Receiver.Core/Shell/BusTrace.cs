namespace Receiver.Core.Shell;

/// <summary>What happens on a bus or a pin. Those from <see cref="Read"/> on end a transfer with the chip's answer.</summary>
public enum BusAction
{
    /// <summary>A pin is set low.</summary>
    Low,

    /// <summary>A pin is set high.</summary>
    High,

    /// <summary>Bytes are about to be written.</summary>
    Write,

    /// <summary>Bytes are about to be sent in an SPI exchange, whose answer follows as <see cref="Read"/>.</summary>
    Send,

    /// <summary>Bytes have been read.</summary>
    Read,

    /// <summary>The transfer has failed.</summary>
    Failed,
}

/// <summary>Joins wrapped buses, which are made before the firmware, to its <c>trace bus</c> and <c>selftest</c>.</summary>
public sealed class BusTrace
{
    /// <summary>Null on a board without a console.</summary>
    internal BusObserver? Observer { get; set; }

    /// <summary>Shows and records one action. The traced buses and pins of <c>Receiver.Hal</c> call it.</summary>
    public void Note(string device, bool isI2c, BusAction action, byte[] data, int offset, int count) =>
        Observer?.Note(device, isI2c, action, data, offset, count);
}

/// <summary>The console's end of a <see cref="BusTrace"/>. Drivers know only the trace, so they run without a console.</summary>
internal abstract class BusObserver
{
    public abstract void Note(string device, bool isI2c, BusAction action, byte[] data, int offset, int count);
}
