using System.CommandLine;
using Receiver.Cli.Output;

namespace Receiver.Cli.Commands;

/// <summary>The options and arguments that several commands share.</summary>
internal sealed class CommonOptions
{
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a line." };
    private readonly Option<bool> _all = new("--all") { Description = "Also print unchanged repeats." };

    /// <summary>A file that must exist; a missing one is a wrong call. "-" is standard input where that is allowed.</summary>
    public static Argument<string> InputFile(string name, string description, bool orStandardInput = false)
    {
        var file = new Argument<string>(name) { Description = description };
        file.Validators.Add(result =>
        {
            string path = result.Tokens[0].Value;
            if (!(orStandardInput && path == "-") && !File.Exists(path))
            {
                result.AddError(Directory.Exists(path) ? $"{path}: is a folder, not a file" : path.StartsWith('-') ? $"{path}: no such option" : $"{path}: no such file");
            }
        });
        return file;
    }

    public void AddTo(Command command)
    {
        command.Options.Add(_json);
        command.Options.Add(_all);
    }

    public Printer CreatePrinter(ParseResult call, Terminal terminal) =>
        call.GetValue(_json) ? new JsonPrinter(terminal, call.GetValue(_all)) : new TextPrinter(terminal, call.GetValue(_all));
}
