using System.Text.Json;
using Receiver.Core.Shell.Link;

namespace Receiver.Messages.Link;

/// <summary>
/// The head unit's side of a board's port (docs/head-unit.md). It keeps a store equal to what the board has received, tells a
/// listener the state of reception, and mends damage and restarts by itself. It opens no port and reads no clock: give it the
/// bytes that arrive, and call <see cref="Poll"/> a few times a second. Use it from one thread at a time.
/// </summary>
public sealed class BoardClient
{
    private const int HelloPeriodMs = 1000;
    private const int SilenceMs = 5000;

    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = 256 };

    private readonly BoardListener _listener;
    private readonly CommandQueue _commands;
    private readonly StoreCopy _copy;
    private readonly BoardLine _line = new();
    private readonly SortedDictionary<int, ServiceStatus> _further = [];

    // The number that the next line must have; null while "hello" has yet to be answered.
    private int? _expected;
    private bool _isCopying;
    private long _nowMs;
    private long _helloAtMs;
    private long _heardAtMs;
    private (uint UtcSeconds, long AtMs) _boardTime;

    /// <summary>Sends nothing before the first <see cref="Poll"/>.</summary>
    /// <param name="store">Gets the messages. The client also gives it the time.</param>
    /// <param name="listener">Is called from inside the client, and may call <see cref="Send"/>.</param>
    /// <param name="send">Writes bytes to the port. They may be lost.</param>
    public BoardClient(MessageStore store, BoardListener listener, Action<byte[]> send)
    {
        (Store, _listener) = (store, listener);
        _commands = new CommandQueue(send);
        _copy = new StoreCopy(store);
    }

    /// <summary>The copy of what the board has received.</summary>
    public MessageStore Store { get; }

    /// <summary>Gives the store's time in seconds since 1970, or 0 for no expiry. Without it the board's time counts.</summary>
    public Func<uint>? Clock { get; init; }

    /// <summary>The board that answers; null before it does, and after <see cref="BoardListener.OnSilence"/>.</summary>
    public BoardInfo? Board { get; private set; }

    /// <summary>Its last heartbeat, if there is one.</summary>
    public BoardStatus? Status { get; private set; }

    /// <summary>Whether the store has caught up with the board's, and no line has been lost since.</summary>
    public bool IsSynced { get; private set; }

    /// <summary>Times that a line was damaged or missing, so that the session had to begin again.</summary>
    public int Repairs { get; private set; }

    /// <summary>Takes bytes from the port, in pieces of any size.</summary>
    /// <param name="bytes">Whatever has arrived.</param>
    /// <param name="nowMs">Any clock that never goes back and is not negative.</param>
    public void Receive(ReadOnlySpan<byte> bytes, long nowMs)
    {
        _nowMs = nowMs;
        while (_line.Take(ref bytes))
        {
            if (!_line.IsEmpty && !TryTakeLine() && _expected != null)
            {
                Repairs++;
                Greet();
            }

            _line.Clear();
        }

        Poll(nowMs);
    }

    /// <summary>Sends what is due, notices silence, and lets messages expire.</summary>
    public void Poll(long nowMs)
    {
        _nowMs = nowMs;
        if (Board != null && nowMs - _heardAtMs >= SilenceMs)
        {
            Reconnect();
        }

        if (_expected != null)
        {
            _commands.Poll(nowMs);
        }
        else if (nowMs >= _helloAtMs)
        {
            _helloAtMs = nowMs + HelloPeriodMs;
            _commands.SendNow("hello compact");
        }

        SetTime();
    }

    /// <summary>
    /// Queues a command of the console, such as <c>position 52.5 13.4</c>. It waits while no board answers. If its reply is lost
    /// it is sent again, so the board may run it twice.
    /// </summary>
    public void Send(string command, Action<CommandReply>? onReply = null) => _commands.Add(command, onReply);

    /// <summary>Call it when the port has closed, so that the silence is told at once and the next port is greeted.</summary>
    public void Reconnect()
    {
        bool hadBoard = Board != null;
        (Board, Status) = (null, null);
        Greet();
        if (hadBoard)
        {
            _listener.OnSilence();
        }
    }

    /// <summary>Ends the session, for the next reader of a serial port. Do not poll afterwards.</summary>
    public void SayBye() => _commands.SendNow("bye");

    // A listener may throw the same type, and must not be silenced.
    private static bool IsFromJsonReader(Exception error) =>
        error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true;

    private void Greet()
    {
        (_expected, _helloAtMs) = (null, 0);
        _isCopying = IsSynced = false;
    }

    // A board with a store says itself what has expired, for as long as it is heard.
    private void SetTime()
    {
        uint boardTime = _boardTime.UtcSeconds == 0 || Board is { HasStore: true }
            ? 0
            : _boardTime.UtcSeconds + (uint)((_nowMs - _boardTime.AtMs) / 1000);
        Store.SetTime(Clock?.Invoke() ?? boardTime);
    }

    private bool TryTakeLine()
    {
        try
        {
            return _line.IsSound() && (_line.IsJson ? TakeJson() : TakeData());
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or FormatException
            || (error is InvalidOperationException && IsFromJsonReader(error)))
        {
            // One damaged line in 65,536 passes its CRC.
            return false;
        }
    }

    private bool IsNext(int sequence)
    {
        if (sequence != _expected)
        {
            return false;
        }

        (_expected, _heardAtMs) = ((sequence + 1) & LinkLines.SequenceMask, _nowMs);
        return true;
    }

    private bool TakeData()
    {
        if (!IsNext(_line.DataSequence))
        {
            return false;
        }

        _copy.TakeData(_line.IsUrgent, _line.TakeData());
        return true;
    }

    private bool TakeJson()
    {
        using var document = JsonDocument.Parse(_line.Bytes, Deep);
        JsonElement line = document.RootElement;
        int sequence = line.GetProperty("sequence").GetUInt16();
        BoardInfo? board = line.Text("event") == "hello" && line.Text("form") == "compact" ? line.ToBoardInfo() : null;
        _expected = board == null ? _expected : sequence;
        if (!IsNext(sequence))
        {
            return false;
        }

        if (board != null)
        {
            Connect(board);
        }

        if (line.TryGetProperty("request", out _))
        {
            _commands.TakeLine(line, _nowMs);
        }
        else
        {
            TakeEvent(line);
        }

        return true;
    }

    private void Connect(BoardInfo board)
    {
        Board = board;
        _isCopying = IsSynced = false;
        _further.Clear();
        _copy.Restart(board.HasStore);
        _commands.Retry();
        SetTime();
        _listener.OnConnected(board);
    }

    private void TakeEvent(JsonElement line)
    {
        switch (line.Text("event"))
        {
            case "component":
                _copy.BeginComponent(line);
                break;
            case "removed":
                _copy.Remove(line);
                break;
            case "start":
                // What the board no longer has goes only when all else has come, so that nothing flickers.
                (_isCopying, IsSynced) = (true, false);
                Store.BeginSnapshot();
                break;
            case "synced" when _isCopying:
                (_isCopying, IsSynced) = (false, true);
                Store.EndSnapshot();
                _listener.OnSynced();
                break;
            case "also":
                _further[line.GetProperty("priority").GetByte()] = line.ToServiceStatus();
                break;
            case "heartbeat":
                Status = line.ToBoardStatus(_further.Values);
                _further.Clear();
                _boardTime = ((uint)Math.Clamp(Status.Time?.ToUnixTimeSeconds() ?? 0, 0, uint.MaxValue), _nowMs);
                _listener.OnHeartbeat(Status);
                break;
            case "fault":
                _listener.OnFault(line.Text("reason") ?? "");
                break;
            case "summary":
                Reconnect();
                break;
        }
    }
}
