using System.Diagnostics;
using System.Net.Sockets;

namespace Receiver.Cli.Sources;

/// <summary>Reads from a TCP server, and connects again with growing pauses when the connection is lost.</summary>
internal sealed class TcpSource : Source
{
    private const int ShortestPauseMs = 250;
    private const int LongestPauseMs = 8000;
    private const int ConnectTimeoutMs = 10_000;

    // A server that has lost its power does not close its connections.
    private const int KeepAliveSeconds = 5;
    private const int KeepAliveTries = 3;

    private readonly NetworkPlace _place;
    private readonly TimeSpan _retryTime;
    private readonly Terminal _terminal;
    private readonly IOException? _failure;
    private Socket? _socket;
    private string _trouble = "";

    /// <summary>
    /// Without <paramref name="retrySeconds"/>, a server that is not there at first is an error, since it may be mistyped,
    /// and one that was is tried for ever. Unless the source <paramref name="isAlone"/>, that error waits for
    /// <see cref="Run"/>, so that it costs the others nothing.
    /// </summary>
    public TcpSource(NetworkPlace place, int? retrySeconds, bool isAlone, Terminal terminal)
        : base(place.Text)
    {
        (_place, _terminal) = (place, terminal);
        _retryTime = retrySeconds is int seconds ? TimeSpan.FromSeconds(seconds) : TimeSpan.MaxValue;
        Connect(CancellationToken.None);
        if (_socket == null && retrySeconds is null or 0)
        {
            var failure = new IOException($"{place.Text}: cannot connect ({_trouble}); --retry SECONDS waits for the server");
            _failure = isAlone ? throw failure : failure;
        }
    }

    public override void Run(ISourceSink sink, CancellationToken ending)
    {
        if (_failure != null)
        {
            throw _failure;
        }

        byte[] buffer = new byte[BufferBytes];
        int count;
        do
        {
            count = TryReceive(buffer, ending);
            if (count == 0)
            {
                sink.EndPart(isWhole: false);
                count = _retryTime == TimeSpan.Zero ? 0 : Reconnect(buffer, ending);
            }
        }
        while (count > 0 && sink.Write(buffer, count));
    }

    public override void Dispose() => _socket?.Dispose();

    /// <summary>Returns the number of the first bytes of a new connection; 0 if the time for that is up.</summary>
    private int Reconnect(byte[] buffer, CancellationToken ending)
    {
        int count = 0;
        _terminal.Warn($"{_place.Text}: {_trouble}; trying again");
        var outage = Stopwatch.StartNew();
        for (int pauseMs = ShortestPauseMs; count == 0 && outage.Elapsed < _retryTime;
            pauseMs = Math.Min(2 * pauseMs, LongestPauseMs))
        {
            ending.WaitHandle.WaitOne((int)Math.Clamp((_retryTime - outage.Elapsed).TotalMilliseconds, 0, pauseMs));
            Connect(ending);
            count = TryReceive(buffer, ending);
        }

        _terminal.Warn($"{_place.Text}: {(count > 0 ? "receiving again" : $"given up ({_trouble})")}");
        return count;
    }

    private void Connect(CancellationToken ending)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(ending);
        timeout.CancelAfter(ConnectTimeoutMs);
        _socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            _socket.ConnectAsync(_place.Host, _place.Port, timeout.Token).AsTask().GetAwaiter().GetResult();
            _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            _socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveSeconds);
            _socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, KeepAliveSeconds);
            _socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, KeepAliveTries);
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            Drop(error is SocketException ? error.Message : "no answer");
            ending.ThrowIfCancellationRequested();
        }
    }

    private int TryReceive(byte[] buffer, CancellationToken ending)
    {
        try
        {
            int count = _socket?.ReceiveAsync(buffer.AsMemory(), ending).AsTask().GetAwaiter().GetResult() ?? 0;
            return count > 0 || _socket == null ? count : Drop("the server closed the connection");
        }
        catch (SocketException error)
        {
            return Drop(error.Message);
        }
    }

    private int Drop(string trouble)
    {
        _socket?.Dispose();
        (_socket, _trouble) = (null, trouble);
        return 0;
    }
}
