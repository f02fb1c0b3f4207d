// The only file that needs nanoFramework's device packages. It has not been compiled: see docs/microcontrollers.md.
using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.IO;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using Receiver.Core.Boards;
using Receiver.DabShield;

[assembly: System.Reflection.AssemblyVersion(Firmware.Version + ".0")]

namespace Receiver.Esp32;

internal sealed class Esp32 : Hardware
{
    private readonly GpioController _gpio = new();
    private readonly SpiDevice[] _spi = new SpiDevice[3];
    private I2cDevice? _i2c;

    public override long NowMs => (long)(HighResTimer.GetCurrent() / 1000);

    public static void Main() => ShieldBoard.Run(new Esp32(), new AutoResetEvent(false));

    public override void OpenSpi(int bus, int clockPin, int inputPin, int outputPin, int selectPin, int clockHz)
    {
        Configuration.SetPinFunction(clockPin, bus == 1 ? DeviceFunction.SPI1_CLOCK : DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(inputPin, bus == 1 ? DeviceFunction.SPI1_MISO : DeviceFunction.SPI2_MISO);
        Configuration.SetPinFunction(outputPin, bus == 1 ? DeviceFunction.SPI1_MOSI : DeviceFunction.SPI2_MOSI);
        var settings = new SpiConnectionSettings(bus, selectPin) { Mode = SpiMode.Mode0, ClockFrequency = clockHz };
        _spi[bus] = SpiDevice.Create(settings);
    }

    public override void WriteSpi(int bus, byte[] data, int offset, int count) =>
        _spi[bus].Write(new SpanByte(data, offset, count));

    public override void ExchangeSpi(int bus, byte[] data, int offset, int count) =>
        _spi[bus].TransferFullDuplex(new SpanByte(data, offset, count), new SpanByte(data, offset, count));

    public override void OpenI2c(int clockPin, int dataPin, int address)
    {
        Configuration.SetPinFunction(clockPin, DeviceFunction.I2C1_CLOCK);
        Configuration.SetPinFunction(dataPin, DeviceFunction.I2C1_DATA);
        _i2c = I2cDevice.Create(new I2cConnectionSettings(1, address, I2cBusSpeed.FastMode));
    }

    public override bool WriteI2c(byte[] data, int offset, int count) =>
        _i2c!.Write(new SpanByte(data, offset, count)).Status == I2cTransferStatus.FullTransfer;

    public override bool ReadI2c(byte[] data, int offset, int count) =>
        _i2c!.Read(new SpanByte(data, offset, count)).Status == I2cTransferStatus.FullTransfer;

    public override void WritePin(int pin, bool high)
    {
        if (!_gpio.IsPinOpen(pin))
        {
            _gpio.OpenPin(pin, PinMode.Output);
        }

        _gpio.Write(pin, high ? PinValue.High : PinValue.Low);
    }

    // The native interrupt posts an event, and the EventSink of nanoFramework.Runtime.Events raises ValueChanged from it.
    public override void WatchPin(int pin, Alarm alarm) => _gpio.OpenPin(pin, PinMode.InputPullUp).ValueChanged += (_, change) =>
    {
        if (change.ChangeType == PinEventTypes.Falling)
        {
            alarm.NoteEdge();
        }
    };

    public override SerialLine OpenSerial(int port, int sendPin, int receivePin, int baud, Alarm alarm)
    {
        Configuration.SetPinFunction(sendPin, port == 2 ? DeviceFunction.COM2_TX : DeviceFunction.COM3_TX);
        Configuration.SetPinFunction(receivePin, port == 2 ? DeviceFunction.COM2_RX : DeviceFunction.COM3_RX);
        var serial = new SerialPort(port == 2 ? "COM2" : "COM3", baud) { ReadBufferSize = 1024 };
        serial.Open();
        serial.DataReceived += (_, _) => alarm.Ring();
        return new Uart(serial);
    }

    public override byte[]? ReadFile(string path) => File.Exists(path) ? File.ReadAllBytes(path) : null;

    public override void WriteFile(string path, byte[] content) => File.WriteAllBytes(path, content);

    public override void Restart() => Power.RebootDevice();

    private sealed class Uart(SerialPort serial) : SerialLine
    {
        // SerialPort.Read waits for as many bytes as it is asked for.
        public override int Read(byte[] buffer, int offset, int count)
        {
            int waiting = serial.BytesToRead;
            return waiting == 0 ? 0 : serial.Read(buffer, offset, waiting < count ? waiting : count);
        }

        public override int Write(byte[] data, int offset, int count)
        {
            serial.Write(data, offset, count);
            return count;
        }
    }
}
