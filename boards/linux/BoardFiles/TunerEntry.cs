using Receiver.IO.Files;

namespace Receiver.Boards.Linux.BoardFiles;

internal sealed record SpiWiring(int Bus, int ChipSelect, int ClockHz);

internal sealed record I2cWiring(int Bus, int Address);

/// <summary>One entry of a board file's tuners, with readers for the buses and pins that chips have in common.</summary>
internal sealed class TunerEntry(JsonField entry, BoardFile board, HashSet<int> pinsInUse)
{
    private const int HighestPin = 1023;

    public JsonField Field => entry;

    public bool IsBridged => board.Bridge != null;

    public bool IsOnFt232h => board.Ft232h != null;

    public SpiWiring ReadSpi()
    {
        JsonField spi = entry.Required("spi").WithKeys(IsOnFt232h ? "chipSelectPin" : "device", "clockHz");
        int[] place = IsOnFt232h
            ? [0, ReadPin(spi.Required("chipSelectPin"))]
            : BoardFileReader.DeviceNumbers(spi.Required("device"), "/dev/spidev", "0.0");
        return new SpiWiring(place[0], place[1], spi.Required("clockHz").AsInt32(10_000, 50_000_000));
    }

    public I2cWiring ReadI2c()
    {
        JsonField i2c = entry.Required("i2c").WithKeys(IsOnFt232h ? ["address"] : ["device", "address"]);
        int bus = IsOnFt232h ? 0 : BoardFileReader.DeviceNumbers(i2c.Required("device"), "/dev/i2c-", "1")[0];
        return new I2cWiring(bus, i2c.Required("address").AsInt32(0x08, 0x77));
    }

    public int ReadPin(JsonField field)
    {
        // D0 to D2 of an FT232H carry the bus.
        int pin = IsOnFt232h ? field.AsInt32(3, 15) : field.AsInt32(0, HighestPin);
        return pinsInUse.Add(pin) ? pin : throw field.Error($"is {pin}, which is already in use");
    }

    public int? ReadOptionalPin(string key) => entry.Optional(key) is JsonField pin ? ReadPin(pin) : null;

    public int? ReadInterruptPin() => IsOnFt232h && entry.Optional("interruptPin") is JsonField pin
        ? throw pin.Error("cannot be used, as the FT232H has no interrupts; leave it out, and the driver polls")
        : ReadOptionalPin("interruptPin");
}
