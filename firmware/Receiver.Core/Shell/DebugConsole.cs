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
    private readonly CommandCall _call = new();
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

    public bool IsIdle => !_call.IsOpen && _output.Queue.Count == 0;

    private bool Echoes => _settings.Get(Setting.Echo) != 0;

    // Half the queue holds the prompt and the longest line.
    private bool HasRoom => _output.Queue.Count < (_output.Queue.Capacity / 2) - 16;

    /// <summary>Reads nothing more after the reply under way.</summary>
    public void Close() => _isClosed = true;

    /// <summary>Runs one command at most, so that reception gets its turn between any two.</summary>
    public long Poll(long nowMs)
    {
        _output.Queue.Send();
        bool busy = !_call.IsOpen && !_isClosed && ReadKeys();
        for (int i = 0; _call.IsOpen && !_call.IsWaiting && i < LinesPerPoll && ContinueReply(); i++)
        {
            busy = true;
        }

        if (!_call.IsOpen && !_isClosed)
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
        return busy || (_call.IsOpen && !_call.IsWaiting && _output.Queue.Count == 0) ? nowMs : nextMs;
    }

    private bool ReadKeys()
    {
        int count = 0;
        while (count < KeysPerPoll && !_call.IsOpen && HasRoom && _port.Read(_key, 0, 1) == 1)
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
        string? flaw = _editor.Flaw;
        _arguments.Open(_editor.Length, _output.Writer.IsJson);
        _editor.Finish(isBlank: _arguments.IsAtEnd);
        if (flaw != null)
        {
            _call.Refuse(flaw);
        }
        else if (!_arguments.IsAtEnd)
        {
            _call.Run(_commands.Take(_arguments), _arguments);
        }
    }

    /// <summary>False if the next line has to wait. A reply leaves half of the queue to unsolicited lines.</summary>
    private bool ContinueReply()
    {
        _output.Mark();
        bool wasEmpty = _output.Queue.Count == 0;
        bool isLast = !_call.WriteLine(_output.Writer);
        if (isLast)
        {
            _call.WriteError(_output.Writer.Raw(_call.Error == null ? "OK" : "ERROR "), false);
            _output.Writer.Raw("\r\n");
        }

        if (_output.Commit(wasEmpty ? _output.Queue.Capacity : _output.Queue.Capacity / 2))
        {
            _call.Advance(isLast);
            return true;
        }

        if (wasEmpty)
        {
            _call.Error = CommandCall.LineTooLong;
        }

        return wasEmpty;
    }
}
