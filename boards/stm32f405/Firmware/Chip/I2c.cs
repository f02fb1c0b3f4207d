using Receiver.Hal.Buses;

namespace Receiver.Stm32F405.Chip;

/// <summary>
/// I2C1 as a 400 kHz master with one device (section 27.3.3). After any failure the bus is freed and the controller reset.
/// </summary>
internal sealed class I2c : I2cBus
{
    private const uint Control = 0x4000_5400;
    private const uint BusMHz = Control + 0x04;
    private const uint Data = Control + 0x10;
    private const uint Events = Control + 0x14;
    private const uint Status = Control + 0x18;
    private const uint ClockControl = Control + 0x1C;
    private const uint RiseTime = Control + 0x20;

    private const uint Enable = 1 << 0;
    private const uint Start = 1 << 8;
    private const uint Stop = 1 << 9;
    private const uint Acknowledge = 1 << 10;
    private const uint AcknowledgeIsForNext = 1 << 11;
    private const uint SoftwareReset = 1 << 15;
    private const uint FastMode = 1 << 15;

    private const uint Started = 1 << 0;
    private const uint Addressed = 1 << 1;
    private const uint ByteFinished = 1 << 2;
    private const uint Received = 1 << 6;
    private const uint Empty = 1 << 7;

    private const uint PinFunction = 4;
    private const int HalfClockReads = 200;

    private readonly int _clockPin;
    private readonly int _dataPin;
    private readonly uint _address;

    public I2c(int clockPin, int dataPin, int address)
    {
        _clockPin = clockPin;
        _dataPin = dataPin;
        _address = (uint)address << 1;
        Recover();
    }

    public override int MaxTransferBytes => int.MaxValue;

    public override bool Write(byte[] data, int offset, int count) => Finish(Begin(_address, Enable) && Send(data, offset, count));

    public override bool Read(byte[] data, int offset, int count) =>
        count == 0 || Finish(Begin(_address | 1, Enable | Acknowledge) && Receive(data, offset, count));

    private static bool Await(uint flag) => Bits.Await(Events, flag, flag);

    private static bool Begin(uint addressByte, uint control)
    {
        Register.Write(Control, control | Start);
        if (!Await(Started))
        {
            return false;
        }

        Register.Write(Data, addressByte);
        return Await(Addressed);
    }

    // The clock is held low after the address until the second status register has been read.
    private static void ReleaseClock() => Register.Read(Status);

    private static bool Send(byte[] data, int offset, int count)
    {
        ReleaseClock();
        for (int i = 0; i < count; i++)
        {
            if (!Await(Empty))
            {
                return false;
            }

            Register.Write(Data, data[offset + i]);
        }

        bool isSent = count == 0 || Await(ByteFinished);
        Bits.Set(Control, Stop);
        return isSent;
    }

    /// <summary>
    /// The controller runs two bytes ahead, so the refusal of the last byte and the stop are ordered while it holds the clock.
    /// </summary>
    private static bool Receive(byte[] data, int offset, int count)
    {
        if (count <= 2)
        {
            Register.Write(Control, count == 2 ? Enable | AcknowledgeIsForNext : Enable);
        }

        // A single byte must not end before its stop is ordered.
        Cpu.MaskInterrupts();
        ReleaseClock();
        if (count == 1)
        {
            Bits.Set(Control, Stop);
        }

        Cpu.UnmaskInterrupts();
        for (int left = count; left > 0; left--)
        {
            if (!Await(left is 2 or 3 ? ByteFinished : Received))
            {
                return false;
            }

            if (left is 2 or 3)
            {
                Bits.Replace(Control, Acknowledge, left == 2 ? Stop : 0);
            }

            data[offset++] = (byte)Register.Read(Data);
        }

        return true;
    }

    private static void Hold(int pin, bool high)
    {
        Gpio.MakeOutput(pin, high);
        for (int i = 0; i < HalfClockReads; i++)
        {
            Gpio.IsHigh(pin);
        }
    }

    private bool Finish(bool succeeded)
    {
        if (succeeded && Bits.Await(Control, Stop, 0))
        {
            return true;
        }

        Recover();
        return false;
    }

    /// <summary>
    /// A device that was cut off in the middle of a byte holds the data line until it has been clocked to the end.
    /// </summary>
    private void Recover()
    {
        Gpio.MakeOpenDrain(_clockPin);
        Gpio.MakeOpenDrain(_dataPin);
        Hold(_clockPin, true);
        Hold(_dataPin, true);
        for (int i = 0; i < 9 && !Gpio.IsHigh(_dataPin); i++)
        {
            Hold(_clockPin, false);
            Hold(_clockPin, true);
        }

        // A start and a stop.
        Hold(_dataPin, false);
        Hold(_dataPin, true);
        Gpio.Connect(_clockPin, PinFunction);
        Gpio.Connect(_dataPin, PinFunction);

        const uint MHz = Clocks.SlowBusHz / 1_000_000;
        Register.Write(Control, SoftwareReset);
        Register.Write(Control, 0);
        Register.Write(BusMHz, MHz);
        Register.Write(ClockControl, FastMode | (Clocks.SlowBusHz / (3 * 400_000)));
        Register.Write(RiseTime, (MHz * 300 / 1000) + 1);
        Register.Write(Control, Enable);
    }
}
