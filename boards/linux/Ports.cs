using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Boards.Linux.HeadUnit;
using Receiver.Boards.Linux.Position;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux;

/// <summary>
/// The console, the head unit and the satellite receiver. Any of them may be plugged in later: reception does not wait.
/// </summary>
internal sealed class Ports : IDisposable
{
    private const int ConsoleQueueBytes = 4096;
    private const int DrainMs = 2000;

    private readonly List<LineWorker> _workers = [];
    private readonly Action _wake;
    private readonly Action<string> _warn;
    private readonly TerminalMode? _terminal;
    private readonly GpsdReader? _gpsd;

    public Ports(BoardFile board, Action wake, Action<string> warn)
    {
        (_wake, _warn) = (wake, warn);
        _terminal = board.Console is { IsStandard: true } ? TerminalMode.PassKeys(0) : null;
        Console = board.Console is Port console
            ? new ConsolePort(OpenReader(console), OpenSender(Output(console), console, "console", ConsoleQueueBytes))
            : new ConsolePort(null, null);
        if (board.HeadUnit is Port headUnit)
        {
            // Only a serial port leads back, or what may become one. Reading a pipe would steal from it.
            Line line = Output(headUnit);
            bool isSerial = line.TryOpen() ? line.IsTerminal : headUnit.Path.StartsWith("/dev/", StringComparison.Ordinal);
            HeadUnitRequests = isSerial && !headUnit.IsStandard ? new HeadUnitRequests(OpenReader(headUnit)) : null;
            HeadUnit = OpenSender(line, headUnit, "head unit", HeadUnitFeed.QueueBytes);
        }

        if (board.Nmea is Port nmea)
        {
            RmcSentence.Prepare();
            Start(new NmeaReader(Input(nmea), Position, Trouble("satellite receiver", nmea)), "nmea");
        }

        _gpsd = board.Gpsd == null ? null : new GpsdReader(board.Gpsd, Position, warn);
    }

    public ConsolePort Console { get; }

    public LineSender? HeadUnit { get; }

    public HeadUnitRequests? HeadUnitRequests { get; }

    public LatestFix Position { get; } = new();

    /// <summary>What is wrong with each port that cannot be opened now.</summary>
    public static IEnumerable<string> Check(BoardFile board) =>
        new[] { (board.Console, "console"), (board.HeadUnit, "head unit"), (board.Nmea, "satellite receiver") }
            .Select(use => use is ({ IsStandard: false } port, string purpose) ? DeviceKind.Serial.Trouble(purpose, port.Path) : null)
            .Append(board.Gpsd == null ? null : GpsdReader.Check(board.Gpsd))
            .OfType<string>();

    public void Dispose()
    {
        foreach (LineWorker worker in _workers)
        {
            (worker as LineSender)?.Drain(worker.Openings > 0 ? DrainMs : 0);
            worker.Dispose();
        }

        _gpsd?.Dispose();
        _terminal?.Dispose();
    }

    private static Line Input(Port port) => port.IsStandard ? Line.StandardInput() : new Line(port.Path, port.Baud, FileAccess.Read);

    private static Line Output(Port port) => port.IsStandard ? Line.StandardOutput() : new Line(port.Path, port.Baud, FileAccess.Write);

    // The sender on the same port reports its trouble.
    private LineReader OpenReader(Port port) => Start(new LineReader(Input(port), ConsoleQueueBytes, _wake, _ => { }), "reader");

    private LineSender OpenSender(Line line, Port port, string purpose, int queueBytes) =>
        Start(new LineSender(line, queueBytes, _wake, Trouble(purpose, port)), purpose);

    private Action<int> Trouble(string purpose, Port port) =>
        error => _warn($"{DeviceKind.Serial.Explain(purpose, port.Path, error)} Reception goes on without it.");

    private T Start<T>(T worker, string name)
        where T : LineWorker
    {
        _workers.Add(worker);
        worker.Start(name);
        return worker;
    }
}
