using Receiver.Core.Boards;

namespace Receiver.Core.Shell.Commands;

/// <summary>The built-in commands in the order of <c>help</c>, with the board's own in place or after them.</summary>
internal sealed class CommandList
{
    public const string Unknown = "unknown command; try help";

    private const int BuiltIn = 17;

    private readonly ConsoleCommand[] _commands;

    public CommandList(Firmware firmware, ConsoleCommand[] more)
    {
        _commands = new ConsoleCommand[BuiltIn + more.Length];
        var messages = new MessagesCommand(firmware.Tally);
        Add(new HelpCommand(this));
        Add(new VersionCommand(firmware));
        Add(new StatusCommand(firmware));
        Add(new ScanCommand(firmware));
        Add(new ServicesCommand(firmware));
        Add(new TuneCommand(firmware));
        Add(new FollowCommand(firmware));
        Add(new SniCommand(firmware));
        Add(new LinksCommand(firmware));
        Add(messages);
        Add(new StatsCommand(firmware));
        Add(new TraceCommand(firmware.Events));
        Add(new CaptureCommand(firmware.Events));
        Add(new InjectCommand(firmware));
        Add(new ConfigCommand(firmware));
        Add(new JsonCommand(firmware.Output.Writer));
        Add(new RebootCommand(firmware));
        for (int i = 0; i < more.Length; i++)
        {
            Add(more[i]);
            HasMessageStore |= HaveSameName(more[i], messages);
        }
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

    private static bool HaveSameName(ConsoleCommand a, ConsoleCommand b)
    {
        bool same = a.Name.Length == b.Name.Length;
        for (int i = 0; same && i < a.Name.Length; i++)
        {
            same = a.Name[i] == b.Name[i];
        }

        return same;
    }

    private void Add(ConsoleCommand command)
    {
        int index = 0;
        while (index < Count && !HaveSameName(_commands[index], command))
        {
            index++;
        }

        _commands[index] = command;
        Count = Numbers.Max(Count, index + 1);
    }
}
