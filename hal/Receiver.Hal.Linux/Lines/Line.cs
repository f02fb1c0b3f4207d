namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// A serial port, a named pipe or a standard stream, for one thread. Unlike SerialPort it allocates nothing, not even
/// when it fails. A port that fails is closed and can be opened again, as when a USB adapter is plugged back in.
/// </summary>
internal sealed class Line : IDisposable
{
    public const int Failed = -1;

    private const int Closed = -1;

    private readonly byte[]? _path;
    private readonly int _baud;
    private readonly int _flags;
    private int _descriptor = Closed;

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

    private Line(int descriptor) => _descriptor = descriptor;

    public bool IsOpen => _descriptor != Closed;

    public bool IsTerminal => TerminalMode.IsTerminal(_descriptor);

    /// <summary>A standard stream that has ended stays so.</summary>
    public bool CanReopen => _path != null;

    /// <summary>The errno of the last failure.</summary>
    public int Error { get; private set; }

    public static Line StandardInput() => new(0);

    public static Line StandardOutput() => new(1);

    public static Line StandardError() => new(2);

    public bool TryOpen()
    {
        if (!IsOpen && _path != null)
        {
            _descriptor = Libc.Open(_path, _flags);
            if (!IsOpen || !TerminalMode.TrySetRaw(_descriptor, _baud))
            {
                Fail(Libc.LastError);
            }
        }

        return IsOpen;
    }

    /// <summary>The number of bytes read: 0 if none came in time, <see cref="Failed"/> at the end of input too.</summary>
    public int Read(Span<byte> buffer, int timeoutMs) =>
        !IsOpen ? Failed : Await(Libc.Readable, timeoutMs) ? Outcome(Libc.Read(_descriptor, buffer, buffer.Length)) : 0;

    /// <summary>The number of bytes written, 0 if there was no room in time. A standard stream may block for longer.</summary>
    public int Write(ReadOnlySpan<byte> data, int timeoutMs) =>
        !IsOpen ? Failed : Await(Libc.Writable, timeoutMs) ? Outcome(Libc.Write(_descriptor, data, data.Length)) : 0;

    public void Dispose()
    {
        if (IsOpen && _path != null)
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
        : Fail(Libc.LastError);

    private int Fail(int error)
    {
        Error = error;
        Dispose();
        return Failed;
    }
}
