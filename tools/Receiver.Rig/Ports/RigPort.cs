using System.IO.Ports;
using Receiver.IO.Files;

namespace Receiver.Rig.Ports;

/// <summary>A serial device or pseudo-terminal, 8N1, whose bytes are handed to a callback on a thread of its own.</summary>
internal sealed class RigPort : IDisposable
{
    private const int WriteTimeoutMs = 30_000;

    private readonly SerialPort _port;
    private volatile string? _failure;

    public RigPort(string path, int baud, Action<RigPort, byte[]> onBytes)
    {
        try
        {
            _port = new SerialPort(path, baud) { WriteTimeout = WriteTimeoutMs };
            _port.Open();
        }
        catch (Exception error) when (IsPortError(error))
        {
            throw new InputException(!OperatingSystem.IsWindows() && !File.Exists(path)
                ? $"{path}: no such serial port"
                : $"{path}: cannot be opened as a serial port ({(error.InnerException ?? error).Message}); "
                    + "is it in use, and are you in its group?");
        }

        new Thread(() => ReadAll(onBytes)) { IsBackground = true }.Start();
    }

    /// <summary>Why the port has stopped working, or null.</summary>
    public string? Failure => _failure;

    public void Write(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (IsPortError(error))
        {
            _failure ??= $"{_port.PortName} takes no more bytes: {error.Message}";
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception error) when (IsPortError(error))
        {
            // The device has gone already.
        }
    }

    private static bool IsPortError(Exception error) => error
        is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException or TimeoutException
            or OperationCanceledException;

    private void ReadAll(Action<RigPort, byte[]> onBytes)
    {
        byte[] buffer = new byte[8192];
        try
        {
            for (int count; (count = _port.Read(buffer, 0, buffer.Length)) > 0;)
            {
                onBytes(this, buffer[..count]);
            }

            _failure ??= $"{_port.PortName} was closed";
        }
        catch (Exception error) when (IsPortError(error))
        {
            _failure ??= $"{_port.PortName} was closed: {error.Message}";
        }
    }
}
