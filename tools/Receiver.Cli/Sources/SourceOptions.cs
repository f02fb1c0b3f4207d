using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>The argument and options of a command that reads recordings and live sources.</summary>
/// <param name="usualIntervalSeconds">How often an http source is fetched by default; 0 for once.</param>
internal sealed class SourceOptions(int usualIntervalSeconds)
{
    private const int DefaultBaud = 115200;

    private readonly FeedOptions _feeds = new(usualIntervalSeconds);

    private readonly Argument<string[]> _sources = new("SOURCE")
    {
        Description = "Recordings, - for standard input, a serial port, unix:PATH for a board's socket, tcp://HOST:PORT, "
            + "udp://ADDRESS:PORT, or an http or https address. Several feed one store.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _baud = new("--baud")
    {
        Description = "The speed of a serial port (115200).",
        HelpName = "N",
    };

    private readonly Option<string> _retry = new("--retry")
    {
        Description = "How long to go on trying a tcp:// or http source. Without it, a lost connection is tried for ever.",
        HelpName = "SECONDS",
    };

    private readonly Option<string> _save = new Option<string>("--save")
    {
        Description = "Also write the bare TPEG stream to this file.",
        HelpName = "FILE",
    }.Writes();

    private readonly Option<string> _address = new("--address")
    {
        Description = "With --save, write the DAB packets of this address instead.",
        HelpName = "[SUBCHANNEL:]ADDRESS",
    };

    public void AddTo(Command command)
    {
        command.Arguments.Add(_sources);
        command.Options.Add(_baud);
        command.Options.Add(_retry);
        command.Options.Add(_save);
        command.Options.Add(_address);
        _feeds.AddTo(command);
        command.Validators.Add(result =>
        {
            string[] sources = [.. result.GetResult(_sources)?.Tokens.Select(token => token.Value) ?? []];
            string? error = sources.Select(CheckSource).FirstOrDefault(complaint => complaint != null)
                ?? CheckOptions(result, sources) ?? _feeds.Check(result, Array.FindAll(sources, FeedOptions.IsAddress));
            if (sources.Length > 0 && error != null)
            {
                result.AddError(error);
            }
        });
    }

    /// <summary>Throws an exception that names the cause if a source or the file to save in cannot be opened.</summary>
    public SourceSet Open(ParseResult call, Terminal terminal)
    {
        FeedHeaders headers = _feeds.ReadHeaders(call);
        var set = new SourceSet();
        try
        {
            foreach (string source in call.GetRequiredValue(_sources))
            {
                set.Sources.Add(Open(source, headers, call, terminal));
            }

            set.Saving = call.GetValue(_save) is string path
                ? new SavedFile(path, AddressIn(call.GetValue(_address)), terminal)
                : null;
            return set;
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    private static bool IsUrl(string source) => source.Contains("://", StringComparison.Ordinal) && !File.Exists(source);

    private static string? TextOf(SymbolResult? result) => result is { Tokens: [.., Token last] } ? last.Value : null;

    private static int? NumberIn(string? text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
            ? number
            : null;

    private static PacketAddress? AddressIn(string? text) => text?.Split(':') switch
    {
        [string alone] when NumberIn(alone, 1, 1023) is int address => new PacketAddress(null, address),
        [string first, string second] when NumberIn(first, 0, 63) is int subChannel && NumberIn(second, 1, 1023) is int address =>
            new PacketAddress(subChannel, address),
        _ => null,
    };

    private static string? CheckSource(string source) =>
        source == "-" || (OperatingSystem.IsWindows() && SerialSource.IsPort(source)) ? null
        : LocalSocketSource.PathIn(source) is string socket
            ? Encoding.UTF8.GetByteCount(socket) is > 0 and <= LocalSocketSource.LongestPathBytes ? null
                : $"{source}: expected unix:PATH, with a path of at most {LocalSocketSource.LongestPathBytes} bytes"
        : !IsUrl(source) ? CommonOptions.ComplaintAbout(source)
        : FeedOptions.IsAddress(source) || NetworkPlace.Parse(source) != null ? null
        : $"{source}: expected tcp://HOST:PORT, udp://ADDRESS:PORT, or an http or https address";

    private static bool CanRetry(string source) => FeedOptions.IsAddress(source) || NetworkPlace.Parse(source) is { IsTcp: true };

    private string? CheckOptions(CommandResult result, string[] sources)
    {
        (string? baud, string? retry) = (TextOf(result.GetResult(_baud)), TextOf(result.GetResult(_retry)));
        (string? save, string? address) = (TextOf(result.GetResult(_save)), TextOf(result.GetResult(_address)));
        return baud != null && NumberIn(baud, 50, 20_000_000) == null ? $"--baud: \"{baud}\" is not a speed such as 115200"
            : baud != null && !sources.Any(SerialSource.IsPort) ? "--baud: the source is not a serial port"
            : retry != null && NumberIn(retry, 0, int.MaxValue) == null ? $"--retry: \"{retry}\" is not a number of seconds"
            : retry != null && !sources.Any(CanRetry) ? "--retry is for a tcp:// source, or an http or https one"
            : sources.Count(source => source == "-") > 1 ? "standard input can be read only once"
            : save is "" or "-" ? "--save needs the name of a file"
            : address != null && save == null ? "--address needs --save"
            : address != null && AddressIn(address) == null
                ? $"--address: \"{address}\" is not an address from 1 to 1023, or a sub-channel and an address such as 6:2"
            : null;
    }

    private Source Open(string source, FeedHeaders headers, ParseResult call, Terminal terminal)
    {
        int? retrySeconds = NumberIn(call.GetValue(_retry), 0, int.MaxValue);
        if (LocalSocketSource.PathIn(source) is string socket)
        {
            return new LocalSocketSource(socket, terminal);
        }

        if (IsUrl(source))
        {
            return NetworkPlace.Parse(source) switch
            {
                { IsTcp: true } place =>
                    new TcpSource(place, retrySeconds, isAlone: call.GetRequiredValue(_sources).Length == 1, terminal),
                NetworkPlace place => new UdpSource(place, terminal),
                null => _feeds.Open(source, headers, retrySeconds, call, terminal),
            };
        }

        return source == "-" ? new FileSource("standard input", terminal.Input)
            : !SerialSource.IsPort(source) ? new FileSource(source)
            : new SerialSource(source, NumberIn(call.GetValue(_baud), 0, int.MaxValue) ?? DefaultBaud, terminal);
    }
}
