using Receiver.Core.SelfTesting;

namespace Receiver.Core.Shell;

/// <summary>What happens on a bus or a pin. Those from <see cref="Read"/> on end a transfer with the chip's answer.</summary>
internal enum BusAction
{
    Low,
    High,
    Write,
    Send,
    Read,
    Failed,
}

/// <summary>Joins wrapped buses, which are made before the firmware, to its <c>trace bus</c> and <c>selftest</c>.</summary>
public sealed class BusTrace
{
    private readonly byte[] _nothing = new byte[0];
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

    internal void Note(string device, bool isI2c, BusAction action, byte[] data, int offset, int count)
    {
        (isI2c ? _i2c : _spi)?.Note(action, data, offset, count);

        // On nanoFramework each use of a string literal allocates, so the name is fetched only to be shown.
        if (_events != null && _events.Level >= TraceLevel.Bus)
        {
            _events.Bus(device, NameOf(action), data, offset, count);
        }
    }

    internal void NotePin(string device, bool high) => Note(device, false, high ? BusAction.High : BusAction.Low, _nothing, 0, 0);

    /// <summary>Notes a transfer that failed, and passes the result on.</summary>
    internal bool Check(string device, bool isI2c, bool transferred)
    {
        if (!transferred)
        {
            Note(device, isI2c, BusAction.Failed, _nothing, 0, 0);
        }

        return transferred;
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
