using System;
using Receiver.Core.Boards;

namespace Receiver.Core.Shell.Commands;

/// <summary>The built-in commands in the order of <c>help</c>, with the board's own in place or after them.</summary>
internal sealed class CommandList
{
    public const string Unknown = "unknown command; try help";

    private readonly ConsoleCommand[] _commands;

    public CommandList(Firmware firmware, ConsoleCommand[] more)
    {
        var messages = new MessagesCommand(firmware.Tally);
        var builtIn = new ConsoleCommand[]
        {
            new HelpCommand(this),
            new VersionCommand(firmware),
            new StatusCommand(firmware),
            new ScanCommand(firmware),
            new ServicesCommand(firmware),
            new TuneCommand(firmware),
            new FollowCommand(firmware),
            new SniCommand(firmware),
            new LinksCommand(firmware),
            messages,
            new StatsCommand(firmware),
            new TraceCommand(firmware.Events),
            new CaptureCommand(firmware.Events),
            new InjectCommand(firmware),
            new SelfTestCommand(firmware),
            new ConfigCommand(firmware),
            new JsonCommand(firmware.Output.Writer),
            new RebootCommand(firmware),
            new TimeCommand(firmware.Receiver),
            new PositionCommand(firmware.Receiver),
            new HoldCommand(firmware.Receiver),
            new ApplicationsCommand(firmware.Receiver.Applications),
        };
        Count = builtIn.Length;
        _commands = new ConsoleCommand[Count + more.Length];
        Array.Copy(builtIn, 0, _commands, 0, Count);
        for (int i = 0; i < more.Length; i++)
        {
            Add(more[i]);
            HasMessageStore |= HaveSameName(more[i], messages);
        }
    }

    /// <summary>A list that has only its own <c>help</c>, and room for so many more.</summary>
    public CommandList(int room)
    {
        _commands = new ConsoleCommand[1 + room];
        Add(new HelpCommand(this));
    }

    public int Count { get; private set; }

    public bool HasMessageStore { get; }

    public ConsoleCommand At(int index) => _commands[index];

    /// <summary>The command that the next word names, or null.</summary>
    public ConsoleCommand? Take(ConsoleArguments arguments)
    {
        for (int i = 0; i < Count; i++)
        {
            if (arguments.Take(_commands[i].Name))
            {
                return _commands[i];
            }
        }

        return null;
    }

    public void Add(ConsoleCommand command)
    {
        int index = 0;
        while (index < Count && !HaveSameName(_commands[index], command))
        {
            index++;
        }

        _commands[index] = command;
        Count = Numbers.Max(Count, index + 1);
    }

    private static bool HaveSameName(ConsoleCommand a, ConsoleCommand b)
    {
        bool same = a.Name.Length == b.Name.Length;
        for (int i = 0; same && i < a.Name.Length; i++)
        {
            same = a.Name[i] == b.Name[i];
        }

        return same;
    }
}
