using System.CommandLine;
using System.CommandLine.Parsing;
using Receiver.Cli.Output;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Simulation.Signals;

namespace Receiver.Cli.Commands;

internal sealed class EncodeCommand
{
    private const int LastPacketAddress = 1021;

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "JSON as 'decode --json' prints it, or tpegML. Without one, or with -, standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _output = new Option<string>("--output", "-o")
    {
        Description = "The file to write. Without it, standard output.",
        HelpName = "OUT",
    }.Writes(ExitCode.WrongCall);

    private readonly Option<bool> _compress = new("--compress") { Description = "Compress each service frame with zlib." };
    private readonly Option<bool> _lenient =
        new("--lenient") { Description = "Leave out what cannot be encoded, and cut long texts, with a warning each." };

    private readonly Option<bool> _packets =
        new("--dab-packets") { Description = "Write DAB packets with data groups, for a multiplexer." };

    private readonly Option<int?> _sid = new("--sid")
    {
        Description = "The service of lines that name none. The default is 0.0.1.",
        HelpName = "SID",
        CustomParser = result =>
            ServiceId.TryParse(result.Tokens[0].Value, out int sid)
                ? sid
                : FilterOptions.Refuse<int>(result, "a service id such as 38.51.34"),
    };

    private readonly Option<int?> _address = new("--address")
    {
        Description = "The DAB packet address. The default is 1.",
        HelpName = "N",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out int address) && address is > 0 and <= LastPacketAddress
            ? address
            : FilterOptions.Refuse<int>(result, $"a number from 1 to {LastPacketAddress}"),
    };

    private readonly Option<int?> _packetBytes = new("--packet-size")
    {
        Description = "24, 48, 72 or 96 bytes. The default is 24, which fits every sub-channel. An ensemble takes what fits.",
        HelpName = "BYTES",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out int bytes) && bytes is 24 or 48 or 72 or 96
            ? bytes
            : FilterOptions.Refuse<int>(result, "24, 48, 72 or 96"),
    };

    private readonly SignalOptions _signal = new();

    public Command Create(Terminal terminal)
    {
        var command = new Command("encode", "Build a stream, or a whole DAB ensemble, from JSON or tpegML.")
        {
            _files, _output, _sid, _lenient, _compress, _packets, _address, _packetBytes,
        };
        foreach (Option option in _signal.All)
        {
            command.Options.Add(option);
        }

        command.Validators.Add(result =>
        {
            if (ComplaintAbout(result, terminal) is string complaint)
            {
                result.AddError(complaint);
            }
        });
        command.SetAction(call => Run(call, terminal));
        return command;
    }

    private static string NameOf(string file) => file == "-" ? "standard input" : file;

    private static List<JsonField> ReadSource(string file, Terminal terminal, Remarks remarks)
    {
        byte[] content = file == "-" ? TextFile.ReadBytes(terminal.Input, NameOf(file)) : TextFile.ReadBytes(file);
        List<JsonField> lines = StreamEncoder.ReadLines(NameOf(file), content, remarks);
        return lines is [JsonField only] && only.Optional("transmitters") != null
            ? throw new InputException($"{NameOf(file)}: is a scenario; --eti --transmitter NAME sends one of its transmitters")
            : lines;
    }

    private static void Write(byte[] stream, string? path, Terminal terminal)
    {
        if (path != null)
        {
            OutputFile.Write(path, file => file.Write(stream));
        }
        else
        {
            terminal.Output.Write(stream);
            terminal.Output.Flush();
        }
    }

    private string? ComplaintAbout(CommandResult call, Terminal terminal)
    {
        string[] files = [.. call.GetResult(_files)?.Tokens.Select(token => token.Value).Where(file => file != "-") ?? []];
        string output = call.GetResult(_output)?.Tokens is [var token] ? token.Value : "-";
        bool shapesPackets = (call.GetResult(_address) ?? call.GetResult(_packetBytes)) != null;
        bool writesPackets = SignalOptions.IsGiven(call, _packets);
        bool writesSignal = _signal.AsksForSignal(call);
        bool readsOneFile = files.Length == 1 && call.GetResult(_files)!.Tokens.Count == 1;
        return files.Select(CommonOptions.ComplaintAbout).FirstOrDefault(complaint => complaint != null) ?? output switch
        {
            "" => "--output needs a file name",
            "-" when terminal.OutputIsScreen => "a stream is binary: name a file with -o, or use a pipe",

            _ when shapesPackets && !writesPackets && !writesSignal =>
                "--address and --packet-size need --dab-packets, --eti or --edi",
            _ when writesPackets && writesSignal => "--dab-packets cannot go with --eti or --edi, which have packets anyway",
            _ when SignalOptions.IsGiven(call, _signal.Transmitter) && !readsOneFile => "--transmitter needs one scenario file",
            _ => _signal.ComplaintAbout(call, _sid, _lenient, _compress),
        };
    }

    private int Run(ParseResult call, Terminal terminal)
    {
        string[] files = call.GetValue(_files) is [_, ..] named ? named : ["-"];
        string? output = call.GetValue(_output) is string path and not "-" ? path : null;
        int address = call.GetValue(_address) ?? 1;
        var packets =
            new PacketMode(address, call.GetValue(_packetBytes) ?? DabPacketWriter.LongestPacket, call.GetValue(_signal.Fec));
        SignalJob? signal = _signal.AsksForSignal(call.CommandResult) ? new(_signal, call, packets, terminal, output) : null;
        if (call.GetValue(_signal.Transmitter) != null)
        {
            signal!.SendTransmitter(files[0]);
            return ExitCode.Done;
        }

        var encoder = new StreamEncoder
        {
            Compress = call.GetValue(_compress),
            FitDataGroups = call.GetValue(_packets) || signal != null,
            FrameBytes = signal?.Carousel.ComponentBytes ?? FrameDraft.UsualMultiplex,
            Remarks = new Remarks(warning => terminal.Warn($"warning: {warning}"))
            {
                IsLenient = call.GetValue(_lenient),
                Cure = "; see --lenient",
            },
            FirstSid = call.GetValue(_sid) ?? StreamEncoder.DefaultSid,
        };
        List<byte[]> frames = encoder.Encode(
            string.Join(", ", files.Select(NameOf)), files.SelectMany(file => ReadSource(file, terminal, encoder.Remarks)));

        // The output is opened only now, so that a mistake in the source leaves an earlier result as it was.
        if (signal != null)
        {
            signal.SendCarousel(frames, encoder.Remarks);
        }
        else
        {
            int packetBytes = call.GetValue(_packetBytes) ?? DabPacketWriter.SizeStep;
            byte[] stream =
                call.GetValue(_packets) ? DabPacketWriter.Packets(frames, address, packetBytes) : FrameWriter.Join(frames);
            Write(stream, output, terminal);
        }

        return ExitCode.Done;
    }
}
