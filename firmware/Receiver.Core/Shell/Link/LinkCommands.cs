using Receiver.Core.Boards;
using Receiver.Core.Shell.Commands;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Link;

/// <summary>The commands of the head unit's port: the three that run a session, and most of the console's.</summary>
internal sealed class LinkCommands
{
    private const string Refused = "this command is only for the console";

    // A list of what is allowed, so that a board's own commands, which may do anything, are not.
    private const string Allowed =
        "version status scan services tune follow sni links messages guide stats config time position hold applications ";

    private readonly Firmware _firmware;
    private readonly HeadUnitLink _link;
    private readonly HelloCommand _hello;
    private readonly SessionCommand _resend;
    private readonly SessionCommand _bye;
    private readonly CommandList _commands;
    private bool _needsChecks;

    public LinkCommands(Firmware firmware, HeadUnitLink link)
    {
        _firmware = firmware;
        _link = link;
        _hello = new HelloCommand(firmware, link);
        _resend = new SessionCommand("resend", "Sends the state and any stored messages again.", link, false);
        _bye = new SessionCommand("bye", "Ends the session.", link, true);
        _commands = new CommandList(3 + firmware.Commands.Count);
        _commands.Add(_hello);
        _commands.Add(_resend);
        _commands.Add(_bye);
        for (int i = 0; i < firmware.Commands.Count; i++)
        {
            if (IsAllowed(firmware.Commands.At(i).Name))
            {
                _commands.Add(firmware.Commands.At(i));
            }
        }
    }

    public CommandCall Call { get; } = new();

    /// <summary>Whether the last command was <c>hello</c>.</summary>
    public bool IsGreeting { get; private set; }

    /// <summary>Acts on a line from the head unit. Without a session, only <c>hello</c> is answered.</summary>
    public void Take(RequestLine line, bool isInSession)
    {
        ConsoleArguments arguments = line.Arguments;
        IsGreeting = !line.FailsCheck && arguments.Take(_hello.Name);
        if (IsGreeting)
        {
            _needsChecks = line.IsChecked;
            Call.Run(_hello, arguments);
        }
        else if (!isInSession || (_needsChecks && !line.IsChecked && line.EndsWith(_resend.Name)))
        {
            // During a session with checks, a plain "resend" comes from a head unit that knows nothing of it.
            if (line.EndsWith(_resend.Name))
            {
                _link.BeginOneWay(true);
            }
        }
        else if (!line.IsChecked && (_needsChecks || line.FailsCheck || line.HasNoise || line.IsTooLong))
        {
            Call.Refuse(line.IsTooLong ? "line too long" : RequestLine.Damaged);
        }
        else
        {
            Run(arguments);
        }
    }

    private static bool IsAllowed(string name)
    {
        int matched = 0;
        for (int i = 0; i < Allowed.Length; i++)
        {
            if (Allowed[i] == ' ' && matched == name.Length)
            {
                return true;
            }

            bool goesOn = matched >= 0 && matched < name.Length && name[matched] == Allowed[i];
            matched = Allowed[i] == ' ' ? 0 : goesOn ? matched + 1 : -1;
        }

        return false;
    }

    private void Run(ConsoleArguments arguments)
    {
        ConsoleCommand? command = _commands.Take(arguments);

        // Only "config" has a "reset".
        if (command == null ? _firmware.Commands.Take(arguments) != null : arguments.Take("reset"))
        {
            Call.Refuse(Refused);
        }
        else if (_firmware.SelfTest.IsRunning && command != _resend && command != _bye)
        {
            Call.Refuse("the self-test has the tuners; try again later");
        }
        else
        {
            Call.Run(command, arguments);
        }
    }

    private sealed class HelloCommand(Firmware firmware, HeadUnitLink link)
        : ConsoleCommand("hello", "[json|compact]", "Starts a session.")
    {
        private bool _isCompact;

        // Even a wrong hello starts a session, since there is no other way to say what is wrong.
        public override string? Run(ConsoleArguments arguments)
        {
            _isCompact = !arguments.Take("json") && arguments.Take("compact");
            link.BeginSession(_isCompact ? LinkForm.Compact : LinkForm.Json);
            return base.Run(arguments);
        }

        public override bool WriteLine(int index, ConsoleWriter output)
        {
            if (index > 0)
            {
                return false;
            }

            TpegReceiver receiver = firmware.Receiver;
            output.Begin(Name).Number("protocol", HeadUnitLink.ProtocolVersion).Text("version", Firmware.Version)
                .Text("board", firmware.Board.Name).Text("form", _isCompact ? "compact" : "json")
                .Flag("messageStore", link.HasStore).Flag("storage", firmware.Memory.HasStorage)
                .Number("tuners", receiver.Tuners.Length).Number("mostServices", receiver.Follower.Subscriptions.Capacity);
            for (Bearer bearer = Bearer.Dab; bearer <= Bearer.Url; bearer++)
            {
                output.Flag(
                    bearer == Bearer.Url ? "internet" : BearerNames.Of(bearer), TuneCommand.CanReceive(receiver, bearer));
            }

            return true;
        }
    }

    private sealed class SessionCommand(string name, string summary, HeadUnitLink link, bool ends)
        : ConsoleCommand(name, "", summary)
    {
        public override string? Run(ConsoleArguments arguments)
        {
            if (!arguments.IsAtEnd)
            {
                return WrongUsage;
            }

            if (ends)
            {
                link.EndSessionSoon();
            }
            else
            {
                link.Resend();
            }

            return null;
        }
    }
}
