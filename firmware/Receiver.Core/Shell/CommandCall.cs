using Receiver.Core.Shell.Commands;

namespace Receiver.Core.Shell;

/// <summary>A command from its start to the end of its reply. The console and the head unit's port have one each.</summary>
internal sealed class CommandCall
{
    public const string LineTooLong = "a line of the reply is longer than the output buffer";

    private ConsoleCommand? _command;
    private int _run;
    private int _nextLine;

    /// <summary>Whether some of the reply has yet to be sent.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Why the command has failed, or null.</summary>
    public string? Error { get; set; }

    public bool IsWaiting => Error == null && _command != null && _command.IsBusy;

    /// <summary>Runs the command, which is null for a word that names none.</summary>
    public void Run(ConsoleCommand? command, ConsoleArguments arguments)
    {
        Refuse(CommandList.Unknown);
        if (command != null)
        {
            _command = command;
            _run = ++command.Runs;
            Error = command.Run(arguments);
        }
    }

    public void Refuse(string reason)
    {
        IsOpen = true;
        Error = reason;
        _command = null;
        _nextLine = 0;
    }

    /// <summary>Writes the same line until <see cref="Advance"/>. False when only the result is left.</summary>
    public bool WriteLine(ConsoleWriter writer)
    {
        if (Error == null && _command != null)
        {
            // A command remembers only what it was last asked.
            Error = _command.Runs == _run ? _command.Failure : "the same command came on another port; try again";
        }

        return Error == null && _command != null && _command.WriteLine(_nextLine, writer);
    }

    public void Advance(bool wasLast)
    {
        _nextLine++;
        IsOpen = !wasLast;
    }

    public void Abandon() => IsOpen = false;

    /// <summary>Writes the reason for the failure, as bare text or as the inside of a JSON string.</summary>
    public void WriteError(ConsoleWriter writer, bool escapes)
    {
        writer.Words(Error ?? "", escapes);
        if (Error != null && Error.Length == 0 && _command != null)
        {
            writer.Raw("usage: ").Raw(_command.Name).Raw(_command.Usage.Length > 0 ? " " : "").Words(_command.Usage, escapes);
        }
    }
}
