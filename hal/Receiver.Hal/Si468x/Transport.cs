using Receiver.Hal.Buses;

namespace Receiver.Hal.Si468x;

/// <summary>How commands and replies cross one kind of bus.</summary>
internal abstract class Transport
{
    public abstract int MaxTransferBytes { get; }

    public abstract bool Send(byte[] command, int count);

    /// <summary>Reads a reply from STATUS0 on to <paramref name="offset"/>. The byte before that is overwritten.</summary>
    public abstract bool Read(byte[] buffer, int offset, int count);
}

internal sealed class SpiTransport(SpiBus bus) : Transport
{
    public override int MaxTransferBytes => bus.MaxTransferBytes;

    public override bool Send(byte[] command, int count) => bus.Write(command, 0, count);

    // The byte received during RD_REPLY is left over from the last read and means nothing.
    public override bool Read(byte[] buffer, int offset, int count)
    {
        System.Array.Clear(buffer, offset - 1, count + 1);
        return bus.Exchange(buffer, offset - 1, count + 1);
    }
}

internal sealed class I2cTransport(I2cBus bus) : Transport
{
    public override int MaxTransferBytes => bus.MaxTransferBytes;

    public override bool Send(byte[] command, int count) => bus.Write(command, 0, count);

    public override bool Read(byte[] buffer, int offset, int count)
    {
        buffer[offset - 1] = (byte)Opcode.ReadStatus;
        return bus.Write(buffer, offset - 1, 1) && bus.Read(buffer, offset, count);
    }
}
