using System.CommandLine;
using Receiver.Cli.Output;

namespace Receiver.Cli.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new CommonOptions();
        Argument<string> file = CommonOptions.InputFile("FILE", "The recording, or - for standard input.", orStandardInput: true);
        var command = new Command("decode", "Decode a recording.") { file };
        options.AddTo(command);
        command.SetAction(call =>
        {
            string path = call.GetRequiredValue(file);
            using Printer printer = options.CreatePrinter(call, terminal);
            using Stream? opened = path == "-" ? null : File.OpenRead(path);
            return Decode(opened ?? terminal.Input, path == "-" ? "standard input" : path, printer, terminal);
        });
        return command;
    }

    private static int Decode(Stream input, string name, Printer printer, Terminal terminal)
    {
        RecordingResult result = RecordingInput.Read(input, name, printer, printer.Flush, terminal);
        printer.PrintSummary(result.Counters, null);
        if (result.Complaint != null)
        {
            terminal.Warn(result.Complaint);
        }

        return result.Complaint == null ? ExitCode.Done : ExitCode.Failed;
    }
}
