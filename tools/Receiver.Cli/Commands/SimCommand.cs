using System.CommandLine;
using System.IO.Pipes;
using System.Text;
using Receiver.Rig.Ports;
using Receiver.Rig.Simulator;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Commands;

internal static class SimCommand
{
    private const char EndOfInput = '\u0004';

    public static Command Create(Terminal terminal)
    {
        Argument<string> file =
            CommonOptions.InputFile("SCENARIO", "A JSON file that describes the drive. Without it: that of tpeg demo.");
        file.Arity = ArgumentArity.ZeroOrOne;
        var pty = new Option<bool>("--pty") { Description = "Use a pseudo-terminal, print its path, and run until interrupted." };
        var withHeadUnit = new Option<bool>("--head-unit")
        {
            Description = "Offer the head unit's port on a pseudo-terminal, and name that on standard error.",
        };
        var command = new Command("sim", "Run the firmware against chip models, live, with its debug console.")
        {
            file, pty, withHeadUnit,
        };
        command.SetAction(call =>
        {
            Scenario scenario = call.GetValue(file) is string path ? ScenarioReader.Load(path) : Demo.Create();
            using PseudoTerminal? headUnit = call.GetValue(withHeadUnit) ? new PseudoTerminal() : null;
            if (headUnit != null)
            {
                terminal.Warn($"the head unit's port is {headUnit.Path}");
            }

            if (!call.GetValue(pty))
            {
                bool isTyped = terminal.OutputIsScreen && !Console.IsInputRedirected;
                return Run(scenario, isTyped ? OpenKeyboard(terminal) : terminal.Input, terminal.Output, headUnit, terminal);
            }

            using var port = new PseudoTerminal();
            terminal.Output.Write(Encoding.UTF8.GetBytes(port.Path + "\n"));
            terminal.Output.Flush();
            return Run(scenario, port.Input, port.Output, headUnit, terminal);
        });
        return command;
    }

    private static int Run(Scenario scenario, Stream input, Stream output, PseudoTerminal? headUnit, Terminal terminal)
    {
        string[] violations;
        using (var console = new StreamLine(input, output))
        using (var port = headUnit == null ? null : new StreamLine(headUnit.Input, headUnit.Output) { MayBeUnread = true })
        {
            violations = LiveSimulator.Run(scenario, console, port);
        }

        output.Write("\r\n"u8);
        foreach (string violation in violations)
        {
            terminal.Warn($"the driver broke a chip's protocol at {violation}");
        }

        return violations.Length == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>Keys one by one and without the terminal's echo, as a serial port gives them.</summary>
    private static AnonymousPipeClientStream OpenKeyboard(Terminal terminal)
    {
        terminal.Warn("type help for the commands, and Ctrl-D to end");
        var keys = new AnonymousPipeServerStream(PipeDirection.Out);
        var reader = new AnonymousPipeClientStream(PipeDirection.In, keys.ClientSafePipeHandle);
        new Thread(() =>
        {
            using (keys)
            {
                for (char key; (key = Console.ReadKey(intercept: true).KeyChar) != EndOfInput;)
                {
                    keys.Write(key == 0 ? [] : [(byte)Math.Min((int)key, 0xFF)]);
                }
            }
        })
        { IsBackground = true }.Start();
        return reader;
    }
}
