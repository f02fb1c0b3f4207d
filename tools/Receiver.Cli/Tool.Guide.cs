using System.CommandLine;
using Receiver.Cli.Commands;

namespace Receiver.Cli;

internal static partial class Tool
{
    static partial void AddGuide(RootCommand root, Terminal terminal) => root.Add(GuideCommand.Create(terminal));
}
