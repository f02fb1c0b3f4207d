using System.CommandLine;
using System.Net;
using System.Text;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Boards.Linux.Position;
using Receiver.Hal.Linux.Lines;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux;

/// <summary>Turns the arguments and the board file that they name into one <see cref="BoardFile"/>.</summary>
internal sealed class CommandLine
{
    private const string WiringFolder = "/usr/share/tpeg-receiver/wiring";

    private readonly Option<string> _board = Text("--board", "FILE", $"The board file. Default: {BoardFile.DefaultPath}");
    private readonly Option<string> _console =
        Text("--console", "PORT", "The debug console: a serial port, - for this terminal, or none.");
    private readonly Option<string> _headUnit =
        Text("--head-unit", "PORT", "The head unit: a serial port, unix:PATH for a socket, - for standard output, or none.");
    private readonly Option<string> _nmea = Text("--nmea", "PORT", "The satellite receiver's serial port, or none.");
    private readonly Option<string> _gpsd = Text("--gpsd", "HOST[:PORT]", "The gpsd that gives the position, or none.");
    private readonly Option<string> _bridge =
        Text("--bridge", "PORT", "The serial port to the rig, for a board file with a bus bridge.");
    private readonly Option<string> _images = Text("--images", "FOLDER", "The folder of the chip images.");
    private readonly Option<string> _state = Text("--state", "FOLDER", "The folder of the saved state.");
    private readonly Option<bool> _check =
        new("--check") { Description = "Only names the devices, permissions and images that are missing." };

    /// <summary><paramref name="run"/> is given the board and whether only to check it.</summary>
    public static int Run(string[] arguments, Action<string> warn, Func<BoardFile, bool, int> run) =>
        new CommandLine().Parse(arguments, warn, run);

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static BoardFile Load(string path) => Path.Exists(path)
        ? BoardFileReader.Load(path)
        : throw new InputException($"{path}: no such board file. Copy your board's from {WiringFolder}, or name one with --board.");

    private static Port? Replace(Port? port, string? path, int defaultBaud) => path switch
    {
        null => port,
        "none" => null,
        _ => new Port(RaspberryPi.ResolvePort(path), port?.Baud ?? defaultBaud),
    };

    private static DnsEndPoint? Replace(DnsEndPoint? gpsd, string? address) => address switch
    {
        null => gpsd,
        "none" => null,
        _ => GpsdReader.ParseAddress(address)
            ?? throw new InputException($"--gpsd is {address}; expected {GpsdReader.AddressForm}"),
    };

    private static void RefuseSharedPorts(BoardFile board)
    {
        Port[] ports = [.. new[] { board.Console, board.HeadUnit, board.Nmea, board.Bridge }.OfType<Port>()];
        if (board.Nmea is { IsStandard: true } || board.Bridge is { IsStandard: true })
        {
            throw new InputException("only the console or the head unit can be on - (standard input and output); name a serial port");
        }

        if (Array.Find(ports, port => ports.Count(other => other.Path == port.Path) > 1) is Port shared)
        {
            throw new InputException($"{shared.Path} is given twice; console, head unit, NMEA and bridge each need their own port");
        }
    }

    private static void RefuseWrongSockets(BoardFile board)
    {
        if (Array.Find([board.Console, board.Nmea, board.Bridge], port => port?.SocketPath != null) is Port other)
        {
            throw new InputException($"{other.Path}: only the head unit can be on a socket; name a serial port");
        }

        if (board.HeadUnit?.SocketPath is string path && Encoding.UTF8.GetByteCount(path) is 0 or > LocalSocket.LongestPathBytes)
        {
            throw new InputException(
                $"{board.HeadUnit.Path}: expected unix:PATH, with a path of 1 to {LocalSocket.LongestPathBytes} bytes");
        }
    }

    private int Parse(string[] arguments, Action<string> warn, Func<BoardFile, bool, int> run)
    {
        var root = new RootCommand("Receives TPEG traffic messages on a Linux board. Options replace what the board file says.")
        {
            _board, _console, _headUnit, _nmea, _gpsd, _bridge, _images, _state, _check,
        };
        root.SetAction(_ => { });
        ParseResult call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0 || arguments.Contains(""))
        {
            warn($"{(call.Errors is [var first, ..] ? first.Message : "An argument is empty.")} See tpeg-receiver --help.");
            return ExitCode.WrongCall;
        }

        if (call.Action != root.Action)
        {
            return call.Invoke();
        }

        BoardFile board;
        try
        {
            board = Override(Load(call.GetValue(_board) ?? BoardFile.DefaultPath), call);
            RefuseSharedPorts(board);
            RefuseWrongSockets(board);
        }
        catch (InputException error)
        {
            warn(error.Message);
            return ExitCode.WrongCall;
        }

        return run(board, call.GetValue(_check));
    }

    private BoardFile Override(BoardFile board, ParseResult call)
    {
        if (call.GetValue(_bridge) is string bridge && (board.Bridge == null || bridge == "none"))
        {
            throw new InputException($"--bridge names the port of a board file with a bus bridge, such as {WiringFolder}/bridge.json");
        }

        // A source of the position from the command line replaces the file's, of either kind.
        bool namesNmea = call.GetValue(_nmea) is not (null or "none");
        bool namesGpsd = call.GetValue(_gpsd) is not (null or "none");
        if (namesNmea && namesGpsd)
        {
            throw new InputException("--nmea and --gpsd exclude each other");
        }

        // What the command line puts on standard output takes it from what the file put there.
        bool takesStandard = call.GetValue(_console) == "-" || call.GetValue(_headUnit) == "-";
        Port? Kept(Port? port) => takesStandard && port is { IsStandard: true } ? null : port;
        return board with
        {
            Console = Replace(Kept(board.Console), call.GetValue(_console), Port.DefaultBaud),
            HeadUnit = Replace(Kept(board.HeadUnit), call.GetValue(_headUnit), Port.DefaultBaud),
            Nmea = namesGpsd ? null : Replace(board.Nmea, call.GetValue(_nmea), Port.NmeaBaud),
            Gpsd = namesNmea ? null : Replace(board.Gpsd, call.GetValue(_gpsd)),
            Bridge = Replace(board.Bridge, call.GetValue(_bridge), Port.DefaultBaud),
            ImageFolder = call.GetValue(_images) ?? board.ImageFolder,
            StateFolder = call.GetValue(_state) ?? board.StateFolder,
        };
    }
}
