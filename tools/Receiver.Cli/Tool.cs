using System.CommandLine;
using System.Text;
using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.IO.Files;

namespace Receiver.Cli;

/// <summary>The command line of <c>tpeg</c>.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Decodes TPEG recordings and runs the receiver's firmware against chip models.");

        // The other commands' options would be compiled at each start, which a short decode feels.
        foreach (Command command in arguments is ["decode", ..] ? [new DecodeCommand(terminal).Create()] : AllCommands(terminal))
        {
            root.Add(command);
        }

        ParseResult call = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            foreach (string error in call.Errors.Select(error => error.Message).Distinct())
            {
                terminal.Warn(error);
            }

            terminal.Warn($"see 'tpeg {(call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ")}--help'");
            return ExitCode.WrongCall;
        }

        int exitCode = Invoke(call, terminal);
        return arguments.Length == 0 ? ExitCode.WrongCall : exitCode;
    }

    private static Command[] AllCommands(Terminal terminal) =>
    [
        DriveCommand.CreateDemo(terminal),
        new DecodeCommand(terminal).Create(),
        new CheckCommand(terminal).Create(),
        new ServeCommand(terminal).Create(),
        new EncodeCommand().Create(terminal),
        DriveCommand.Create(terminal),
        SimCommand.Create(terminal),
        RigCommand.Create(terminal),
        new ReplayCommand(terminal).Create(),
        FlashCommand.Create(terminal),
        GuideCommand.Create(terminal),
    ];

    private static int Invoke(ParseResult call, Terminal terminal)
    {
        try
        {
            using var files = new FileGuard(call, terminal);
            if (files.Clash is string clash)
            {
                terminal.Warn(clash);
                return files.ClashStatus;
            }

            files.CheckWritable();
            using var help = new StreamWriter(terminal.Output, new UTF8Encoding(false), leaveOpen: true);
            return call.Invoke(
                new InvocationConfiguration { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Warn(error.Message);
            return ExitCode.Failed;
        }
    }
}
