namespace Receiver.Boards.Linux.Devices;

/// <summary>Where the 40-pin header is found, which differs between the models.</summary>
internal static class RaspberryPi
{
    private const string HeaderPort = "header";
    private const string DebugConnectorOfPi5 = "ttyAMA10";

    /// <summary>Whether this is the label of the header's GPIO chip: on a Pi 5, a Pi 4, or an earlier one.</summary>
    public static bool IsHeader(string? gpioLabel) => gpioLabel is "pinctrl-rp1" or "pinctrl-bcm2711" or "pinctrl-bcm2835";

    /// <summary>Turns "header" into the serial port on GPIO 14 and 15, and leaves any other name as it is.</summary>
    public static string ResolvePort(string name, string deviceFolder = "/dev")
    {
        if (name != HeaderPort)
        {
            return name;
        }

        // Before the Pi 5, ttyAMA0 usually leads to Bluetooth.
        string primary = Path.Combine(deviceFolder, "serial0");
        bool isDebugConnector = Path.GetFileName(new FileInfo(primary).LinkTarget) == DebugConnectorOfPi5;
        return isDebugConnector ? Path.Combine(deviceFolder, "ttyAMA0") : primary;
    }
}
