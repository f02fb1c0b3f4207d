using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Device.I2c;
using System.Device.Spi;
using System.Runtime.InteropServices;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>The kernel's spidev, i2c-dev and GPIO character devices.</summary>
internal sealed class KernelWires(string? gpioChip) : Wires
{
    private const int DefaultSpidevBytes = 4096;

    private GpioController? _gpio;
    private int _chipNumber;

    private string GpioPath => GpioChips.PathOf(_chipNumber);

    protected override int LongestSpiTransfer => ReadSpidevBytes("/sys/module/spidev/parameters/bufsiz");

    /// <summary>The kernel's spidev.bufsiz, above which it refuses a transfer.</summary>
    public static int ReadSpidevBytes(string parameterFile)
    {
        try
        {
            return int.TryParse(File.ReadAllText(parameterFile), out int bytes) && bytes > 0 ? bytes : DefaultSpidevBytes;
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            return DefaultSpidevBytes;
        }
    }

    protected override SpiDevice CreateSpi(SpiWiring wiring)
    {
        DeviceKind.Spi.Require("SPI bus", $"/dev/spidev{wiring.Bus}.{wiring.ChipSelect}");
        return SpiDevice.Create(
            new SpiConnectionSettings(wiring.Bus, wiring.ChipSelect) { ClockFrequency = wiring.ClockHz, Mode = SpiMode.Mode0 });
    }

    protected override I2cDevice CreateI2c(I2cWiring wiring)
    {
        DeviceKind.I2c.Require("I2C bus", $"/dev/i2c-{wiring.Bus}");
        return I2cDevice.Create(new I2cConnectionSettings(wiring.Bus, wiring.Address));
    }

    protected override T Claim<T>(int pin, Func<GpioController, T> open)
    {
        try
        {
            return open(_gpio ??= Own(new GpioController(CreateDriver())));
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or ArgumentException or GpiodException)
        {
            throw new InputException(
                $"pin {pin} of {GpioPath} cannot be used ({error.Message}). Check its number, and that nothing else holds it, " +
                "such as the service (sudo systemctl stop tpeg-receiver); gpioinfo lists the holders.");
        }
    }

    private GpioDriver CreateDriver()
    {
        _chipNumber = GpioChips.Choose(gpioChip, GpioChips.List());
        DeviceKind.Gpio.Require("pins", GpioPath);
        if (NativeLibrary.TryLoad("libgpiod.so.2", out _))
        {
            return new LibGpiodDriver(_chipNumber);
        }

#pragma warning disable SDGPIO0001 // Marked experimental, but Debian 13 has only this generation of libgpiod.
        return NativeLibrary.TryLoad("libgpiod.so.3", out _)
            ? new LibGpiodV2Driver(_chipNumber)
            : throw new InputException("pins: libgpiod is not installed. Install it with: sudo apt install gpiod");
#pragma warning restore SDGPIO0001
    }
}
