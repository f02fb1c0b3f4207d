using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Guide;
using Receiver.Hal.Bridge;
using Receiver.Hal.Linux.Guide;
using Receiver.Hal.Linux.Internet;
using Receiver.Hal.Linux.Lines;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>The drivers of a board file, on its devices. All that is missing is named at once, in one InputException.</summary>
internal sealed class TunerSet : IDisposable
{
    private const int BridgeTimeoutMs = 5000;

    private readonly Wires _wires;
    private readonly TunerParts _parts;

    /// <summary>Takes over <paramref name="wires"/>.</summary>
    public TunerSet(BoardFile board, Wires wires, Action wake, Action<string> warn)
    {
        _wires = wires;
        _parts = new TunerParts(board, wires, wake, warn);
        if (board.Bridge is Port port && _parts.Open(() => OpenBridgePort(port)) is BridgePort line)
        {
            _parts.Bridge = new BusBridge(line, BridgeTimeoutMs);
        }

        Guide = board.Guide == null ? null : OpenGuide(board.Guide);
        _parts.Guide = Guide == null ? null : new DataGroupForwarder(Guide.Write);
        var tuners = new Tuner?[board.Tuners.Count];
        for (; _parts.Index < tuners.Length; _parts.Index++)
        {
            tuners[_parts.Index] = board.Tuners[_parts.Index].Create(_parts);
        }

        if (_parts.IsAnyMissing)
        {
            wires.Dispose();
            throw new InputException(string.Join('\n', _parts.Troubles.Distinct()));
        }

        Tuners = board.Internet ? [.. tuners!, wires.Own(new InternetTuner(new InternetOptions(), wake))] : [.. tuners!];
    }

    public Tuner[] Tuners { get; }

    public BusTrace Trace => _parts.Trace;

    public ConsoleCommand[] Commands => [.. _parts.Commands.DistinctBy(command => command.Name)];

    public BusBridge? Bridge => _parts.Bridge;

    public GuideReceiver? Guide { get; }

    public static TunerSet Open(BoardFile board, Action wake, Action<string> warn) =>
        new(board, board.Ft232h == null ? new KernelWires(board.GpioChip) : new Ft232hWires(board.Ft232h), wake, warn);

    public void Dispose() => _wires.Dispose();

    private static BridgePort OpenBridgePort(Port port)
    {
        var line = new Line(port.Path, port.Baud, FileAccess.ReadWrite);
        return line.TryOpen()
            ? new BridgePort(line)
            : throw new InputException(DeviceKind.Serial.Explain("bus bridge", port.Path, line.Error));
    }

    private GuideReceiver? OpenGuide(GuideSettings settings)
    {
        if (GuideWorker.IsLeftOut)
        {
            _parts.Warn(
                "guide: this program was built without it. Build one with: boards/linux/build-deb ARCHITECTURE --with-guide");
            return null;
        }

        return _wires.Own(new GuideWorker(settings, _parts.Warn)).Guide;
    }
}
