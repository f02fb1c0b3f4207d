using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Receiver.Hal.Linux;

namespace Receiver.Boards.Tests;

/// <summary>The other end of a serial cable: a pseudo-terminal, whose port is linked from a path of the test's choice.</summary>
internal sealed class FarEnd : IDisposable
{
    private const nuint Unlock = 0x40045431, GetNumber = 0x80045430;

    private readonly int _master =
        Libc.Open("/dev/ptmx\0"u8, Libc.ReadWrite | Libc.NoControllingTerminal | Libc.NonBlocking | Libc.CloseOnExec);
    private readonly string _path;
    private readonly List<byte> _line = [];

    public FarEnd(string path)
    {
        byte[] number = new byte[4];
        Assert.Equal(0, Libc.Control(_master, Unlock, number));
        Assert.Equal(0, Libc.Control(_master, GetNumber, number));
        _path = File.CreateSymbolicLink(path, $"/dev/pts/{MemoryMarshal.Read<int>(number)}").FullName;
    }

    public static void Await(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromMinutes(2)));

    public void Write(string text) => Assert.Equal(text.Length, Libc.Write(_master, Encoding.Latin1.GetBytes(text), text.Length));

    /// <summary><paramref name="meanwhile"/> runs whenever nothing has arrived.</summary>
    public string ReadLine(Action meanwhile = null)
    {
        byte[] next = new byte[1];
        for (var clock = Stopwatch.StartNew(); next[0] != '\n';)
        {
            Assert.True(clock.Elapsed.TotalMinutes < 2, "no line came");
            if (Libc.Read(_master, next, 1) == 1)
            {
                _line.Add(next[0]);
            }
            else
            {
                meanwhile?.Invoke();
                Thread.Sleep(1);
            }
        }

        string line = Encoding.UTF8.GetString([.. _line]).TrimEnd();
        _line.Clear();
        return line;
    }

    public string ReadLineWith(string text)
    {
        string line;
        while (!(line = ReadLine()).Contains(text, StringComparison.Ordinal))
        {
        }

        return line;
    }

    public void Dispose()
    {
        File.Delete(_path);
        _ = Libc.Close(_master);
    }
}
