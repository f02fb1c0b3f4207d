using Receiver.Core.Boards;
using Receiver.Core.Saving;
using Receiver.Core.Shell.Commands;

namespace Receiver.Core.Shell;

/// <summary>Reads a line, runs its command and sends the reply, each only as fast as the port goes.</summary>
internal sealed class DebugConsole
{
    private const int KeysPerPoll = 1024;
    private const int LinesPerPoll = 64;

    // While unsolicited lines keep coming, a prompt between each two would only clutter the screen.
    private const int PromptAfterQuietMs = 1500;

    private readonly SerialLine _port;
    private readonly ConsoleOutput _output;
    private readonly CommandList _commands;
    private readonly Settings _settings;
    private readonly LineEditor _editor;
    private readonly ConsoleArguments _arguments;
    private readonly byte[] _key = new byte[1];
    private ConsoleCommand? _command;
    private string? _error;
    private int _nextLine;
    private bool _isReplying;
    private bool _owesPrompt = true;
    private bool _isClosed;
    private int _seenEvents;
    private long _promptAtMs;

    public DebugConsole(SerialLine port, ConsoleOutput output, CommandList commands, Settings settings, int lineBytes)
    {
        _port = port;
        _output = output;
        _commands = commands;
        _settings = settings;
        _editor = new LineEditor(output.Writer, lineBytes);
        _arguments = new ConsoleArguments(_editor.Line);
    }

    public bool IsIdle => !_isReplying && _output.Queue.Count == 0;

    private bool IsWaiting => _error == null && _command != null && _command.IsBusy;

    private bool Echoes => _settings.Get(Setting.Echo) != 0;

    // Half the queue holds the prompt and the longest line.
    private bool HasRoom => _output.Queue.Count < (_output.Queue.Capacity / 2) - 16;

    /// <summary>Reads nothing more after the reply under way.</summary>
    public void Close() => _isClosed = true;

    /// <summary>Runs one command at most, so that reception gets its turn between any two.</summary>
    public long Poll(long nowMs)
    {
        _output.Queue.Send();
        bool busy = !_isReplying && !_isClosed && ReadKeys();
        for (int i = 0; _isReplying && !IsWaiting && i < LinesPerPoll && ContinueReply(); i++)
        {
            busy = true;
        }

        if (!_isReplying && !_isClosed)
        {
            _output.ReportDropped();
            if (_seenEvents != _output.Events)
            {
                _seenEvents = _output.Events;
                _promptAtMs = nowMs + PromptAfterQuietMs;
            }

            if (HasRoom && (_owesPrompt || nowMs >= _promptAtMs))
            {
                ShowPrompt();
            }
        }

        long nextMs = _output.Queue.Poll(nowMs);
        return busy || (_isReplying && !IsWaiting && _output.Queue.Count == 0) ? nowMs : nextMs;
    }

    private bool ReadKeys()
    {
        int count = 0;
        while (count < KeysPerPoll && !_isReplying && HasRoom && _port.Read(_key, 0, 1) == 1)
        {
            count++;
            if (_editor.Swallows(_key[0]))
            {
                continue;
            }

            if (_key[0] == '\r' || _key[0] == '\n')
            {
                ShowPrompt();
                RunLine();
            }
            else
            {
                // In this order a key shows one line at most, which is what the queue has room for.
                _editor.Type(_key[0], Echoes && _output.ShowsPrompt);
                ShowPrompt();
            }
        }

        return count > 0;
    }

    private void ShowPrompt()
    {
        if (!_output.ShowsPrompt)
        {
            _output.Writer.Raw(LineEditor.Prompt);
            _editor.Show(Echoes ? 0 : _editor.Length);
        }

        _output.ShowsPrompt = true;
        _owesPrompt = false;
    }

    private void RunLine()
    {
        _output.Writer.Raw("\r\n");
        _output.ShowsPrompt = false;
        _owesPrompt = true;
        _error = _editor.Flaw;
        _arguments.Open(_editor.Length, _output.Writer.IsJson);
        _editor.Finish(isBlank: _arguments.IsAtEnd);
        _isReplying = _error != null || !_arguments.IsAtEnd;
        _nextLine = 0;
        _command = null;
        if (_isReplying && _error == null)
        {
            _command = _commands.Take(_arguments);
            _error = _command == null ? CommandList.Unknown : _command.Run(_arguments);
        }
    }

    /// <summary>False if the next line has to wait. A reply leaves half of the queue to unsolicited lines.</summary>
    private bool ContinueReply()
    {
        _error ??= _command?.Failure;
        _output.Mark();
        bool wasEmpty = _output.Queue.Count == 0;
        bool isLast = _error != null || _command == null || !_command.WriteLine(_nextLine, _output.Writer);
        if (isLast)
        {
            WriteResult();
        }

        if (_output.Commit(wasEmpty ? _output.Queue.Capacity : _output.Queue.Capacity / 2))
        {
            _nextLine++;
            _isReplying = !isLast;
            return true;
        }

        if (wasEmpty)
        {
            _error = "a line of the reply is longer than the output buffer";
        }

        return wasEmpty;
    }

    private void WriteResult()
    {
        ConsoleWriter writer = _output.Writer;
        writer.Raw(_error == null ? "OK" : "ERROR ").Raw(_error ?? "");
        if (_error != null && _error.Length == 0 && _command != null)
        {
            writer.Raw("usage: ").Raw(_command.Name).Raw(_command.Usage.Length > 0 ? " " : "").Raw(_command.Usage);
        }

        writer.Raw("\r\n");
    }
}
