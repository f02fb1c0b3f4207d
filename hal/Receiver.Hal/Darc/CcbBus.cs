using Receiver.Hal.Buses;

namespace Receiver.Hal.Darc;

/// <summary>Sanyo's CCB on an SPI master: an address while CE is low, then data while it is high, all low bit first.</summary>
internal sealed class CcbBus(SpiBus bus, OutputPin chipEnable)
{
    private readonly byte[] _address = new byte[1];

    public void Release() => chipEnable.Write(false);

    /// <summary>
    /// Sends the bytes and replaces them with those received. Four calls to the host, which is the least that CCB allows.
    /// </summary>
    public bool Exchange(int address, byte[] data, int count)
    {
        _address[0] = Block.Reverse(address);
        if (!bus.Write(_address, 0, 1))
        {
            return false;
        }

        Reverse(data, count);
        chipEnable.Write(true);
        bool done = bus.Exchange(data, 0, count);
        chipEnable.Write(false);
        Reverse(data, count);
        return done;
    }

    private static void Reverse(byte[] data, int count)
    {
        for (int i = 0; i < count; i++)
        {
            data[i] = Block.Reverse(data[i]);
        }
    }
}
