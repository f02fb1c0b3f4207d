using System;
using Receiver.Core.Boards;
using Receiver.Core.Saving;
using Receiver.Hal.Buses;

namespace Receiver.DabShield;

internal sealed class ShieldSpiBus(Hardware hardware, int bus) : SpiBus
{
    // At 2 MHz this ends within the interpreter's time slice, above which a transfer would go on in the background.
    public override int MaxTransferBytes => 4096;

    public override bool Write(byte[] data, int offset, int count) => Transfer(data, offset, count, false);

    public override bool Exchange(byte[] data, int offset, int count) => Transfer(data, offset, count, true);

    private bool Transfer(byte[] data, int offset, int count, bool keepsAnswer)
    {
        try
        {
            if (keepsAnswer)
            {
                hardware.ExchangeSpi(bus, data, offset, count);
            }
            else
            {
                hardware.WriteSpi(bus, data, offset, count);
            }

            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}

internal sealed class ShieldI2cBus(Hardware hardware) : I2cBus
{
    public override int MaxTransferBytes => 4096;

    public override bool Write(byte[] data, int offset, int count) => Transfer(data, offset, count, false);

    public override bool Read(byte[] data, int offset, int count) => Transfer(data, offset, count, true);

    private bool Transfer(byte[] data, int offset, int count, bool reads)
    {
        try
        {
            return reads ? hardware.ReadI2c(data, offset, count) : hardware.WriteI2c(data, offset, count);
        }
        catch (Exception)
        {
            return false;
        }
    }
}

internal sealed class ShieldPin(Hardware hardware, int pin) : OutputPin
{
    public override void Write(bool high) => hardware.WritePin(pin, high);
}

/// <summary>A file for each slot, on the ESP32's internal file system.</summary>
internal sealed class FileStorage(Hardware hardware) : StateStorage
{
    public override int SlotBytes => 1024;

    public override int Read(int slot, byte[] buffer)
    {
        try
        {
            byte[] content = hardware.ReadFile(PathOf(slot)) ?? new byte[0];
            int count = content.Length < buffer.Length ? content.Length : buffer.Length;
            Array.Copy(content, buffer, count);
            return count;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    public override bool Write(int slot, byte[] data, int count)
    {
        try
        {
            byte[] content = new byte[count];
            Array.Copy(data, content, count);
            hardware.WriteFile(PathOf(slot), content);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private static string PathOf(int slot) => slot == 0 ? Wiring.FirstStateFile : Wiring.SecondStateFile;
}

/// <summary>
/// nanoFramework's UART has no send buffer. Giving it only what its FIFO must have room for keeps the loop from waiting.
/// </summary>
internal sealed class PacedLine(SerialLine uart, Hardware hardware) : SerialLine
{
    private const int FifoBytes = 128;
    private const int BytesPerMs = Wiring.Baud / 10 / 1000;

    private int _room = FifoBytes;
    private long _measuredAtMs;

    public override int RefillMs => FifoBytes * 3 / 4 / BytesPerMs;

    public override int Read(byte[] buffer, int offset, int count) => uart.Read(buffer, offset, count);

    public override int Write(byte[] data, int offset, int count)
    {
        long nowMs = hardware.NowMs;
        long room = _room + ((nowMs - _measuredAtMs) * BytesPerMs);
        _measuredAtMs = nowMs;
        _room = room < FifoBytes ? (int)room : FifoBytes;
        int taken = _room == 0 ? 0 : uart.Write(data, offset, count < _room ? count : _room);
        _room -= taken;
        return taken;
    }
}
