using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core.Shell;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Dab;
using Receiver.Hal.Tracing;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>
/// Opens what drivers need, on the board's own wires or on its bus bridge. What cannot be opened is null, and is noted in
/// <see cref="Troubles"/>. All that is opened is disposed with the wires.
/// </summary>
internal sealed class TunerParts(BoardFile board, Wires wires, Action wake, Action<string> warn)
{
    public BoardFile Board => board;

    /// <summary>Wakes the loop, from any thread.</summary>
    public Action Wake => wake;

    /// <summary>Writes a line to the journal, from any thread.</summary>
    public Action<string> Warn => warn;

    /// <summary>The place, in the board file, of the tuner that is being made.</summary>
    public int Index { get; set; }

    public BusBridge? Bridge { get; set; }

    /// <summary>Takes the service guide's data groups, if the board has a guide.</summary>
    public DataGroupListener? Guide { get; set; }

    public BusTrace Trace { get; } = new();

    /// <summary>What the chips add to the console. Of several commands with one name, the first counts.</summary>
    public List<ConsoleCommand> Commands { get; } = [];

    public List<string> Troubles { get; } = [];

    public bool IsAnyMissing => Troubles.Count > 0;

    public SpiBus? OpenSpi(SpiWiring? wiring, BridgeChip chip, string name)
    {
        SpiBus? bus = wiring == null ? Bridge?.Spi(Index, chip) : Try(() => wires.OpenSpi(wiring));
        return bus == null ? null : new TracedSpiBus(bus, name, Trace);
    }

    public I2cBus? OpenI2c(I2cWiring? wiring, BridgeChip chip, string name)
    {
        I2cBus? bus = wiring == null ? Bridge?.I2c(Index, chip) : Try(() => wires.OpenI2c(wiring));
        return bus == null ? null : new TracedI2cBus(bus, name, Trace);
    }

    public OutputPin? OpenOutput(int? pin, BridgeChip chip, int numberOnBridge, bool initiallyHigh) =>
        pin is int number ? OpenOutput(number, initiallyHigh) : Bridge?.Pin(Index, chip, numberOnBridge);

    public OutputPin? OpenOutput(int pin, bool initiallyHigh) => Try(() => wires.OpenOutput(pin, initiallyHigh));

    public InterruptPin? OpenInterrupt(int? pin) =>
        pin is int number ? Try(() => wires.OpenInterrupt(number, wake)) : Bridge?.Interrupt(Index);

    public OutputPin? Traced(OutputPin? pin, string name) => pin == null ? null : new TracedOutputPin(pin, name, Trace);

    /// <summary>For anything else, such as a file. <paramref name="open"/> may throw an InputException.</summary>
    public T? Open<T>(Func<T> open)
        where T : class, IDisposable => Try(() => wires.Own(open()));

    private T? Try<T>(Func<T> open)
        where T : class
    {
        try
        {
            return open();
        }
        catch (InputException error)
        {
            Troubles.Add(error.Message);
            return null;
        }
    }
}
