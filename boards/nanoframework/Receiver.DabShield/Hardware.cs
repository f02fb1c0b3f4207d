using Receiver.Core.Boards;

namespace Receiver.DabShield;

/// <summary>What the board needs from nanoFramework's device packages. Any call may throw.</summary>
internal abstract class Hardware
{
    /// <summary>Since power-on.</summary>
    public abstract long NowMs { get; }

    /// <summary>Opens SPI1 or SPI2.</summary>
    public abstract void OpenSpi(int bus, int clockPin, int inputPin, int outputPin, int selectPin, int clockHz);

    public abstract void WriteSpi(int bus, byte[] data, int offset, int count);

    public abstract void ExchangeSpi(int bus, byte[] data, int offset, int count);

    public abstract void OpenI2c(int clockPin, int dataPin, int address);

    /// <summary>False if the device does not acknowledge.</summary>
    public abstract bool WriteI2c(byte[] data, int offset, int count);

    /// <summary>False if the device does not acknowledge.</summary>
    public abstract bool ReadI2c(byte[] data, int offset, int count);

    public abstract void WritePin(int pin, bool high);

    /// <summary>Has each falling edge noted, on another thread.</summary>
    public abstract void WatchPin(int pin, Alarm alarm);

    /// <summary>Opens COM2 or COM3 and has arriving bytes ring the alarm. Its writes wait once the UART's FIFO is full.</summary>
    public abstract SerialLine OpenSerial(int port, int sendPin, int receivePin, int baud, Alarm alarm);

    /// <summary>Null if there is no such file.</summary>
    public abstract byte[]? ReadFile(string path);

    public abstract void WriteFile(string path, byte[] content);

    public abstract void Restart();
}
