using System.CommandLine;
using Receiver.Cli.Output;

namespace Receiver.Cli.Commands;

/// <summary>The options and arguments that several commands share.</summary>
internal sealed class CommonOptions(bool storeGrows = false)
{
    private readonly FilterOptions _filters = new(storeGrows);
    private readonly Option<bool> _all = new("--all") { Description = "Also print unchanged repeats." };
    private readonly Option<bool> _details = new("--details") { Description = "In text, print every attribute of each message." };
    private readonly ZoneOption _zone = new();

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object a line." };

    /// <summary>A file that must exist; a missing one is a wrong call. "-" is standard input where that is allowed.</summary>
    public static Argument<string> InputFile(string name, string description, bool orStandardInput = false)
    {
        var file = new Argument<string>(name) { Description = description };
        file.Validators.Add(result =>
        {
            string path = result.Tokens[0].Value;
            if (!(orStandardInput && path == "-") && ComplaintAbout(path) is string complaint)
            {
                result.AddError(complaint);
            }
        });
        return file;
    }

    /// <summary>Null if the file exists.</summary>
    public static string? ComplaintAbout(string path) => File.Exists(path) ? null
        : Directory.Exists(path) ? $"{path}: is a folder, not a file"
        : path.StartsWith('-') ? $"{path}: no such option"
        : $"{path}: no such file";

    public void AddTo(Command command)
    {
        command.Options.Add(Json);
        command.Options.Add(_all);
        command.Options.Add(_details);
        command.Options.Add(_zone);
        _filters.AddTo(command);
    }

    public PrintOptions Read(ParseResult call) => _filters.Read(call) with
    {
        All = call.GetValue(_all),
        Details = call.GetValue(_details),
        ChosenZone = call.GetValue(_zone),
    };

    public Printer CreatePrinter(ParseResult call, Terminal terminal, PrintOptions? options = null) =>
        call.GetValue(Json)
            ? new JsonPrinter(terminal, options ?? Read(call))
            : new TextPrinter(terminal, options ?? Read(call));
}
