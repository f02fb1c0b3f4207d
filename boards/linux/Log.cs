using System.Text.Unicode;
using Receiver.Core.Text;
using Receiver.Hal.Linux;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux;

/// <summary>Diagnostics for standard error, from any thread. A journal that is stuck costs lines, not reception.</summary>
internal sealed class Log : IDisposable
{
    private readonly LineSender _sender;
    private readonly byte[] _line = new byte[2048];
    private readonly PreallocatedLock _lock = new();

    public Log(Line line)
    {
        _sender = new LineSender(line, 16384, () => { }, _ => { });
        _sender.Start("log");
    }

    /// <summary>For text that may quote a file. One printable line allocates nothing, so a driver may warn too.</summary>
    public void Warn(string message)
    {
        if (IsOnePrintableLine(message))
        {
            WriteTrusted(message);
            return;
        }

        foreach (string line in message.Split('\n'))
        {
            WriteTrusted(TextDecoder.Printable(line));
        }
    }

    /// <summary>For the drivers' own texts. It allocates nothing.</summary>
    public void WriteTrusted(string line)
    {
        using (_lock.Enter())
        {
            ReadOnlySpan<byte> prefix = "tpeg-receiver: "u8;
            prefix.CopyTo(_line);
            Utf8.FromUtf16(line, _line.AsSpan(prefix.Length..^1), out _, out int length);
            _line[prefix.Length + length] = (byte)'\n';
            _sender.TrySend(_line.AsSpan(0, prefix.Length + length + 1));
        }
    }

    public void Dispose()
    {
        _sender.Drain(2000);
        _sender.Dispose();
    }

    private static bool IsOnePrintableLine(string text)
    {
        foreach (char character in text)
        {
            if (TextDecoder.IsControl(character))
            {
                return false;
            }
        }

        return true;
    }
}
