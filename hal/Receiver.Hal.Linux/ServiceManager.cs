using System.Globalization;
using System.Text;

namespace Receiver.Hal.Linux;

/// <summary>Tells systemd that the program is ready and still alive (sd_notify). Outside a service it does nothing.</summary>
internal sealed class ServiceManager : IDisposable
{
    private const byte UnixDomain = 1;
    private const int Datagram = 2;

    private readonly byte[] _address = [];
    private readonly int _socket = -1;
    private readonly long _feedEveryMs;
    private long _feedAtMs = long.MaxValue;

    /// <param name="socketPath">The value of NOTIFY_SOCKET; "@" starts an abstract name.</param>
    /// <param name="watchdogMicroseconds">The value of WATCHDOG_USEC.</param>
    public ServiceManager(string? socketPath, string? watchdogMicroseconds)
    {
        if (socketPath is not ['/' or '@', ..])
        {
            return;
        }

        _address = [UnixDomain, 0, .. Encoding.UTF8.GetBytes(socketPath[0] == '@' ? '\0' + socketPath[1..] : socketPath)];
        _socket = Libc.Socket(UnixDomain, Datagram | Libc.NonBlocking | Libc.CloseOnExec, 0);
        if (long.TryParse(watchdogMicroseconds, CultureInfo.InvariantCulture, out long microseconds) && microseconds > 0)
        {
            _feedEveryMs = Math.Max(1, microseconds / 1000 / 4);
            _feedAtMs = 0;
        }
    }

    public static ServiceManager FromEnvironment() =>
        new(Environment.GetEnvironmentVariable("NOTIFY_SOCKET"), Environment.GetEnvironmentVariable("WATCHDOG_USEC"));

    public void Ready() => Send("READY=1"u8);

    /// <summary>
    /// Feeds the watchdog if it is due, and returns when it is due next. Call it from the loop that is to be watched.
    /// </summary>
    public long Poll(long nowMs)
    {
        if (nowMs >= _feedAtMs)
        {
            Send("WATCHDOG=1"u8);
            _feedAtMs = nowMs + _feedEveryMs;
        }

        return _feedAtMs;
    }

    public void Dispose()
    {
        if (_socket >= 0)
        {
            _ = Libc.Close(_socket);
        }
    }

    private void Send(ReadOnlySpan<byte> message)
    {
        if (_socket >= 0)
        {
            _ = Libc.SendTo(_socket, message, message.Length, 0, _address, _address.Length);
        }
    }
}
