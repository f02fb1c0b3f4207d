using System.CommandLine;
using System.CommandLine.Parsing;
using Receiver.Cli.Output;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;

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
        Description = "24, 48, 72 or 96 bytes. The default is 24, which fits every sub-channel.",
        HelpName = "BYTES",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out int bytes) && bytes is 24 or 48 or 72 or 96
            ? bytes
            : FilterOptions.Refuse<int>(result, "24, 48, 72 or 96"),
    };

    public Command Create(Terminal terminal)
    {
        var command = new Command("encode", "Build a stream from JSON or tpegML.")
        {
            _files, _output, _sid, _lenient, _compress, _packets, _address, _packetBytes,
        };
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

    private string? ComplaintAbout(CommandResult call, Terminal terminal)
    {
        string[] files = [.. call.GetResult(_files)?.Tokens.Select(token => token.Value).Where(file => file != "-") ?? []];
        string output = call.GetResult(_output)?.Tokens is [var token] ? token.Value : "-";
        bool shapesPackets = (call.GetResult(_address) ?? call.GetResult(_packetBytes)) != null;
        bool writesPackets = call.GetResult(_packets) is { Implicit: false };
        return files.Select(CommonOptions.ComplaintAbout).FirstOrDefault(complaint => complaint != null) ?? output switch
        {
            "" => "--output needs a file name",
            "-" when terminal.OutputIsScreen => "a stream is binary: name a file with -o, or use a pipe",

            _ when shapesPackets && !writesPackets => "--address and --packet-size need --dab-packets",
            _ => null,
        };
    }

    private int Run(ParseResult call, Terminal terminal)
    {
        string[] files = call.GetValue(_files) is [_, ..] named ? named : ["-"];
        var encoder = new StreamEncoder
        {
            Compress = call.GetValue(_compress),
            FitDataGroups = call.GetValue(_packets),
            Remarks = new Remarks(warning => terminal.Warn($"warning: {warning}"))
            {
                IsLenient = call.GetValue(_lenient),
                Cure = "; see --lenient",
            },
            FirstSid = call.GetValue(_sid) ?? StreamEncoder.DefaultSid,
        };
        List<byte[]> frames = encoder.Encode(string.Join(", ", files.Select(NameOf)), files.SelectMany(file =>
            StreamEncoder.ReadLines(
                NameOf(file), file == "-" ? TextFile.ReadBytes(terminal.Input, NameOf(file)) : TextFile.ReadBytes(file),
                encoder.Remarks)));
        byte[] stream = call.GetValue(_packets)
            ? DabPacketWriter.Packets(
                frames, call.GetValue(_address) ?? 1, call.GetValue(_packetBytes) ?? DabPacketWriter.SizeStep)
            : FrameWriter.Join(frames);

        // The output is opened only now, so that a mistake in the source leaves an earlier result as it was.
        if (call.GetValue(_output) is string path and not "-")
        {
            OutputFile.Write(path, file => file.Write(stream));
        }
        else
        {
            terminal.Output.Write(stream);
            terminal.Output.Flush();
        }

        return ExitCode.Done;
    }
}
