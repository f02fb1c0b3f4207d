using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Guide;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Darc;
using Receiver.Hal.Linux.Guide;
using Receiver.Hal.Linux.Internet;
using Receiver.Hal.Linux.Lines;
using Receiver.Hal.Si468x;
using Receiver.Hal.Tracing;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>The drivers of a board file, on its devices. All that is missing is named at once, in one InputException.</summary>
internal sealed class TunerSet : IDisposable
{
    private const int BridgeTimeoutMs = 5000;

    private readonly BoardFile _board;
    private readonly Wires _wires;
    private readonly Action _wake;
    private readonly Action<string> _warn;
    private readonly List<string> _troubles = [];

    /// <summary>Takes over <paramref name="wires"/>.</summary>
    public TunerSet(BoardFile board, Wires wires, Action wake, Action<string> warn)
    {
        (_board, _wires, _wake, _warn) = (board, wires, wake, warn);
        Bridge = board.Bridge == null ? null : Try(() => OpenBridge(board.Bridge));
        Guide = board.Guide == null ? null : OpenGuide(board.Guide);
        Tuner?[] tuners = [.. board.Tuners.Select(Create)];
        if (_troubles.Count > 0)
        {
            wires.Dispose();
            throw new InputException(string.Join('\n', _troubles.Distinct()));
        }

        Tuners = board.Internet ? [.. tuners!, wires.Own(new InternetTuner(new InternetOptions(), wake))] : [.. tuners!];
    }

    public Tuner[] Tuners { get; }

    public BusTrace Trace { get; } = new();

    public BusBridge? Bridge { get; }

    public GuideReceiver? Guide { get; }

    public static TunerSet Open(BoardFile board, Action wake, Action<string> warn) =>
        new(board, board.Ft232h == null ? new KernelWires(board.GpioChip) : new Ft232hWires(board.Ft232h), wake, warn);

    public void Dispose() => _wires.Dispose();

    private Tuner? Create(TunerWiring wiring, int index) => wiring switch
    {
        Si468xWiring si468x => Create(si468x),
        DarcWiring darc => Create(darc),
        BridgedWiring bridged when Bridge != null => Create(bridged, Bridge, index),
        _ => null,
    };

    private Si468xTuner? Create(Si468xWiring wiring)
    {
        (SpiBus? spi, I2cBus? i2c, OutputPin? reset, InterruptPin? interrupt) = OpenWires(wiring);
        Si468xImages? images = Try(() => _wires.Own(new Si468xImageFiles(_board.ImageFolder, wiring.Images, _warn)));
        return _troubles.Count > 0 ? null : CreateSi468x(spi, i2c, images!, wiring.Options, reset, interrupt);
    }

    private DarcTuner? Create(DarcWiring wiring)
    {
        (SpiBus? spi, I2cBus? i2c, OutputPin? reset, InterruptPin? interrupt) = OpenWires(wiring);
        OutputPin? chipEnable = Try(() => _wires.OpenOutput(wiring.ChipEnablePin, initiallyHigh: false));
        ImageFile?[] patch = Array.ConvertAll(wiring.PatchFiles, name => Try(() => _wires.Own(ImageFile.Open(_board.ImageFolder, name))));
        wiring.Options.Patch = patch.Length > 0 ? new PatchFiles(patch!) : null;
        return _troubles.Count > 0 ? null : CreateDarc(spi!, i2c!, chipEnable!, wiring.Options, reset, interrupt);
    }

    private Tuner Create(BridgedWiring wiring, BusBridge bridge, int index) => wiring.IsDarc
        ? CreateDarc(
            bridge.Spi(index, BridgeChip.DarcDecoder), bridge.I2c(index, BridgeChip.FmTuner), bridge.Pin(index, BridgeChip.DarcDecoder, 0),
            new DarcOptions(), bridge.Pin(index, BridgeChip.DarcDecoder, 1), bridge.Interrupt(index))
        : CreateSi468x(
            wiring.UsesI2c ? null : bridge.Spi(index, BridgeChip.Si468x), bridge.I2c(index, BridgeChip.Si468x), bridge.Images(index),
            new Si468xOptions(), bridge.Pin(index, BridgeChip.Si468x, 0), bridge.Interrupt(index));

    private Si468xTuner CreateSi468x(
        SpiBus? spi, I2cBus? i2c, Si468xImages images, Si468xOptions options, OutputPin? reset, InterruptPin? interrupt)
    {
        options.Reset = reset == null ? null : new TracedOutputPin(reset, "si468x-reset", Trace);
        options.Interrupt = interrupt;
        options.Guide = Guide == null ? null : new DataGroupForwarder(Guide.Write);
        return spi != null
            ? new Si468xTuner(new TracedSpiBus(spi, "si468x", Trace), images, options)
            : new Si468xTuner(new TracedI2cBus(i2c!, "si468x", Trace), images, options);
    }

    private DarcTuner CreateDarc(
        SpiBus spi, I2cBus i2c, OutputPin chipEnable, DarcOptions options, OutputPin? reset, InterruptPin? interrupt)
    {
        options.Reset = reset == null ? null : new TracedOutputPin(reset, "lc72717-reset", Trace);
        options.Interrupt = interrupt;
        return new DarcTuner(new TracedI2cBus(i2c, "tef668x", Trace), new TracedSpiBus(spi, "lc72717", Trace), chipEnable, options);
    }

    private (SpiBus?, I2cBus?, OutputPin?, InterruptPin?) OpenWires(TunerWiring wiring) => (
        wiring.Spi == null ? null : Try(() => _wires.OpenSpi(wiring.Spi)),
        wiring.I2c == null ? null : Try(() => _wires.OpenI2c(wiring.I2c)),
        wiring.ResetPin is int reset ? Try(() => _wires.OpenOutput(reset, initiallyHigh: true)) : null,
        wiring.InterruptPin is int interrupt ? Try(() => _wires.OpenInterrupt(interrupt, _wake)) : null);

    private GuideReceiver? OpenGuide(GuideSettings settings)
    {
        if (GuideWorker.IsLeftOut)
        {
            _warn("guide: this program was built without it. Build one with: boards/linux/build-deb ARCHITECTURE --with-guide");
            return null;
        }

        return _wires.Own(new GuideWorker(settings, _warn)).Guide;
    }

    private BusBridge OpenBridge(Port port)
    {
        var line = new Line(port.Path, port.Baud, FileAccess.ReadWrite);
        return line.TryOpen()
            ? new BusBridge(_wires.Own(new BridgePort(line)), BridgeTimeoutMs)
            : throw new InputException(DeviceKind.Serial.Explain("bus bridge", port.Path, line.Error));
    }

    private T? Try<T>(Func<T> open)
        where T : class
    {
        try
        {
            return open();
        }
        catch (InputException error)
        {
            _troubles.Add(error.Message);
            return null;
        }
    }

    private sealed class PatchFiles(ImageFile[] parts) : Tef668xPatch
    {
        public override int Length(Tef668xPatchPart part) => parts[(int)part].Length;

        public override bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count) =>
            parts[(int)part].Read(position, buffer.AsSpan(offset, count));
    }
}
