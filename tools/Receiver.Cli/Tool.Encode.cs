using System.CommandLine;
using Receiver.Cli.Commands;

namespace Receiver.Cli;

internal static partial class Tool
{
    static partial void AddEncode(RootCommand root, Terminal terminal) => root.Add(new EncodeCommand().Create(terminal));
}
