using System.Globalization;
using System.Text;
using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>A GPIO chip of this machine. Its label is null if it could not be opened, and the errno says why.</summary>
internal sealed record GpioChip(int Number, string? Label, int Error = 0);

/// <summary>Finds a GPIO chip by its label, because the numbers change from one kernel to the next.</summary>
internal static class GpioChips
{
    public const string PathPrefix = "/dev/gpiochip";

    // GPIO_GET_CHIPINFO_IOCTL fills in a name and a label of 32 bytes each, and the number of lines.
    private const nuint GetChipInfo = 0x8044B401;
    private const int TextBytes = 32;

    public static string PathOf(int number) => $"{PathPrefix}{number}";

    public static GpioChip[] List() =>
        [.. Directory.GetFiles("/dev", "gpiochip*").Select(NumberIn).OfType<int>().Order().Select(Describe)];

    /// <summary>The number for a path or a label. With neither, that of a Raspberry Pi's header, and elsewhere 0.</summary>
    public static int Choose(string? wanted, GpioChip[] chips)
    {
        if (NumberIn(wanted) is int number)
        {
            return number;
        }

        if (Array.Find(chips, chip => wanted == null ? RaspberryPi.IsHeader(chip.Label) : chip.Label == wanted) is GpioChip found)
        {
            return found.Number;
        }

        // The chip that cannot be asked may be the right one, and a guess would drive the wrong pins.
        if (Array.Find(chips, chip => chip.Label == null) is GpioChip closed)
        {
            throw new InputException(DeviceKind.Gpio.Explain("pins", PathOf(closed.Number), closed.Error));
        }

        string labels = chips.Length == 0 ? "none" : string.Join(", ", chips.Select(chip => chip.Label).Distinct());
        return wanted == null
            ? 0
            : throw new InputException($"pins: no GPIO chip has the label {wanted}; this machine has {labels}.");
    }

    private static int? NumberIn(string? path) => path?.StartsWith(PathPrefix, StringComparison.Ordinal) == true &&
        int.TryParse(path.AsSpan(PathPrefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        ? number
        : null;

    private static GpioChip Describe(int number)
    {
        int descriptor = Libc.Open(Libc.ToCString(PathOf(number)), Libc.ReadOnly | Libc.CloseOnExec);
        if (descriptor < 0)
        {
            return new GpioChip(number, null, Libc.LastError);
        }

        byte[] info = new byte[(2 * TextBytes) + 4];
        _ = Libc.Control(descriptor, GetChipInfo, info);
        _ = Libc.Close(descriptor);
        return new GpioChip(number, Encoding.UTF8.GetString(info, TextBytes, TextBytes).Split('\0')[0]);
    }
}
