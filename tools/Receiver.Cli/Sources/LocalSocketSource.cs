using System.Net.Sockets;

namespace Receiver.Cli.Sources;

/// <summary>A board's local socket. It waits for the board for ever, since the two are started separately.</summary>
internal sealed class LocalSocketSource(string path, Terminal terminal) : Source(Prefix + path)
{
    public const string Prefix = "unix:";

    /// <summary>What the system's address has room for, everywhere.</summary>
    public const int LongestPathBytes = 103;

    private const int TickMs = 250;

    private volatile Socket? _socket;
    private bool _hasToldTrouble;

    public override bool CanSend => true;

    /// <summary>The socket's path, if the source is written as one.</summary>
    public static string? PathIn(string source) =>
        !source.StartsWith(Prefix, StringComparison.Ordinal) || File.Exists(source) ? null
        : source.StartsWith(Prefix + "//", StringComparison.Ordinal) ? source[(Prefix.Length + 2)..]
        : source[Prefix.Length..];

    public override void Run(ISourceSink sink, CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
            try
            {
                socket.Connect(new UnixDomainSocketEndPoint(path));
                _socket = socket;
                if (!ReadAll(socket, sink, ending))
                {
                    return;
                }

                Tell("the board closed the connection");
            }
            catch (SocketException error)
            {
                Tell(_socket != null ? error.Message
                    : Path.Exists(path) ? $"cannot connect ({error.Message})" : "no such socket");
            }

            socket.Dispose();
            if (_socket != null)
            {
                _socket = null;
                sink.EndPart(isWhole: false);
            }

            ending.WaitHandle.WaitOne(TickMs);
        }
    }

    public override void Send(byte[] bytes) => _socket?.Send(bytes, SocketFlags.None, out _);

    public override void Dispose() => _socket?.Dispose();

    /// <summary>True if the connection has closed, and false if no more is wanted.</summary>
    private bool ReadAll(Socket socket, ISourceSink sink, CancellationToken ending)
    {
        byte[] buffer = new byte[BufferBytes];
        while (!ending.IsCancellationRequested)
        {
            sink.Tick();
            if (!socket.Poll(TimeSpan.FromMilliseconds(TickMs), SelectMode.SelectRead))
            {
                continue;
            }

            int count = socket.Receive(buffer);
            if (count == 0 || !sink.Write(buffer, count))
            {
                return count == 0;
            }

            _hasToldTrouble = false;
        }

        return false;
    }

    // Once for each outage, since it may last for hours.
    private void Tell(string trouble)
    {
        if (!_hasToldTrouble)
        {
            terminal.Warn($"{Name}: {trouble}; waiting for the board");
        }

        _hasToldTrouble = true;
    }
}
