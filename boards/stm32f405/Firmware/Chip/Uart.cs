using Receiver.Core;
using Receiver.Core.Boards;

namespace Receiver.Stm32F405.Chip;

/// <summary>
/// A USART at 8N1 with a queue each way, served by its interrupt (section 30). Neither reading nor writing waits.
/// </summary>
internal sealed class Uart : SerialLine
{
    public const uint Usart1 = 0x4001_1000;
    public const uint Usart2 = 0x4000_4400;
    public const uint Usart3 = 0x4000_4800;

    private const uint Data = 0x04;
    private const uint BaudRate = 0x08;
    private const uint Control = 0x0C;

    private const uint Overrun = 1 << 3;
    private const uint Received = 1 << 5;
    private const uint Complete = 1 << 6;
    private const uint Empty = 1 << 7;

    // The interrupt enables in the control register are in the same places as their flags.
    private const uint Running = (1 << 13) | (1 << 3) | (1 << 2) | Received;
    private const uint PinFunction = 7;
    private const int BitsPerByte = 10;

    private readonly uint _registers;
    private readonly int _interrupt;
    private readonly ByteQueue _incoming;
    private readonly ByteQueue _outgoing;

    /// <param name="sendPin">The receiving pin is the next.</param>
    public Uart(uint registers, int sendPin, int baud, int incomingBytes, int outgoingBytes)
    {
        _registers = registers;
        _interrupt = registers == Usart1 ? 37 : registers == Usart2 ? 38 : 39;
        _incoming = new ByteQueue(incomingBytes);
        _outgoing = new ByteQueue(outgoingBytes);
        RefillMs = outgoingBytes * 3 / 4 * BitsPerByte * 1000 / baud;
        Open(registers, sendPin, baud);
    }

    public override int RefillMs { get; }

    /// <summary>Times that bytes were lost because they came while the queue was full or the flash was being written.</summary>
    public int Overruns { get; private set; }

    /// <summary>The number of its interrupt among the processor's exceptions.</summary>
    public int Exception => 16 + _interrupt;

    public bool HasInput => _incoming.Count > 0;

    public bool IsSending => _outgoing.Count > 0 || !Bits.Any(_registers, Complete);

    private bool CanReceive => _incoming.Room > 0;

    public static void Open(uint registers, int sendPin, int baud)
    {
        Register.Write(registers + BaudRate, (uint)((Clocks.BusHzOf(registers) + (baud / 2)) / baud));
        Register.Write(registers + Control, Running);
        Gpio.Connect(sendPin, PinFunction);
        Gpio.Connect(sendPin + 1, PinFunction);
    }

    /// <summary>Sends past the queue and waits until the byte has left, for when nothing else can be trusted.</summary>
    public static void SendAtOnce(uint registers, int value)
    {
        Bits.Await(registers, Empty, Empty);
        Register.Write(registers + Data, (byte)value);
        Bits.Await(registers, Complete, Complete);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = 0;
        for (Pump(); taken < count && HasInput; taken++)
        {
            Cpu.MaskInterrupts();
            buffer[offset + taken] = _incoming.Take();
            Cpu.UnmaskInterrupts();
        }

        Pump();
        return taken;
    }

    public override int Write(byte[] data, int offset, int count)
    {
        Cpu.MaskInterrupts();
        int taken = Numbers.Min(count, _outgoing.Room);
        _outgoing.Add(data, offset, taken);
        Cpu.UnmaskInterrupts();
        Pump();
        return taken;
    }

    /// <summary>The interrupt's work: at most a byte each way. Returns whether one was sent.</summary>
    public bool Serve()
    {
        uint status = Register.Read(_registers);
        if ((status & (Received | Overrun)) != 0 && CanReceive)
        {
            if ((status & Overrun) != 0)
            {
                Overruns++;
            }

            byte value = (byte)Register.Read(_registers + Data);
            if ((status & Received) != 0)
            {
                _incoming.Add(value);
                ChooseInterrupts();
            }
        }

        int waiting = _outgoing.Count;
        if ((status & Empty) == 0 || waiting == 0)
        {
            return false;
        }

        Register.Write(_registers + Data, _outgoing.Take());
        if (waiting == 1)
        {
            ChooseInterrupts();
        }

        return true;
    }

    /// <summary>Starts the interrupt's work, and does all that needs no waiting.</summary>
    public void Pump()
    {
        Cpu.MaskInterrupts();
        while (Serve())
        {
            // Other interrupts get their turn between any two bytes.
            Cpu.UnmaskInterrupts();
            Cpu.MaskInterrupts();
        }

        ChooseInterrupts();
        Cpu.UnmaskInterrupts();
    }

    private void ChooseInterrupts()
    {
        // With a full queue the next byte waits in the USART, and its interrupt must not starve the loop that makes room.
        Register.Write(_registers + Control, _outgoing.Count > 0 ? Running | Empty : Running);
        Processor.AllowInterrupt(_interrupt, CanReceive);
    }
}
