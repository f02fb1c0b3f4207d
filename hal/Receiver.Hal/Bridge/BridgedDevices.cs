using Receiver.Core.Saving;
using Receiver.Hal.Buses;
using Receiver.Hal.Si468x;

namespace Receiver.Hal.Bridge;

internal sealed class BridgedSpiBus(BridgeLink link, int address) : SpiBus
{
    public override int MaxTransferBytes => BridgeProtocol.LongestTransfer;

    public override bool Write(byte[] data, int offset, int count) =>
        link.Call(BridgeRequest.SpiWrite, address, 0, data, offset, count, 0);

    public override bool Exchange(byte[] data, int offset, int count)
    {
        int sendCount = count;
        while (sendCount > 0 && data[offset + sendCount - 1] == 0)
        {
            sendCount--;
        }

        return link.Call(BridgeRequest.SpiExchange, address, 0, data, offset, sendCount, count);
    }
}

internal sealed class BridgedI2cBus(BridgeLink link, int address) : I2cBus
{
    public override int MaxTransferBytes => BridgeProtocol.LongestTransfer;

    public override bool Write(byte[] data, int offset, int count) =>
        link.Call(BridgeRequest.I2cWrite, address, 0, data, offset, count, 0);

    public override bool Read(byte[] data, int offset, int count) =>
        link.Call(BridgeRequest.I2cRead, address, 0, data, offset, 0, count);
}

internal sealed class BridgedOutputPin(BridgeLink link, int address, int number) : OutputPin
{
    private readonly byte[] _nothing = new byte[0];

    public override void Write(bool high) =>
        link.Call(BridgeRequest.Pin, address, (number * 2) + (high ? 1 : 0), _nothing, 0, 0, 0);
}

internal sealed class BridgedInterruptPin(BridgeLink link, int tuner) : InterruptPin
{
    public override bool TakeEdge()
    {
        bool fell = (link.Edges & (1 << tuner)) != 0;
        link.Edges &= ~(1 << tuner);
        return fell;
    }
}

internal sealed class BridgedStorage(BridgeLink link, int slotBytes) : StateStorage
{
    public override int SlotBytes => Numbers.Min(slotBytes, BridgeProtocol.LongestTransfer);

    public override int Read(int slot, byte[] buffer)
    {
        int count = Numbers.Min(buffer.Length, SlotBytes);
        return link.Call(BridgeRequest.ReadState, 0, slot, buffer, 0, 0, count) ? count : 0;
    }

    public override bool Write(int slot, byte[] data, int count) =>
        link.Call(BridgeRequest.WriteState, 0, slot, data, 0, count, 0);
}

/// <summary>The images of the rig's chip model. There are none until the rig has answered.</summary>
internal sealed class BridgedImages(BridgeLink link, int address) : Si468xImages
{
    private readonly byte[] _list = new byte[8 * BridgeProtocol.ImageCount];

    public bool IsListed { get; private set; }

    public void List() => IsListed = link.Call(BridgeRequest.ListImages, address, 0, _list, 0, 0, _list.Length);

    public override int Length(Si468xImage image) => IsListed ? Int32At(8 * (int)image) : 0;

    public override int FlashAddress(Si468xImage image) => IsListed ? Int32At((8 * (int)image) + 4) : NotInFlash;

    public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count) =>
        link.Call(BridgeRequest.ReadImage, address, ((int)image << 24) | position, buffer, offset, 0, count);

    private int Int32At(int at) => (_list[at] << 24) | Bytes.UInt24At(_list, at + 1);
}
