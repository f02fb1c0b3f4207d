using Receiver.Stm32F405.Chip;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class WakingTests
{
    private const uint PendingEdges = 0x40013C14;

    [Fact]
    public void An_edge_wakes_the_loop_once_and_waits_for_its_driver()
    {
        var chip = new ChipModel();
        var pin = new EdgeInput(Gpio.C + 3);
        Assert.False(EdgeInput.NoticeEdges());

        chip.Registers[PendingEdges] = 1 << 3;
        Assert.Equal([true, false], [EdgeInput.NoticeEdges(), EdgeInput.NoticeEdges()]);
        Assert.True(pin.TakeEdge());

        chip.Registers[PendingEdges] = 1 << 3;
        Assert.True(EdgeInput.NoticeEdges());
    }

    [Theory]
    [InlineData(167_000, false, 1000)]
    [InlineData(167_000, true, 169_000)]
    public void Cycles_count_on_past_a_tick_that_waits_for_its_handler(uint counter, bool isPending, uint cycles)
    {
        var chip = new ChipModel();
        chip.Registers[0xE000E018] = counter;
        chip.Registers[0xE000ED04] = isPending ? 1u << 26 : 0;

        Assert.Equal(cycles, Processor.CyclesSinceHandledTick);
    }

    [Fact]
    public void A_full_port_wants_refilling_shortly_before_it_has_sent_all()
    {
        _ = new ChipModel();

        // 512 bytes take 44 ms.
        Assert.Equal(33, new Uart(Uart.Usart2, Gpio.A + 2, 115_200, 0, 512).RefillMs);
    }
}
