using System.CommandLine;
using Receiver.Cli.Commands;

namespace Receiver.Cli;

internal static partial class Tool
{
    static partial void AddBenchCommands(RootCommand root, Terminal terminal)
    {
        root.Add(SimCommand.Create(terminal));
        root.Add(RigCommand.Create(terminal));
    }
}
