using System.Text;
using Receiver.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using Stream input = Console.OpenStandardInput();
using Stream output = Console.OpenStandardOutput();
var terminal = new Terminal(input, output, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);
return Tool.Run(args, terminal with { IsOfProcess = true });
