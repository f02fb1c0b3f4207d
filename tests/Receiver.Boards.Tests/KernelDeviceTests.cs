using Receiver.Boards.Linux.Devices;
using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Tests;

public sealed class KernelDeviceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(null, "gpio-brcmstb@107d508500 a b c pinctrl-rp1", 4)]
    [InlineData(null, "pinctrl-rp1 gpio-brcmstb@107d508500", 0)]
    [InlineData(null, "cp2112_gpio pinctrl-bcm2711 raspberrypi-exp-gpio", 1)]
    [InlineData(null, "cp2112_gpio pinctrl-bcm2835", 1)]
    [InlineData(null, "gpio0 gpio1", 0)]
    [InlineData("gpio1", "pinctrl-rp1 gpio1", 1)]
    [InlineData("/dev/gpiochip7", "pinctrl-rp1", 7)]
    public void Gpio_chip_is_chosen_by_its_label_unless_a_path_is_given(string? wanted, string labels, int number) =>
        Assert.Equal(number, GpioChips.Choose(wanted, [.. labels.Split(' ').Select((label, i) => new GpioChip(i, label))]));

    [Fact]
    public void Label_that_is_not_there_is_answered_with_those_that_are() => Assert.Contains(
        "label gpio9; this machine has gpio0, gpio1",
        Assert.Throws<InputException>(() => GpioChips.Choose("gpio9", [new(0, "gpio0"), new(1, "gpio1")])).Message);

    [Fact]
    public void Chip_that_may_be_the_header_but_cannot_be_opened_is_not_replaced_by_another() => Assert.Contains(
        "/dev/gpiochip4: permission denied",
        Assert.Throws<InputException>(() => GpioChips.Choose(null, [new(0, "other"), new(4, null, Libc.AccessDenied)])).Message);

    [LinuxTheory]
    [InlineData("ttyAMA10", "ttyAMA0")]
    [InlineData("ttyAMA0", "serial0")]
    [InlineData("ttyS0", "serial0")]
    public void Header_port_is_never_the_debug_connector_of_a_Pi_5(string primaryPort, string expected)
    {
        File.CreateSymbolicLink(_folder.PathOf("serial0"), primaryPort);

        Assert.Equal(_folder.PathOf(expected), RaspberryPi.ResolvePort("header", _folder.PathOf("")));
    }

    [Fact]
    public void Spi_transfers_are_as_long_as_spidev_allows()
    {
        Assert.Equal(4096, KernelWires.ReadSpidevBytes(_folder.PathOf("bufsiz")));
        Assert.Equal(65536, KernelWires.ReadSpidevBytes(_folder.Write("bufsiz", "65536\n")));
    }

    public void Dispose() => _folder.Dispose();
}
