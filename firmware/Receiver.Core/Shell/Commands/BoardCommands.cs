using Receiver.Core.Boards;

namespace Receiver.Core.Shell.Commands;

internal sealed class HelpCommand(CommandList commands)
    : ConsoleCommand("help", "[COMMAND]", "Lists the commands, or explains one.")
{
    private const int SummaryColumn = 40;

    private ConsoleCommand? _only;

    public override string? Run(ConsoleArguments arguments)
    {
        _only = commands.Take(arguments);
        return arguments.IsAtEnd ? null : _only == null ? CommandList.Unknown : WrongUsage;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index >= (_only == null ? commands.Count : 1))
        {
            return false;
        }

        ConsoleCommand command = _only ?? commands.At(index);
        if (output.IsJson)
        {
            output.Begin(Name).Text("name", command.Name).Text("usage", command.Usage).Text("summary", command.Summary);
            return true;
        }

        output.Begin(command.Name).Put(' ').Raw(command.Usage).Put(' ');
        for (int column = command.Name.Length + command.Usage.Length + 2; column < SummaryColumn; column++)
        {
            output.Put(' ');
        }

        output.Raw(command.Summary);
        return true;
    }
}

internal sealed class VersionCommand(Firmware firmware)
    : ConsoleCommand("version", "", "Names the firmware and what the board has.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index == 0)
        {
            output.Begin(Name).Text("version", Firmware.Version).Text("board", firmware.Board.Name)
                .Flag("storage", firmware.Memory.HasStorage).Flag("messageStore", firmware.Commands.HasMessageStore);
        }

        return index == 0;
    }
}

internal sealed class RebootCommand(Firmware firmware) : ConsoleCommand("reboot", "", "Saves the state and restarts.")
{
    public override string? Run(ConsoleArguments arguments)
    {
        if (!arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        // Broken storage is no reason to refuse: a restart may be its cure.
        if (!firmware.Save())
        {
            firmware.Events.Fault(Saving.StateKeeper.WriteFailed);
        }

        firmware.Restart();
        return null;
    }
}
