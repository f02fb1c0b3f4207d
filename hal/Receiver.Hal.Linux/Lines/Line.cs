namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// A serial port, a named pipe, a socket's client or a standard stream, for one thread. Unlike SerialPort it allocates nothing,
/// not even when it fails. A port that fails is closed and can be opened again, as when a USB adapter is plugged back in.
/// </summary>
internal sealed class Line : IDisposable
{
    public const int Failed = -1;

    private const int Closed = -1;
    private const int ReturningReaderMs = 300;
    private const int GetPipeSize = 1032;
    private const uint ClosedByAnyone = 0x08 | 0x10;

    private readonly byte[]? _path;
    private readonly LocalSocket? _socket;
    private readonly int _baud;
    private readonly int _flags;
    private int _descriptor = Closed;
    private int _pipeWatcher = Closed;

    public Line(string path, int baud, FileAccess access)
    {
        _path = Libc.ToCString(path);
        _baud = baud;
        _flags = Libc.NoControllingTerminal | Libc.NonBlocking | Libc.CloseOnExec | access switch
        {
            FileAccess.Read => Libc.ReadOnly,
            FileAccess.Write => Libc.WriteOnly | Libc.Append,
            _ => Libc.ReadWrite,
        };
    }

    /// <summary>A socket has one line that writes and takes its clients, and one that reads from them.</summary>
    public Line(LocalSocket socket, FileAccess access) =>
        (_socket, _flags) = (socket, access == FileAccess.Read ? Libc.ReadOnly : Libc.WriteOnly);

    private Line(int descriptor) => _descriptor = descriptor;

    public bool IsOpen => _descriptor != Closed;

    public bool IsTerminal => TerminalMode.IsTerminal(_descriptor);

    /// <summary>A standard stream that has ended stays so.</summary>
    public bool CanReopen => _path != null || _socket != null;

    /// <summary>While it says no, the port counts as absent, and no error is told.</summary>
    public Func<bool>? MayOpen { get; init; }

    /// <summary>The errno of the last failure.</summary>
    public int Error { get; private set; }

    private bool OnlyWrites => (_flags & Libc.WriteOnly) != 0;

    public static Line StandardInput() => new(0);

    public static Line StandardOutput() => new(1);

    public static Line StandardError() => new(2);

    /// <summary>Opens a closed line: a port after this pause, and a socket as soon as it has a client within it.</summary>
    public bool TryOpen(int waitMs)
    {
        if (_socket == null)
        {
            Thread.Sleep(waitMs);
            return TryOpen();
        }

        int error = 0;
        _descriptor = OnlyWrites ? _socket.Accept(waitMs, out error) : _socket.TakeForReader(waitMs);
        Error = error;
        return IsOpen;
    }

    public bool TryOpen()
    {
        if (!IsOpen && _path != null && MayOpen?.Invoke() != false)
        {
            _descriptor = Libc.Open(_path, _flags);
            if (!IsOpen || !TerminalMode.TrySetRaw(_descriptor, _baud))
            {
                Fail(Libc.LastError);
            }
            else if (OnlyWrites && Libc.FileControl(_descriptor, GetPipeSize, 0) > 0)
            {
                _pipeWatcher = Libc.OpenWatcher(Libc.NonBlocking | Libc.CloseOnExec);
                _ = Libc.Watch(_pipeWatcher, _path, ClosedByAnyone);
            }
        }

        return IsOpen;
    }

    /// <summary>Lets a socket's other line read from the client that this one has just taken.</summary>
    public void AdmitReader() => _socket?.ShareWithReader(_descriptor);

    /// <summary>The number of bytes read: 0 if none came in time, <see cref="Failed"/> at the end of input too.</summary>
    public int Read(Span<byte> buffer, int timeoutMs) =>
        !IsOpen ? Failed : Await(Libc.Readable, timeoutMs) ? Outcome(Libc.Read(_descriptor, buffer, buffer.Length)) : 0;

    /// <summary>The number of bytes written, 0 if there was no room in time. A standard stream may block for longer.</summary>
    public int Write(ReadOnlySpan<byte> data, int timeoutMs) =>
        !IsOpen ? Failed : Await(Libc.Writable, timeoutMs) ? Outcome(Libc.Write(_descriptor, data, data.Length)) : 0;

    /// <summary>Closes a port whose other end has gone, which a writer would otherwise learn only from its next write.</summary>
    public void CloseIfHungUp()
    {
        if (IsOpen && CanReopen && Await(0, 0))
        {
            FailUnlessReaderReturns(Libc.InputOutputError);
        }
    }

    /// <summary>
    /// Whether a reader of a named pipe has closed it since the last call. The pipe itself does not show that once the next
    /// reader has opened it.
    /// </summary>
    public bool TakeReaderChange() => _pipeWatcher != Closed && Libc.Read(_pipeWatcher, stackalloc byte[256], 256) > 0;

    /// <summary>Drops what a serial port has yet to send. Another thread may call it.</summary>
    public void DiscardOutput() => TerminalMode.DiscardOutput(_descriptor);

    public void Dispose()
    {
        if (_pipeWatcher != Closed)
        {
            _ = Libc.Close(_pipeWatcher);
            _pipeWatcher = Closed;
        }

        if (IsOpen && CanReopen)
        {
            _ = Libc.Close(_descriptor);
        }

        _descriptor = Closed;
    }

    private bool Await(short wanted, int timeoutMs)
    {
        var request = new Libc.PollRequest { Descriptor = _descriptor, Wanted = wanted };
        return Libc.Poll(ref request, 1, timeoutMs) > 0;
    }

    private int Outcome(nint count) =>
        count > 0 ? (int)count
        : count == 0 ? Fail(Libc.InputOutputError)
        : Libc.LastError is Libc.TryAgain or Libc.Interrupted ? 0
        : FailUnlessReaderReturns(Libc.LastError);

    // A reader that is opening a named pipe again would meet its end if the writer closed it just then.
    private int FailUnlessReaderReturns(int error)
    {
        if (_pipeWatcher == Closed)
        {
            return Fail(error);
        }

        Thread.Sleep(ReturningReaderMs);
        return Await(0, 0) ? Fail(error) : 0;
    }

    private int Fail(int error)
    {
        Error = error;
        Dispose();
        return Failed;
    }
}
