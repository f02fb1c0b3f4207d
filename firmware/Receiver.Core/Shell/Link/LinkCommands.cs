using Receiver.Core.Boards;
using Receiver.Core.Shell.Commands;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Link;

/// <summary>The commands of the head unit's port: the three that run a session, and most of the console's.</summary>
internal sealed class LinkCommands(Firmware firmware, HeadUnitLink link)
{
    private const string Refused = "this command is only for the console";

    // A list of what is allowed, so that a board's own commands, which may do anything, are not.
    private const string Allowed =
        "help version status scan services tune follow sni links messages guide stats config time position hold applications ";

    private readonly HelloCommand _hello = new(firmware, link);
    private readonly SessionCommand _resend = new("resend", link, false);
    private readonly SessionCommand _bye = new("bye", link, true);
    private bool _needsChecks;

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
                link.BeginOneWay(true);
            }
        }
        else if (!line.IsChecked && (_needsChecks || line.FailsCheck || line.HasNoise || line.IsTooLong))
        {
            Call.Refuse(line.IsTooLong ? "line too long" : RequestLine.Damaged);
        }
        else if (arguments.Take(_resend.Name))
        {
            Call.Run(_resend, arguments);
        }
        else if (arguments.Take(_bye.Name))
        {
            Call.Run(_bye, arguments);
        }
        else
        {
            RunConsoleCommand(arguments);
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

    private void RunConsoleCommand(ConsoleArguments arguments)
    {
        ConsoleCommand? command = firmware.Commands.Take(arguments);

        // Only "config" has a "reset".
        if (command != null && (!IsAllowed(command.Name) || arguments.Take("reset")))
        {
            Call.Refuse(Refused);
        }
        else if (firmware.SelfTest.IsRunning)
        {
            Call.Refuse("the self-test has the tuners; try again later");
        }
        else
        {
            Call.Run(command, arguments);
        }
    }

    private sealed class HelloCommand(Firmware firmware, HeadUnitLink link) : ConsoleCommand("hello", "[json|compact]", "")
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

    private sealed class SessionCommand(string name, HeadUnitLink link, bool ends) : ConsoleCommand(name, "", "")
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
