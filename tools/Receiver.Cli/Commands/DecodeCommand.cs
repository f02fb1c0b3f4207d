using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.IO;
using Receiver.Messages;

namespace Receiver.Cli.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new CommonOptions();
        Argument<string> file = CommonOptions.InputFile("FILE", "The recording, or - for standard input.", orStandardInput: true);
        var geoJson = new Option<bool>("--geojson") { Description = "Print all that has coordinates as one GeoJSON document." };
        var tpegMl = new Option<bool>("--tpegml", "--xml") { Description = "Print the SNI as tpegML." };
        var store = new Option<bool>("--store") { Description = "Print only the assembled messages that are valid at the end." };
        var logos = new Option<string>("--logos") { Description = "Save the services' logos in this folder.", HelpName = "FOLDER" };
        var at = new Option<uint?>("--at")
        {
            Description = "Set the clock. Without it, nothing expires.",
            HelpName = "TIME",
            CustomParser = result => IsoTime.TryParse(result.Tokens[0].Value, out DateTimeOffset time)
                ? (uint)time.ToUnixTimeSeconds()
                : FilterOptions.Refuse<uint>(result, "a time such as 2026-03-01T08:00:00Z"),
        };
        var command = new Command("decode", "Decode a recording.") { file, geoJson, tpegMl, store, at, logos };
        options.AddTo(command);
        Exclusive(command, options.Json, geoJson, tpegMl);
        Exclusive(command, store, tpegMl);
        command.SetAction(call =>
        {
            string path = call.GetRequiredValue(file);
            PrintOptions chosen = options.Read(call) with
            {
                StoreOnly = call.GetValue(store) && !call.GetValue(geoJson),
                UtcSeconds = call.GetValue(at) ?? 0,
                LogoFolder = call.GetValue(logos) is string folder ? CreateFolder(folder) : null,
            };
            using Stream? opened = path == "-" ? null : File.OpenRead(path);
            using Printer printer = call.GetValue(geoJson) ? new GeoJsonPrinter(terminal, chosen)
                : call.GetValue(tpegMl) ? new TpegMlPrinter(terminal, chosen)
                : options.CreatePrinter(call, terminal, chosen);
            return Decode(opened ?? terminal.Input, path == "-" ? "standard input" : path, printer, terminal);
        });
        return command;
    }

    private static void Exclusive(Command command, params Option[] options) => command.Validators.Add(result =>
    {
        string[] given = [.. options.Where(option => result.GetResult(option) is { Implicit: false }).Select(option => option.Name)];
        if (given.Length > 1)
        {
            result.AddError($"{string.Join(" and ", given)} cannot be used together");
        }
    });

    private static string CreateFolder(string path) =>
        path == "" || File.Exists(path)
            ? throw new IOException($"--logos: \"{path}\" is not a folder")
            : Directory.CreateDirectory(path).FullName;

    private static int Decode(Stream input, string name, Printer printer, Terminal terminal)
    {
        RecordingResult result = RecordingInput.Read(input, name, printer, printer.Flush, terminal);
        printer.PrintSummary(result.Counters, null);
        if (printer.Unplaced > 0)
        {
            terminal.Warn($"--near cannot place messages that have no coordinates: {printer.Unplaced} left out");
        }

        if (printer.Store.Counters.Dropped > 0)
        {
            terminal.Warn($"the message store was full: {printer.Store.Counters.Dropped} dropped; see --max-messages");
        }

        if (result.Complaint != null)
        {
            terminal.Warn(result.Complaint);
        }

        return result.Complaint == null ? ExitCode.Done : ExitCode.Failed;
    }
}
