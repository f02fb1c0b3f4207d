using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Receiver.IO.Files;

namespace Receiver.Rig.Ports;

/// <summary>A pseudo-terminal that other programs open like a serial port. .NET has no class for one.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private readonly SafeFileHandle _master;

    // Held open, so that the terminal keeps its mode and lives on between two users.
    private readonly SafeFileHandle _slave;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new InputException("Windows has no pseudo-terminals; leave out --pty and --head-unit");
        }

        byte[] name = new byte[1024];
        byte[] mode = new byte[256];
        Check(openpty(out int master, out int slave, name, 0, 0));
        _master = new SafeFileHandle(master, ownsHandle: true);
        _slave = new SafeFileHandle(slave, ownsHandle: true);
        Check(tcgetattr(slave, mode));
        cfmakeraw(mode);
        Check(tcsetattr(slave, 0, mode));
        Path = Encoding.UTF8.GetString(name, 0, Array.IndexOf(name, (byte)0));
        Input = new FileStream(_master, FileAccess.Read, bufferSize: 0);
        Output = new FileStream(_master, FileAccess.Write, bufferSize: 0);
    }

    public string Path { get; }

    public Stream Input { get; }

    public Stream Output { get; }

    public void Dispose()
    {
        _slave.Dispose();
        _master.Dispose();
    }

    private static void Check(int result)
    {
        if (result != 0)
        {
            throw new InputException($"cannot make a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}");
        }
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int openpty(out int master, out int slave, [Out] byte[] name, nint mode, nint size);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcgetattr(int descriptor, [Out] byte[] mode);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcsetattr(int descriptor, int when, byte[] mode);

    [DllImport("libc")]
    private static extern void cfmakeraw([In, Out] byte[] mode);
}
