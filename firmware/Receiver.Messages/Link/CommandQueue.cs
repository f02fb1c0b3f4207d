using System.Text;
using System.Text.Json;
using Receiver.Core.Framing;
using Receiver.Core.Shell.Link;

namespace Receiver.Messages.Link;

/// <summary>The board's answer to a command.</summary>
public sealed class CommandReply
{
    internal CommandReply(string? error, IReadOnlyList<JsonElement> lines) => (Error, Lines) = (error, lines);

    /// <summary>Why the command was refused, in English; null if it was done.</summary>
    public string? Error { get; }

    /// <summary>What it lists, as the console does after <c>json on</c>.</summary>
    public IReadOnlyList<JsonElement> Lines { get; }
}

/// <summary>
/// A client's commands. One is under way at a time, since a small board has room for little more, and it is sent again until its
/// whole reply has come.
/// </summary>
internal sealed class CommandQueue(Action<byte[]> send)
{
    private const int LargestNumber = 999_999;
    private const int ReplyTimeoutMs = 5000;
    private const int MostWaiting = 256;

    // The number and the CRC take the rest of the line.
    private const int LongestCommand = RequestLine.Capacity - 13;

    private readonly Queue<(string Text, Action<CommandReply>? OnReply)> _waiting = [];
    private readonly List<JsonElement> _lines = [];
    private int _number;
    private int? _awaited;
    private long _overdueAtMs;

    public void Add(string command, Action<CommandReply>? onReply)
    {
        if (string.IsNullOrWhiteSpace(command) || command.Length > LongestCommand
            || command.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            onReply?.Invoke(new CommandReply($"a command is 1 to {LongestCommand} characters of ASCII", []));
        }
        else if (_waiting.Count == MostWaiting)
        {
            onReply?.Invoke(new CommandReply("too many commands wait for the board", []));
        }
        else
        {
            _waiting.Enqueue((command, onReply));
        }
    }

    /// <summary>Sends a line out of turn, and returns its number. The line end before it cuts off any noise.</summary>
    public int SendNow(string command)
    {
        _number = (_number % LargestNumber) + 1;
        byte[] covered = Encoding.ASCII.GetBytes($"@{_number} {command}");
        send([(byte)'\n', .. covered, .. Encoding.ASCII.GetBytes($"*{Crc16.Compute(covered, 0, covered.Length):X4}\n")]);
        return _number;
    }

    /// <summary>The reply under way may have lost a line.</summary>
    public void Retry() => _awaited = null;

    public void Poll(long nowMs)
    {
        if (_waiting.Count > 0 && (_awaited == null || nowMs >= _overdueAtMs))
        {
            _lines.Clear();
            _overdueAtMs = nowMs + ReplyTimeoutMs;
            _awaited = SendNow(_waiting.Peek().Text);
        }
    }

    public void TakeLine(JsonElement line, long nowMs)
    {
        if (line.GetProperty("request").GetInt32() != _awaited)
        {
            return;
        }

        _overdueAtMs = nowMs + ReplyTimeoutMs;
        if (line.Text("event") != "reply")
        {
            _lines.Add(line.Clone());
            return;
        }

        var reply = new CommandReply(line.Flag("ok") ? null : line.Text("reason") ?? "", [.. _lines]);
        _awaited = null;
        _waiting.Dequeue().OnReply?.Invoke(reply);
    }
}
