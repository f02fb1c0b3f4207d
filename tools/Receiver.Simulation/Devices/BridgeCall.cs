using Receiver.Hal.Bridge;

namespace Receiver.Simulation.Devices;

/// <summary>
/// One request of the bus bridge, to be served by a chip model. Each method is false for a request of another kind.
/// </summary>
internal sealed record BridgeCall(BridgeRequest Request, BridgeChip Chip, int Argument, byte[] Sent, byte[] Received)
{
    public bool ServePin(params Action<bool>[] pins)
    {
        Action<bool>? pin = Request == BridgeRequest.Pin ? pins.ElementAtOrDefault(Argument >> 1) : null;
        pin?.Invoke((Argument & 1) != 0);
        return pin != null;
    }

    public bool ServeSpi(ISpiChip chip)
    {
        // The zeros at the end of an exchange are not sent over the bridge.
        byte[] sent = Sent;
        if (Request == BridgeRequest.SpiExchange)
        {
            Array.Resize(ref sent, Received.Length);
        }

        bool isSpi = Request is BridgeRequest.SpiWrite or BridgeRequest.SpiExchange && sent.Length > 0;
        if (isSpi)
        {
            chip.Transfer(sent, Request == BridgeRequest.SpiExchange ? Received : []);
        }

        return isSpi;
    }

    public bool ServeI2c(II2cChip chip, int address) => Request == BridgeRequest.I2cWrite
        ? chip.Write(address, Sent)
        : Request == BridgeRequest.I2cRead && chip.Read(address, Received);
}
