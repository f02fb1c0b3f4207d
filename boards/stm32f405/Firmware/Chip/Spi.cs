using Receiver.Hal.Buses;

namespace Receiver.Stm32F405.Chip;

/// <summary>
/// An SPI master with one device (section 28). One byte is under way at a time, so an interrupt cannot cause an overrun.
/// </summary>
internal sealed class Spi : SpiBus
{
    public const uint Spi1 = 0x4001_3000;
    public const uint Spi2 = 0x4000_3800;

    private const uint Status = 0x08;
    private const uint Data = 0x0C;
    private const uint Master = 1 << 2;
    private const uint Enable = 1 << 6;
    private const uint SoftwareSelect = 3 << 8;
    private const uint Received = 1 << 0;
    private const uint Busy = 1 << 7;
    private const uint PinFunction = 5;
    private const int HighestBusHzAtMediumSpeed = 75_000_000;

    private readonly uint _registers;
    private readonly int _selectPin;

    /// <param name="clockPin">MISO and MOSI are the next two pins.</param>
    public Spi(uint registers, int clockPin, int selectPin, int highestHz)
    {
        _registers = registers;
        _selectPin = selectPin;
        Gpio.MakeOutput(selectPin, true);
        uint divider = 0;
        while (divider < 7 && Clocks.BusHzOf(registers) >> (int)(divider + 1) > highestHz)
        {
            divider++;
        }

        Register.Write(registers, Master | SoftwareSelect | (divider << 3));
        Bits.Set(registers, Enable);
        for (int pin = clockPin; pin < clockPin + 3; pin++)
        {
            Gpio.Connect(pin, PinFunction);
        }

        // ST's errata sheet ES0182, "Corrupted last bit of data and/or CRC": the master samples with the clock that it reads back
        // from the pin. At medium speed that comes too late for a peripheral bus above 75 MHz, however slow the SPI clock is.
        if (Clocks.BusHzOf(registers) > HighestBusHzAtMediumSpeed)
        {
            Gpio.MakeFast(clockPin);
        }
    }

    public override int MaxTransferBytes => int.MaxValue;

    public override bool Write(byte[] data, int offset, int count) => Transfer(data, offset, count, false);

    public override bool Exchange(byte[] data, int offset, int count) => Transfer(data, offset, count, true);

    private bool Transfer(byte[] data, int offset, int count, bool keepsAnswer)
    {
        Gpio.Write(_selectPin, false);
        int end = offset + count;
        for (; offset < end; offset++)
        {
            Register.Write(_registers + Data, data[offset]);
            if (!Bits.Await(_registers + Status, Received, Received))
            {
                break;
            }

            byte answer = (byte)Register.Read(_registers + Data);
            if (keepsAnswer)
            {
                data[offset] = answer;
            }
        }

        bool isIdle = Bits.Await(_registers + Status, Busy, 0);
        Gpio.Write(_selectPin, true);
        return isIdle && offset == end;
    }
}
