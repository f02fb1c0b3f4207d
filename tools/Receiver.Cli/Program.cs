using System.Text;
using Receiver.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using Stream input = Console.OpenStandardInput();
using Stream output = Console.OpenStandardOutput();
return Tool.Run(args, new Terminal(input, output, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected));
