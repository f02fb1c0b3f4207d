using Receiver.Core.SelfTesting;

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
    private EventLines? _events;
    private TransferLog? _spi;
    private TransferLog? _i2c;

    internal void Attach(ConsoleOutput output, EventLines events)
    {
        _events = events;
        _spi = new TransferLog(output, events, "spi");
        _i2c = new TransferLog(output, events, "i2c");
    }

    /// <summary>Starts or ends the self-test's record.</summary>
    internal void Record(bool on)
    {
        _spi?.Record(on);
        _i2c?.Record(on);
    }

    /// <summary>Shows and records one action. The traced buses and pins of <c>Receiver.Hal</c> call it.</summary>
    public void Note(string device, bool isI2c, BusAction action, byte[] data, int offset, int count)
    {
        (isI2c ? _i2c : _spi)?.Note(action, data, offset, count);

        // On nanoFramework each use of a string literal allocates, so the name is fetched only to be shown.
        if (_events != null && _events.Level >= TraceLevel.Bus)
        {
            _events.Bus(device, NameOf(action), data, offset, count);
        }
    }

    private static string NameOf(BusAction action) => action switch
    {
        BusAction.Low => "low",
        BusAction.High => "high",
        BusAction.Write => "write",
        BusAction.Send => "send",
        BusAction.Failed => "failed",
        _ => "read",
    };
}
