using System.Runtime.InteropServices;

namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// A Unix socket that stands in for a serial port. It has one client at a time, and the next waits in the kernel until that one
/// has gone. Like a <see cref="Line"/>, it allocates nothing while it waits or fails.
/// </summary>
internal sealed class LocalSocket : IDisposable
{
    /// <summary>What the system's address has room for.</summary>
    public const int LongestPathBytes = 107;

    public const int AddressInUse = 98;

    private const int None = -1;
    private const int UnixDomain = 1;
    private const int Stream = 1;
    private const int Flags = Libc.NonBlocking | Libc.CloseOnExec;
    private const int Refused = 111;
    private const int WaitingClients = 4;
    private const int OwnerAndGroup = 0b110_110_000;

    private readonly byte[] _path;
    private readonly byte[] _address;
    private readonly Signal _shared = new();
    private readonly Lock _gate = new();
    private int _listener = None;
    private int _forReader = None;
    private bool _isDisposed;

    public LocalSocket(string path)
    {
        _path = Libc.ToCString(path);
        _address = [UnixDomain, 0, .. _path];
    }

    /// <summary>The descriptor of the next client, or -1. <paramref name="error"/> is 0 if none came in time.</summary>
    public int Accept(int timeoutMs, out int error)
    {
        error = Listen();
        var request = new Libc.PollRequest { Descriptor = _listener, Wanted = Libc.Readable };
        return Libc.Poll(ref request, 1, timeoutMs) > 0 ? Libc.Accept(request.Descriptor, 0, 0, Flags) : None;
    }

    /// <summary>Gives the reading thread a descriptor of its own for this client, so that each can close when it likes.</summary>
    public void ShareWithReader(int client)
    {
        const int DuplicateCloseOnExec = 1030;
        Close(Interlocked.Exchange(ref _forReader, Libc.FileControl(client, DuplicateCloseOnExec, 0)));
        _shared.Set();
    }

    /// <summary>The descriptor that <see cref="ShareWithReader"/> made, or -1 if none comes in time.</summary>
    public int TakeForReader(int timeoutMs)
    {
        _shared.Wait(timeoutMs);
        return Interlocked.Exchange(ref _forReader, None);
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isDisposed = true;
            if (_listener != None)
            {
                _ = Libc.Unlink(_path);
                Close(Interlocked.Exchange(ref _listener, None));
            }
        }

        Close(Interlocked.Exchange(ref _forReader, None));
    }

    private static void Close(int descriptor) => _ = descriptor == None ? 0 : Libc.Close(descriptor);

    private int Listen()
    {
        lock (_gate)
        {
            if (_listener != None || _isDisposed)
            {
                return 0;
            }

            if (IsLeftBehind())
            {
                _ = Libc.Unlink(_path);
            }

            int socket = Libc.Socket(UnixDomain, Stream | Flags, 0);
            bool listens = socket != None && Libc.Bind(socket, _address, _address.Length) == 0
                && Libc.ChangeMode(_path, OwnerAndGroup) == 0 && Libc.Listen(socket, WaitingClients) == 0;
            int error = listens ? 0 : Libc.LastError;
            _listener = listens ? socket : None;
            Close(listens ? None : socket);
            return error;
        }
    }

    // A program that was killed leaves its socket's file. Any other file, and a socket that is in use, is not ours to remove.
    private bool IsLeftBehind()
    {
        const int WorkingFolder = -100, NoFollow = 0x100, WantType = 1, ModeAt = 28, TypeMask = 0xF000, SocketType = 0xC000;
        Span<byte> status = stackalloc byte[256];
        if (Libc.Status(WorkingFolder, _path, NoFollow, WantType, status) != 0
            || (MemoryMarshal.Read<ushort>(status[ModeAt..]) & TypeMask) != SocketType)
        {
            return false;
        }

        int probe = Libc.Socket(UnixDomain, Stream | Flags, 0);
        bool isRefused = Libc.Connect(probe, _address, _address.Length) != 0 && Libc.LastError == Refused;
        Close(probe);
        return isRefused;
    }
}
