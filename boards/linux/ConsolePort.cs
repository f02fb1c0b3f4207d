using Receiver.Core.Boards;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux;

/// <summary>The debug console's line. Without a port nothing comes in, and what goes out is dropped.</summary>
internal sealed class ConsolePort(LineReader? reader, LineSender? sender) : SerialLine
{
    public long BytesRead { get; private set; }

    public bool HasInput => reader is { IsEmpty: false };

    /// <summary>Whether standard input has ended, and all of it has been read.</summary>
    public bool HasEnded => reader is { HasEnded: true, IsEmpty: true };

    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = reader?.Take(buffer.AsSpan(offset, count)) ?? 0;
        BytesRead += taken;
        return taken;
    }

    public override int Write(byte[] data, int offset, int count)
    {
        if (sender is not { HasEnded: false })
        {
            return count;
        }

        count = Math.Min(count, sender.Room);
        sender.TrySend(data.AsSpan(offset, count));
        return count;
    }
}
