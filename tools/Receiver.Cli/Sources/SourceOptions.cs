using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Receiver.Cli.Commands;
using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>The argument and options of a command that reads a recording or a live source.</summary>
internal sealed class SourceOptions
{
    private const int DefaultBaud = 115200;

    private readonly Argument<string> _source = new("SOURCE")
    {
        Description = "A recording, - for standard input, a serial port, tcp://HOST:PORT or udp://ADDRESS:PORT.",
    };

    private readonly Option<string> _baud = new("--baud")
    {
        Description = "The speed of a serial port (115200).",
        HelpName = "N",
    };

    private readonly Option<string> _retry = new("--retry")
    {
        Description = "How long to go on trying a tcp:// source. Without it, a lost connection is tried for ever.",
        HelpName = "SECONDS",
    };

    private readonly Option<string> _save = new("--save")
    {
        Description = "Also write the bare TPEG stream to this file.",
        HelpName = "FILE",
    };

    private readonly Option<string> _address = new("--address")
    {
        Description = "With --save, write the DAB packets of this address instead.",
        HelpName = "[SUBCHANNEL:]ADDRESS",
    };

    public void AddTo(Command command)
    {
        command.Arguments.Add(_source);
        command.Options.Add(_baud);
        command.Options.Add(_retry);
        command.Options.Add(_save);
        command.Options.Add(_address);
        command.Validators.Add(result =>
        {
            if (TextOf(result.GetResult(_source)) is string source
                && (CheckSource(source) ?? CheckOptions(result, source)) is { } error)
            {
                result.AddError(error);
            }
        });
    }

    /// <summary>Throws an IOException that names the cause if the source or the file to save in cannot be opened.</summary>
    public RecordingSource Open(ParseResult call, Terminal terminal)
    {
        string source = call.GetRequiredValue(_source);
        RecordingSource opened = source == "-" ? new RecordingSource("standard input", terminal.Input, isOwned: false)
            : new RecordingSource(
                source, IsLive(source) ? OpenLive(source, call, terminal) : File.OpenRead(source), isOwned: true);
        try
        {
            opened.Saving = call.GetValue(_save) is string path ? new SavedFile(path, AddressIn(call.GetValue(_address))) : null;
            return opened;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    private static bool IsUrl(string source) => source.Contains("://", StringComparison.Ordinal) && !File.Exists(source);

    private static bool IsLive(string source) => IsUrl(source) || SerialSource.IsPort(source);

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
        : !IsUrl(source) ? CommonOptions.ComplaintAbout(source)
        : NetworkPlace.Parse(source) != null ? null
        : source.StartsWith("http", StringComparison.OrdinalIgnoreCase) ? $"{source}: fetch it with 'curl URL | tpeg decode -'"
        : $"{source}: expected tcp://HOST:PORT or udp://ADDRESS:PORT";

    private string? CheckOptions(CommandResult result, string source)
    {
        (string? baud, string? retry) = (TextOf(result.GetResult(_baud)), TextOf(result.GetResult(_retry)));
        (string? save, string? address) = (TextOf(result.GetResult(_save)), TextOf(result.GetResult(_address)));
        return baud != null && NumberIn(baud, 50, 20_000_000) == null ? $"--baud: \"{baud}\" is not a speed such as 115200"
            : baud != null && !SerialSource.IsPort(source) ? $"--baud: {source} is not a serial port"
            : retry != null && NumberIn(retry, 0, int.MaxValue) == null ? $"--retry: \"{retry}\" is not a number of seconds"
            : retry != null && NetworkPlace.Parse(source) is not { IsTcp: true } ? "--retry is for a tcp:// source"
            : save is "" or "-" ? "--save needs the name of a file"
            : address != null && save == null ? "--address needs --save"
            : address != null && AddressIn(address) == null
                ? $"--address: \"{address}\" is not an address from 1 to 1023, or a sub-channel and an address such as 6:2"
            : null;
    }

    private LiveSource OpenLive(string source, ParseResult call, Terminal terminal) => NetworkPlace.Parse(source) switch
    {
        { IsTcp: true } place => new TcpSource(place, NumberIn(call.GetValue(_retry), 0, int.MaxValue), terminal),
        NetworkPlace place => new UdpSource(place, terminal),
        null => new SerialSource(source, NumberIn(call.GetValue(_baud), 0, int.MaxValue) ?? DefaultBaud, terminal),
    };
}
