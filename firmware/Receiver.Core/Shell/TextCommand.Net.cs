using System.Collections.Generic;
using System.Text;
using Receiver.Core.Text;

namespace Receiver.Core.Shell;

/// <summary>
/// A command of a .NET board that makes its whole reply at once. It allocates, but only when somebody types it.
/// </summary>
internal abstract class TextCommand(string name, string usage, string summary) : ConsoleCommand(name, usage, summary)
{
    private readonly List<string> _lines = [];

    public sealed override string? Run(ConsoleArguments arguments)
    {
        _lines.Clear();
        return Reply(arguments.TakeWords(), arguments.IsJson, _lines);
    }

    public sealed override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index >= _lines.Count)
        {
            return false;
        }

        // Text from the air must not pass for the end of the reply, an unsolicited line or the prompt.
        string line = TextDecoder.Printable(_lines[index]);
        output.Raw(line is "OK" or ['!', ..] or ['E', 'R', 'R', 'O', 'R', ..] or ['r', 'x', '>', ..] ? " " : "");
        foreach (byte value in Encoding.UTF8.GetBytes(line))
        {
            output.Put(value);
        }

        output.Raw("\r\n");
        return true;
    }

    /// <summary>
    /// Adds the lines of the reply. Returns null, <see cref="ConsoleCommand.WrongUsage"/> or a reason in ASCII.
    /// </summary>
    protected abstract string? Reply(string[] words, bool json, List<string> lines);
}
