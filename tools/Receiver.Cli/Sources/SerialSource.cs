using System.IO.Ports;

namespace Receiver.Cli.Sources;

/// <summary>A serial port or pseudo-terminal, 8N1. It ends when the device goes away.</summary>
internal sealed class SerialSource : Source
{
    private const int CheckForEndMs = 250;
    private const int WriteTimeoutMs = 250;

    private readonly SerialPort _port;
    private readonly Terminal _terminal;

    public SerialSource(string path, int baud, Terminal terminal)
        : base(path)
    {
        _terminal = terminal;
        _port = new SerialPort(path, baud) { ReadTimeout = CheckForEndMs, WriteTimeout = WriteTimeoutMs };
        try
        {
            _port.Open();
        }
        catch (Exception error) when (IsPortError(error))
        {
            throw new IOException($"{path}: cannot be opened as a serial port ({(error.InnerException ?? error).Message}); "
                + "is it in use, and are you in its group?");
        }

        TryRaiseDtr();
    }

    public override bool CanSend => true;

    /// <summary>Judged by the name, also behind a link, because opening a port as a file may wait for a carrier.</summary>
    public static bool IsPort(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return path.StartsWith("COM", StringComparison.OrdinalIgnoreCase) && byte.TryParse(path.AsSpan(3), out _);
        }

        string device = !File.Exists(path) || path == "/dev/stdin"
            ? ""
            : File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        return device.StartsWith("/dev/tty", StringComparison.Ordinal) || device.StartsWith("/dev/pts/", StringComparison.Ordinal)
            || device.StartsWith("/dev/cu.", StringComparison.Ordinal)
            || device.StartsWith("/dev/rfcomm", StringComparison.Ordinal);
    }

    public override void Run(ISourceSink sink, CancellationToken ending)
    {
        byte[] buffer = new byte[BufferBytes];
        while (Receive(buffer, sink, ending) is > 0 and int count && sink.Write(buffer, count))
        {
        }
    }

    public override void Send(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (IsPortError(error))
        {
            // A device that only sends may never read, and one that has gone is noticed by the reader.
        }
    }

    public override void Dispose()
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

    private int Receive(byte[] buffer, ISourceSink sink, CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            sink.Tick();
            try
            {
                return _port.Read(buffer, 0, buffer.Length);
            }
            catch (TimeoutException) when (OperatingSystem.IsWindows() || File.Exists(_port.PortName))
            {
                // The line is quiet.
            }
            catch (Exception error) when (IsPortError(error))
            {
                ending.ThrowIfCancellationRequested();
                _terminal.Warn($"{_port.PortName} was closed");
                break;
            }
        }

        return 0;
    }

    private static bool IsPortError(Exception error) => error
        is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException or TimeoutException
            or OperationCanceledException;

    // Many USB boards send nothing until DTR says that a program is listening.
    private void TryRaiseDtr()
    {
        try
        {
            _port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such line.
        }
    }
}
