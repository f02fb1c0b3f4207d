using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Iot.Device.Ft232H;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>An FT232H on USB, through FTDI's D2XX library. Pins D0 to D7 are 0 to 7, and C0 to C7 are 8 to 15.</summary>
internal sealed class Ft232hWires : Wires
{
    private const string AccessCure = "Unload the kernel's serial driver (sudo rmmod ftdi_sio), and join the group plugdev.";

    private readonly Ft232HDevice _adapter;
    private GpioController? _gpio;

    /// <param name="serialNumber">Empty for the first adapter.</param>
    public Ft232hWires(string serialNumber)
    {
        _adapter = Own(Guarded(Ft232HDevice.GetFt232H)
            .Find(device => serialNumber.Length == 0 || device.SerialNumber.TrimEnd('\0') == serialNumber)
            ?? throw new InputException(
                $"FT232H: none found{(serialNumber.Length > 0 ? $" with serial number {serialNumber}" : "")}. Plug it in. {AccessCure}"));
    }

    // What the length field of the adapter's transfer command holds.
    protected override int LongestSpiTransfer => 65535;

    protected override SpiDevice CreateSpi(SpiWiring wiring) => Guarded(() => _adapter.CreateSpiDevice(
        new SpiConnectionSettings(0, wiring.ChipSelect) { ClockFrequency = wiring.ClockHz, Mode = SpiMode.Mode0 }));

    protected override I2cDevice CreateI2c(I2cWiring wiring) =>
        Guarded(() => _adapter.CreateI2cDevice(new I2cConnectionSettings(0, wiring.Address)));

    protected override T Claim<T>(int pin, Func<GpioController, T> open) =>
        Guarded(() => open(_gpio ??= Own(_adapter.CreateGpioController())));

    private static T Guarded<T>(Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            throw new InputException(
                "FT232H: FTDI's D2XX library is not installed. Copy libftd2xx.so from FTDI to /usr/local/lib and run: sudo ldconfig");
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or ArgumentException or NotSupportedException)
        {
            throw new InputException($"FT232H: {error.Message.TrimEnd('.')}. Check the pins in the board file. {AccessCure}");
        }
    }
}
