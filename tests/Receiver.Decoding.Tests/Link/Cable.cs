using Receiver.Core.Boards;

namespace Receiver.Link.Tests;

/// <summary>One direction of a serial line, 8N1, which carries no more than its baud rate allows and can be damaged.</summary>
internal sealed class Conductor(int baud)
{
    private const int BitsPerByte = 10;

    private long _bitMs;

    public Queue<byte> Waiting { get; } = [];

    /// <summary>So many of the next bytes never arrive.</summary>
    public int BytesToLose { get; set; }

    /// <summary>Is added to the next byte that arrives, without carry.</summary>
    public int BitsToFlip { get; set; }

    /// <summary>Arrives before the next bytes.</summary>
    public List<byte> Noise { get; } = [];

    public void Put(IEnumerable<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            Waiting.Enqueue(value);
        }
    }

    public byte[] Carry(int milliseconds)
    {
        List<byte> arrived = [.. Noise];
        Noise.Clear();
        for (_bitMs += baud * milliseconds; _bitMs >= BitsPerByte * 1000; _bitMs -= BitsPerByte * 1000)
        {
            if (!Waiting.TryDequeue(out byte value))
            {
                continue;
            }

            if (BytesToLose > 0)
            {
                BytesToLose--;
                continue;
            }

            arrived.Add((byte)(value ^ BitsToFlip));
            BitsToFlip = 0;
        }

        return [.. arrived];
    }
}

/// <summary>The board's end of the line to the head unit. Its UART holds 512 bytes to send and 132 received.</summary>
internal sealed class Cable(int baud) : SerialLine
{
    private const int SendBytes = 512;
    private const int ReceiveBytes = 132;

    private readonly Queue<byte> _received = [];

    public Conductor Down { get; } = new(baud);

    public Conductor Up { get; } = new(baud);

    /// <summary>Lets time pass, and returns what reaches the head unit.</summary>
    public byte[] Carry(int milliseconds)
    {
        foreach (byte value in Up.Carry(milliseconds).Take(ReceiveBytes - _received.Count))
        {
            _received.Enqueue(value);
        }

        return Down.Carry(milliseconds);
    }

    public override int Read(byte[] buffer, int offset, int count) => _received.TryDequeue(out buffer[offset]) ? 1 : 0;

    public override int Write(byte[] data, int offset, int count)
    {
        count = Math.Min(count, SendBytes - Down.Waiting.Count);
        Down.Put(new ArraySegment<byte>(data, offset, count));
        return count;
    }
}
