using Receiver.Stm32F405.Chip;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class ClockAndPinTests
{
    [Theory]
    [InlineData(8, true, 0x27405408)]
    [InlineData(25, true, 0x27405419)]
    [InlineData(25, false, 0x27005410)]
    public void The_PLL_makes_168_MHz_with_or_without_the_crystal_after_the_flash_is_slowed(uint mHz, bool hasCrystal, uint pll)
    {
        var chip = new ChipModel { Registers = { [0x40023800] = hasCrystal ? 0x20083u : 0x83, [0x40023804] = 0x24003010 } };

        Clocks.Start(mHz);

        Assert.Equal((pll, hasCrystal), (chip.Registers[0x40023804], Clocks.RunsFromCrystal));
        Assert.InRange(chip.Writes.IndexOf((0x40023C00, 0x305)), 0, chip.Writes.IndexOf((0x40023808, 0x9402)));
    }

    [Fact]
    public void An_edge_on_PC1_is_latched_on_line_1_and_cleared_by_taking_it()
    {
        var chip = new ChipModel();
        var pin = new EdgeInput(Gpio.C + 1);
        Assert.Equal((0x20u, 2u, 2u), (chip.Registers[0x40013808], chip.Registers[0x40013C00], chip.Registers[0x40013C0C]));
        Assert.False(pin.TakeEdge());

        chip.Registers[0x40013C14] = 0x06;

        Assert.True(pin.TakeEdge());
        Assert.Equal((0x40013C14u, 2u), chip.Writes[^1]);
    }

    [Fact]
    public void An_SPI_exchange_is_one_select_in_mode_0_at_no_more_than_the_rate_asked_for()
    {
        var chip = new InvertingSpi();
        var bus = new Spi(Spi.Spi1, Gpio.A + 5, Gpio.A + 4, 10_000_000);
        byte[] data = [1, 2, 3];
        chip.Writes.Clear();

        Assert.True(bus.Exchange(data, 1, 2));
        Assert.Equal([(0x40020018, 0x100000), (0x4001300C, 2), (0x4001300C, 3), (0x40020018, 0x10)], chip.Writes);
        Assert.True(bus.Write(data, 0, 3));
        Assert.Equal([1, 0xFD, 0xFC], data);
        Assert.Equal(0x35Cu, chip.Registers[0x40013000]);
    }

    // ES0182: with 30 pF on the clock pin, medium speed (1) allows a peripheral bus of 75 MHz, and high speed (2) one of 84 MHz.
    [Theory]
    [InlineData(Spi.Spi1, Gpio.A + 5, 0x40020008, 2)]
    [InlineData(Spi.Spi2, Gpio.B + 13, 0x40020408, 1)]
    public void The_clock_pin_of_an_SPI_is_fast_enough_for_its_last_bit(uint spi, int clockPin, uint speedRegister, uint speed)
    {
        var chip = new ChipModel();

        _ = new Spi(spi, clockPin, clockPin - 1, 500_000);

        Assert.Equal(speed, (chip.Registers[speedRegister] >> (2 * (clockPin & 15))) & 3);
    }

    [Fact]
    public void An_SPI_that_never_answers_fails_the_transfer_and_releases_the_select()
    {
        var chip = new ChipModel();

        Assert.False(new Spi(Spi.Spi1, Gpio.A + 5, Gpio.A + 4, 10_000_000).Write([1], 0, 1));
        Assert.Equal((0x40020018u, 0x10u), chip.Writes[^1]);
    }

    private sealed class InvertingSpi : ChipModel
    {
        public override uint Read(uint address) => address switch
        {
            0x40013008 => 3,
            0x4001300C => base.Read(address) ^ 0xFF,
            _ => base.Read(address),
        };
    }
}
