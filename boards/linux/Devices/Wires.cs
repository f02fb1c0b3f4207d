using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Hal.Buses;
using Receiver.Hal.Linux;
using I2cBus = Receiver.Hal.Buses.I2cBus;

namespace Receiver.Boards.Linux.Devices;

/// <summary>Where a board's buses and pins come from. It owns what it opens, and names the cure when it cannot.</summary>
internal abstract class Wires : IDisposable
{
    // No driver asks for more, and each bus has a buffer of its size.
    private const int LongestUsefulTransfer = 16384;

    private readonly Stack<IDisposable> _opened = new();

    protected abstract int LongestSpiTransfer { get; }

    public SpiBus OpenSpi(SpiWiring wiring) =>
        new DeviceSpiBus(Own(CreateSpi(wiring)), Math.Min(LongestSpiTransfer, LongestUsefulTransfer));

    public I2cBus OpenI2c(I2cWiring wiring) => new DeviceI2cBus(Own(CreateI2c(wiring)));

    public OutputPin OpenOutput(int pin, bool initiallyHigh) => Claim(pin, gpio => new GpioOutputPin(gpio, pin, initiallyHigh));

    public InterruptPin OpenInterrupt(int pin, Action wake) => Claim(pin, gpio => new GpioInterruptPin(gpio, pin, wake));

    public T Own<T>(T device)
        where T : IDisposable
    {
        _opened.Push(device);
        return device;
    }

    public void Dispose()
    {
        while (_opened.TryPop(out IDisposable? device))
        {
            device.Dispose();
        }
    }

    protected abstract SpiDevice CreateSpi(SpiWiring wiring);

    protected abstract I2cDevice CreateI2c(I2cWiring wiring);

    protected abstract T Claim<T>(int pin, Func<GpioController, T> open);
}
