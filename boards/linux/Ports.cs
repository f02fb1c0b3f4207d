using System.Runtime.InteropServices;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Boards.Linux.Position;
using Receiver.Hal.Linux;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux;

/// <summary>
/// The console, the head unit and the satellite receiver. Any of them may be plugged in later: reception does not wait.
/// </summary>
internal sealed class Ports : IDisposable
{
    // Little enough that a warning does not wait long behind other messages: 0.4 s at 115200 baud.
    private const int QueueBytes = 4096;
    private const int DrainMs = 2000;

    private readonly List<LineWorker> _workers = [];
    private readonly Action _wake;
    private readonly Action<string> _warn;
    private readonly TerminalMode? _terminal;
    private readonly GpsdReader? _gpsd;
    private readonly LocalSocket? _socket;

    public Ports(BoardFile board, Action wake, Action<string> warn)
    {
        (_wake, _warn) = (wake, warn);
        _terminal = board.Console is { IsStandard: true } ? TerminalMode.PassKeys(0) : null;
        Console = board.Console is Port console
            ? new LinePort(OpenReader(Input(console)), OpenSender(Output(console), console, "console"))
            : new LinePort(null, null);
        _socket = board.HeadUnit?.SocketPath is string path ? new LocalSocket(path) : null;
        HeadUnit = board.HeadUnit is Port headUnit ? OpenHeadUnit(headUnit) : null;
        if (board.Nmea is Port nmea)
        {
            RmcSentence.Prepare();
            Start(new NmeaReader(Input(nmea), Position, Trouble("satellite receiver", nmea)), "nmea");
        }

        _gpsd = board.Gpsd == null ? null : new GpsdReader(board.Gpsd, Position, warn);
    }

    public LinePort Console { get; }

    public LinePort? HeadUnit { get; }

    public LatestFix Position { get; } = new();

    /// <summary>What is wrong with each port that cannot be opened now.</summary>
    public static IEnumerable<string> Check(BoardFile board) =>
        new[] { (board.Console, "console"), (board.HeadUnit, "head unit"), (board.Nmea, "satellite receiver") }
            .Select(use => use is ({ IsStandard: false } port, string purpose) ? Check(purpose, port) : null)
            .Append(board.Gpsd == null ? null : GpsdReader.Check(board.Gpsd))
            .OfType<string>();

    public void Dispose()
    {
        foreach (LineWorker worker in _workers)
        {
            (worker as LineSender)?.Drain(worker.IsOpen ? DrainMs : 0);
            worker.Dispose();
        }

        _socket?.Dispose();
        _gpsd?.Dispose();
        _terminal?.Dispose();
    }

    // A socket is not tried, since the running service may have it.
    private static string? Check(string purpose, Port port) =>
        port.SocketPath == null ? DeviceKind.Serial.Trouble(purpose, port.Path)
        : Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(port.SocketPath))) ? null
        : Explain(purpose, port, Libc.NoSuchFile);

    private static string Explain(string purpose, Port port, int error) => port.SocketPath == null
        ? DeviceKind.Serial.Explain(purpose, port.Path, error)
        : $"{purpose}: {port.Path}: " + error switch
        {
            Libc.NoSuchFile => "its folder does not exist.",
            LocalSocket.AddressInUse => "another program listens there, or a file that is no socket has the name.",
            _ => $"{Marshal.GetPInvokeErrorMessage(error)}.",
        };

    private static Line Input(Port port) => port.IsStandard ? Line.StandardInput() : new Line(port.Path, port.Baud, FileAccess.Read);

    private static Line Output(Port port) => port.IsStandard ? Line.StandardOutput() : new Line(port.Path, port.Baud, FileAccess.Write);

    private LinePort OpenHeadUnit(Port port)
    {
        Line output = _socket == null ? Output(port) : new Line(_socket, FileAccess.Write);
        LineSender sender = OpenSender(output, port, "head unit", startsAfresh: true);
        if (_socket != null)
        {
            return new LinePort(OpenReader(new Line(_socket, FileAccess.Read)), sender);
        }

        // Only a serial port leads back: reading a pipe would steal from it. And the user's terminal is no head unit.
        Line input = port.IsStandard
            ? Line.StandardInput()
            : new Line(port.Path, port.Baud, FileAccess.Read) { MayOpen = () => output.IsTerminal };
        return new LinePort(port.IsStandard && input.IsTerminal ? null : OpenReader(input), sender);
    }

    // The sender on the same port reports its trouble.
    private LineReader OpenReader(Line line) => Start(new LineReader(line, QueueBytes, _wake, _ => { }), "reader");

    private LineSender OpenSender(Line line, Port port, string purpose, bool startsAfresh = false) => Start(
        new LineSender(line, QueueBytes, _wake, Trouble(purpose, port)) { StartsAfreshForEachReader = startsAfresh }, purpose);

    private Action<int> Trouble(string purpose, Port port) =>
        error => _warn($"{Explain(purpose, port, error)} Reception goes on without it.");

    private T Start<T>(T worker, string name)
        where T : LineWorker
    {
        _workers.Add(worker);
        worker.Start(name);
        return worker;
    }
}
