using Receiver.Stm32F405.Chip;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class UartTests
{
    private readonly UsartModel _chip = new();
    private readonly Uart _uart = new(Uart.Usart1, Gpio.A + 9, 115200, 4, 4);

    [Fact]
    public void The_divider_and_pins_are_those_of_115200_baud_on_PA9_and_PA10()
    {
        Assert.Equal(0x2D9u, _chip.Registers[0x40011008]);
        Assert.Equal(0x770u, _chip.Registers[0x40020024]);
        Assert.Equal(0x280000u, _chip.Registers[0x40020000]);
    }

    [Fact]
    public void A_write_takes_what_fits_and_the_interrupt_sends_it_and_then_rests()
    {
        Assert.Equal(4, _uart.Write([1, 2, 3, 4, 5, 6], 0, 6));
        Assert.Equal([1], _chip.Sent);
        for (int i = 0; i < 6; i++)
        {
            _chip.IsEmpty = true;
            Interrupt();
        }

        Assert.Equal([1, 2, 3, 4], _chip.Sent);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(7, 1)]
    public void The_USART_holds_one_byte_beyond_a_full_queue_and_losses_are_counted(int arriving, int overruns)
    {
        _uart.Pump();
        for (byte value = 1; value <= arriving; value++)
        {
            _chip.Receive(value);
            Interrupt();
        }

        byte[] buffer = new byte[8];
        int count = _uart.Read(buffer, 0, 8);
        count += _uart.Read(buffer, count, 8 - count);
        _chip.Receive(9);
        Interrupt();

        Assert.True(_uart.HasInput);
        Assert.Equal([1, 2, 3, 4, 5], buffer[..count]);
        Assert.Equal(overruns, _uart.Overruns);
    }

    private void Interrupt()
    {
        if (_chip.Interrupts)
        {
            _uart.Serve();
        }

        Assert.False(_chip.Interrupts, "The interrupt would starve the loop.");
    }

    private sealed class UsartModel : ChipModel
    {
        private const uint Status = 0x40011000;
        private const uint Data = 0x40011004;

        private byte? _received;
        private bool _overran;
        private bool _isEnabled;

        public bool IsEmpty { get; set; } = true;

        public List<uint> Sent { get; } = [];

        public bool Interrupts => _isEnabled && (Read(Status) & Registers[0x4001100C] & 0xE0) != 0;

        public void Receive(byte value) => (_overran, _received) = (_received != null, _received ?? value);

        public override uint Read(uint address)
        {
            if (address != Data)
            {
                uint status = (IsEmpty ? 0x80u : 0) | (_received != null ? 0x20u : 0) | (_overran ? 8u : 0);
                return address == Status ? status : base.Read(address);
            }

            uint value = _received.Value;
            (_received, _overran) = (null, false);
            return value;
        }

        public override void Write(uint address, uint value)
        {
            base.Write(address, value);
            _isEnabled = (address, value) == (0xE000E104, 0x20) || (_isEnabled && (address, value) != (0xE000E184, 0x20));
            if (address == Data)
            {
                Assert.True(IsEmpty);
                IsEmpty = false;
                Sent.Add(value);
            }
        }
    }
}
