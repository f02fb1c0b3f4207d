using System;
using Receiver.Core.Framing;

namespace Receiver.Core.Boards;

/// <summary>Sends each checked component in a plain service frame of its own. One that finds no room is dropped whole.</summary>
internal sealed class HeadUnitWriter(SerialLine line, int queueBytes)
{
    private const int PrefixLength = TransportHeader.Length + TransportHeader.ServicePrefixLength;

    private readonly byte[] _head = new byte[TransportHeader.CheckedLength];

    public SendQueue Queue { get; } = new(line, queueBytes);

    public long Frames { get; set; }

    public long Dropped { get; set; }

    /// <summary>Whether the port speaks another form, which then has the queue.</summary>
    public bool IsResting { get; set; }

    public void Write(Component component)
    {
        if (IsResting)
        {
            return;
        }

        int bodyLength = TransportHeader.ServicePrefixLength + component.FrameLength;
        Queue.Send();
        if (bodyLength > 0xFFFF || TransportHeader.Length + bodyLength > Queue.Room)
        {
            Dropped++;
            return;
        }

        Put16(0, 0xFF0F);
        Put16(2, bodyLength);
        _head[6] = TransportHeader.ServiceType;
        Put16(7, component.Sid >> 8);
        Put16(9, component.Sid << 8);

        // The header's CRC reaches seven bytes into the component, and none is shorter.
        Array.Copy(component.Data, component.FrameOffset, _head, PrefixLength, _head.Length - PrefixLength);
        Put16(4, TransportHeader.Crc(_head, 0));
        Queue.Add(_head, 0, PrefixLength);
        Queue.Add(component.Data, component.FrameOffset, component.FrameLength);
        Frames++;
    }

    private void Put16(int at, int value)
    {
        _head[at] = (byte)(value >> 8);
        _head[at + 1] = (byte)value;
    }
}
