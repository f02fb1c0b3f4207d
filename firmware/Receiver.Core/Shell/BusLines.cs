using Receiver.Core.SelfTesting;

namespace Receiver.Core.Shell;

/// <summary>Turns what happens on the buses into the lines of <c>trace bus</c> and of the self-test's record.</summary>
internal sealed class BusLines(ConsoleOutput output, EventLines events) : BusObserver
{
    private readonly TransferLog _spi = new(output, events, "spi");
    private readonly TransferLog _i2c = new(output, events, "i2c");

    /// <summary>Starts or ends the self-test's record.</summary>
    public void Record(bool on)
    {
        _spi.Record(on);
        _i2c.Record(on);
    }

    public override void Note(string device, bool isI2c, BusAction action, byte[] data, int offset, int count)
    {
        (isI2c ? _i2c : _spi).Note(action, data, offset, count);

        // On nanoFramework each use of a string literal allocates, so the name is fetched only to be shown.
        if (events.Level >= TraceLevel.Bus)
        {
            events.Bus(device, NameOf(action), data, offset, count);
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
