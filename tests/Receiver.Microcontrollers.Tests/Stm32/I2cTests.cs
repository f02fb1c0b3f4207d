using Receiver.Stm32F405.Chip;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class I2cTests
{
    private readonly I2cModel _chip = new();
    private readonly I2c _bus = new(Gpio.B + 6, Gpio.B + 7, 0x64);

    [Fact]
    public void The_clock_is_400_kHz_from_42_MHz() =>
        Assert.Equal((42u, 0x8023u, 13u), (_chip.Registers[0x40005404], _chip.Registers[0x4000541C], _chip.Registers[0x40005420]));

    [Fact]
    public void A_write_runs_from_start_to_stop()
    {
        Assert.True(_bus.Write([0, 0x20, 0x55, 0x01], 1, 3));
        Assert.Equal("S C8 20 55 01 P", _chip.Wire);
    }

    [Theory]
    [InlineData(1, "S C9 01- P")]
    [InlineData(2, "S C9 01+ 02- P")]
    [InlineData(3, "S C9 01+ 02+ 03- P")]
    [InlineData(6, "S C9 01+ 02+ 03+ 04+ 05+ 06- P")]
    public void A_read_clocks_no_byte_too_many_and_refuses_only_the_last(int count, string wire)
    {
        byte[] data = new byte[count + 1];

        Assert.True(_bus.Read(data, 1, count));
        Assert.Equal(wire, _chip.Wire);
        Assert.Equal(Enumerable.Range(0, count + 1).Select(value => (byte)value), data);
    }

    [Fact]
    public void An_absent_device_fails_the_transfer_and_the_bus_works_when_it_is_back()
    {
        _chip.IsDevicePresent = false;
        Assert.False(_bus.Write([1], 0, 1));
        Assert.False(_bus.Read([1], 0, 1));

        _chip.IsDevicePresent = true;
        Assert.True(_bus.Write([1], 0, 1));
        Assert.Equal("S C8 reset S C9 reset S C8 01 P", _chip.Wire);
    }

    [Fact]
    public void A_data_line_that_is_held_low_gets_nine_clocks() =>
        Assert.Equal(9, _chip.Writes.Count(write => write == (0x40020418, 1u << (16 + 6))));

    /// <summary>
    /// A master with a data register and a shift register. The bus runs as far as it can whenever its events are read.
    /// </summary>
    private sealed class I2cModel : ChipModel
    {
        private const uint Control = 0x40005400;
        private const uint Data = 0x40005410;

        private readonly List<string> _wire = [];
        private readonly Queue<byte> _received = [];
        private Phase _phase;
        private bool _isReading;
        private bool _lastAcknowledge;
        private byte _count;

        private enum Phase
        {
            Idle,
            Started,
            Refused,
            Addressed,
            Running,
        }

        public bool IsDevicePresent { get; set; } = true;

        public string Wire => string.Join(' ', _wire);

        public override uint Read(uint address)
        {
            _phase = address == 0x40005418 && _phase == Phase.Addressed ? Phase.Running : _phase;
            if (address == 0x40005414 || (address == Control && !IsMasked))
            {
                Run();
            }

            return address == Data ? _received.Dequeue() : address == 0x40005414 ? Events() : base.Read(address);
        }

        public override void Write(uint address, uint value)
        {
            base.Write(address, value);
            if (address == Control && value == 0x8000 && _phase != Phase.Idle)
            {
                _wire.Add("reset");
                _phase = Phase.Idle;
            }
            else if (address == Control && Take(0x100))
            {
                Assert.Equal(Phase.Idle, _phase);
                _wire.Add("S");
                (_phase, _lastAcknowledge) = (Phase.Started, (value & 0x400) != 0);
            }
            else if (address == Control && _received.Count == 2)
            {
                Run();
            }
            else if (address == Data)
            {
                _wire.Add($"{value:X2}");
                if (_phase == Phase.Started)
                {
                    (_phase, _isReading) = (IsDevicePresent ? Phase.Addressed : Phase.Refused, (value & 1) != 0);
                }
            }
        }

        private uint Events() => _phase switch
        {
            Phase.Started => 0x01u,
            Phase.Addressed => 0x02,
            Phase.Refused => 0x400,
            _ when _isReading => _received.Count == 2 ? 0x44u : _received.Count == 1 ? 0x40u : 0,
            _ => 0x84,
        };

        private void Run()
        {
            // A stop that is ordered while the clock is held comes at once, else after the byte under way.
            while (_phase == Phase.Running)
            {
                bool isHeld = !_isReading || _received.Count == 2;
                if (!isHeld)
                {
                    bool acknowledges = (Registers[Control] & 0x400) != 0;
                    _received.Enqueue(++_count);
                    _wire.Add($"{_count:X2}{(((Registers[Control] & 0x800) != 0 ? _lastAcknowledge : acknowledges) ? '+' : '-')}");
                    _lastAcknowledge = acknowledges;
                }

                if (Take(0x200))
                {
                    _wire.Add("P");
                    _phase = Phase.Idle;
                }

                if (isHeld)
                {
                    return;
                }
            }
        }

        private bool Take(uint bit)
        {
            bool isSet = (Registers[Control] & bit) != 0;
            Registers[Control] &= ~bit;
            return isSet;
        }
    }
}
