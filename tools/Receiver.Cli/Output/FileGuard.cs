using System.CommandLine;
using System.CommandLine.Parsing;
using Receiver.IO.Files;
using Receiver.Maps.Tables;

namespace Receiver.Cli.Output;

/// <summary>
/// Keeps every command from writing over what it reads. A command only marks its options with <see cref="OutputFile.Writes"/>.
/// Its inputs are standard input, each other word of the call that names a file, and the files that those name in turn.
/// </summary>
internal sealed class FileGuard : IDisposable
{
    // What is read from a folder that is given as an input: location tables and rig tests.
    private static readonly string[] FolderEndings = [".DAT", ".CSV", ".ZIP", ".RIG"];

    private readonly List<(string Path, string? Identity)> _outputs = [];
    private readonly string? _standardOutput;

    public FileGuard(ParseResult call, Terminal terminal)
    {
        List<string> words = [];
        foreach (SymbolResult given in call.CommandResult.Children)
        {
            int? status = given is OptionResult option ? OutputFile.ClashStatusOf(option.Option) : null;
            ClashStatus = status ?? ClashStatus;
            foreach (Token token in given.Tokens)
            {
                if (status == null)
                {
                    words.Add(token.Value);
                }
                else if (token.Value != "-")
                {
                    _outputs.Add((token.Value, SystemCalls.IdentityOf(token.Value)));
                }
            }
        }

        _standardOutput = terminal.IsOfProcess ? SystemCalls.IdentityOf(SystemCalls.StandardOutput) : null;
        if (_outputs.Count > 0 || _standardOutput != null)
        {
            string? standardInput = terminal.IsOfProcess ? SystemCalls.IdentityOf(SystemCalls.StandardInput) : null;
            Clash = ClashWith(standardInput) ?? words.Select(ClashWithWord).FirstOrDefault(clash => clash != null) ?? FindTwice();
            TextFile.BeforeRead.Value = Refuse;
        }
    }

    /// <summary>Says which output would destroy an input or another output; null if none would.</summary>
    public string? Clash { get; }

    public int ClashStatus { get; } = ExitCode.Failed;

    /// <summary>For a command that opens files by itself, and finds them in folders: refuses those that are outputs.</summary>
    public static void CheckInputs(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            TextFile.BeforeRead.Value?.Invoke(path);
        }
    }

    /// <summary>Refuses a file that cannot be written before a live source has been read for an hour.</summary>
    public void CheckWritable() => _outputs.ForEach(output => OutputFile.Check(output.Path));

    public void Dispose() => TextFile.BeforeRead.Value = null;

    private static string Replaces(string output) => $"{output}: is being read, and the output would replace its own source";

    private static string? FullPath(string path) => path == "" || path.Contains('\0') ? null : Path.GetFullPath(path);

    private void Refuse(string input)
    {
        if (ClashWith(SystemCalls.IdentityOf(input)) is string clash)
        {
            throw new InputException(clash);
        }
    }

    private string? ClashWith(string? identity) => identity == null ? null
        : identity == _standardOutput ? Replaces("standard output")
        : _outputs.Find(output => output.Identity == identity).Path is string path ? Replaces(path)
        : null;

    private string? ClashWithWord(string word)
    {
        if (!Directory.Exists(word))
        {
            return ClashWith(SystemCalls.IdentityOf(word));
        }

        // Links can give a file any number of paths, so only its identity tells.
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = TableSearch.DeepestFolder };
        IEnumerable<string?> read = Directory.EnumerateFiles(word, "*", options)
            .Where(path => FolderEndings.Contains(Path.GetExtension(path).ToUpperInvariant())).Select(SystemCalls.IdentityOf);
        return _outputs.Where(output => output.Identity != null && read.Contains(output.Identity))
            .Select(output => Replaces(output.Path)).FirstOrDefault();
    }

    // A device such as /dev/null may take any number of outputs.
    private string? FindTwice() => _outputs.Where(output => output.Identity != null || !File.Exists(output.Path))
        .GroupBy(output => output.Identity ?? FullPath(output.Path), output => output.Path)
        .Where(same => same.Count() > 1).Select(same => $"{same.First()}: is named for two outputs").FirstOrDefault();
}
