using System.Runtime.InteropServices;
using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>A kind of device file: the group that may use it, and what to do when it is not there.</summary>
internal sealed record DeviceKind(string Group, string WhenMissing)
{
    public static readonly DeviceKind Spi =
        new("spi", "Switch SPI on (on a Raspberry Pi: sudo raspi-config nonint do_spi 0) and reboot, or correct the board file");

    public static readonly DeviceKind I2c =
        new("i2c", "Switch I2C on (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0) and reboot, or correct the board file");

    public static readonly DeviceKind Gpio =
        new("gpio", "Set \"gpio\" in the board file to the label that gpiodetect shows for the header's chip");

    public static readonly DeviceKind Serial = new("dialout",
        "Plug the adapter in, switch the port on (on a Raspberry Pi: Serial Port in raspi-config; on a Pi 5: " +
        "dtparam=uart0=on in config.txt), or correct the board file");

    /// <summary>Names the device, what is wrong with it and the cure.</summary>
    public string Explain(string purpose, string path, int error) => $"{purpose}: {path}" + error switch
    {
        Libc.NoSuchFile => $" does not exist. {WhenMissing}.",
        Libc.AccessDenied or Libc.NotPermitted =>
            $": permission denied. Join the group that ls -lL {path} shows, usually with: sudo adduser {Environment.UserName} {Group}; " +
            "then log in again or restart the service.",
        Libc.Busy => $" is in use. Stop the program that holds it; sudo fuser -v {path} names it.",
        _ => $": {Marshal.GetPInvokeErrorMessage(error)}. Check the device and its entry in the board file.",
    };

    /// <summary>The libraries open their devices late and report only an error number, so each is tried here first.</summary>
    public void Require(string purpose, string path)
    {
        if (Trouble(purpose, path) is string trouble)
        {
            throw new InputException(trouble);
        }
    }

    /// <summary>Null if the device can be opened.</summary>
    public string? Trouble(string purpose, string path)
    {
        int descriptor = Libc.Open(Libc.ToCString(path), Libc.ReadWrite | Libc.NoControllingTerminal | Libc.NonBlocking);
        if (descriptor < 0)
        {
            return Explain(purpose, path, Libc.LastError);
        }

        _ = Libc.Close(descriptor);
        return null;
    }
}
