using System.Globalization;
using System.Text.Json;
using Receiver.Hal.Darc;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.BoardFiles;

internal static class BoardFileReader
{
    private const int Version = 1;
    private const int MostTuners = 8;
    private const int HighestPin = 1023;

    public static BoardFile Load(string path) => Read(JsonFile.Load(path), Path.GetDirectoryName(Path.GetFullPath(path))!);

    /// <summary>Relative folders start from <paramref name="folder"/>.</summary>
    public static BoardFile Read(JsonField root, string folder)
    {
        // Before the keys, which a later version may have added to.
        JsonField version = root.Required("version");
        if (version.AsInt32(1, int.MaxValue) > Version)
        {
            throw version.Error($"is {version.Text}, and this program reads up to version {Version}; update tpeg-receiver");
        }

        root.WithKeys("version", "name", "tuners", "gpio", "ft232h", "bridge", "console", "headUnit", "nmea", "imageFolder",
            "stateFolder", "internet", "guide");
        string? Folder(string key) => root.Optional(key) is JsonField path ? Path.Combine(folder, PathIn(path)) : null;
        var board = new BoardFile(root.Required("name").AsString().Trim(), [])
        {
            GpioChip = root.Optional("gpio") is JsonField gpio ? DeviceNumbers(gpio, "/dev/gpiochip", "0")[0] : 0,
            Ft232h = root.Optional("ft232h")?.WithKeys("serialNumber") is JsonField adapter
                ? adapter.Optional("serialNumber")?.AsString().Trim() ?? ""
                : null,
            Bridge = ReadPort(root.Optional("bridge"), Port.DefaultBaud),
            Console = ReadPort(root.Optional("console"), Port.DefaultBaud),
            HeadUnit = ReadPort(root.Optional("headUnit"), Port.DefaultBaud),
            Nmea = ReadPort(root.Optional("nmea"), Port.NmeaBaud),
            ImageFolder = Folder("imageFolder") ?? BoardFile.DefaultImageFolder,
            StateFolder = Folder("stateFolder") ?? BoardFile.DefaultStateFolder,
            Internet = root.Optional("internet")?.AsBoolean() ?? false,
            Guide = root.Optional("guide")?.WithKeys("language", "radioDns") is JsonField guide
                ? new GuideSettings(guide.Optional("language")?.AsString().Trim(), guide.Optional("radioDns")?.AsBoolean() ?? false)
                : null,
        };
        if (board is { Guide.RadioDns: true, Internet: false })
        {
            throw root.Required("guide").Required("radioDns").Error("needs \"internet\": true");
        }

        if (board is { Bridge: not null, Ft232h: not null })
        {
            throw root.Required("bridge").Error("and \"ft232h\" exclude each other");
        }

        JsonField tuners = root.Required("tuners");
        var pins = new HashSet<int>();
        return tuners.AsList().Count is 0 or > MostTuners
            ? throw tuners.Error($"must list 1 to {MostTuners} tuners")
            : board with
            {
                Tuners = [.. tuners.AsList().Select(tuner => board.Bridge == null ? ReadWired(tuner, board, pins) : ReadBridged(tuner))],
            };
    }

    public static string PathIn(JsonField field) =>
        field.AsString().Trim() is { Length: > 0 } path && !path.Any(char.IsControl) ? path : throw field.Expected("a path");

    private static Port? ReadPort(JsonField? field, int defaultBaud) => field?.Kind switch
    {
        null => null,
        JsonValueKind.String => new Port(PathIn(field), defaultBaud),
        _ => new Port(PathIn(field.WithKeys("port", "baud").Required("port")),
            field.Optional("baud")?.AsInt32(300, 12_000_000) ?? defaultBaud),
    };

    private static bool IsDarc(JsonField tuner) => tuner.Required("chip").AsOneOf("si468x", "darc") == "darc";

    private static BridgedWiring ReadBridged(JsonField tuner) =>
        new(IsDarc(tuner), tuner.WithKeys(IsDarc(tuner) ? ["chip"] : ["chip", "bus"]).Optional("bus")?.AsOneOf("spi", "i2c") == "i2c");

    private static TunerWiring ReadWired(JsonField tuner, BoardFile board, HashSet<int> pins)
    {
        TunerWiring wiring = IsDarc(tuner) ? ReadDarc(tuner, board, pins) : ReadSi468x(tuner, board, pins);
        JsonField? interrupt = tuner.Optional("interruptPin");
        return interrupt != null && board.Ft232h != null
            ? throw interrupt.Error("cannot be used, as the FT232H has no interrupts; leave it out, and the driver polls")
            : wiring with { ResetPin = ReadPin(tuner.Optional("resetPin"), board, pins), InterruptPin = ReadPin(interrupt, board, pins) };
    }

    private static Si468xWiring ReadSi468x(JsonField tuner, BoardFile board, HashSet<int> pins)
    {
        tuner.WithKeys(["chip", "spi", "i2c", "resetPin", "interruptPin", .. Si468xReader.Keys]);
        return (tuner.Optional("spi") == null) == (tuner.Optional("i2c") == null)
            ? throw tuner.Error("needs either \"spi\" or \"i2c\" for an si468x")
            : new Si468xWiring(Si468xReader.ReadOptions(tuner), Si468xReader.ReadImages(tuner.Required("images")))
            {
                Spi = tuner.Optional("spi") is JsonField spi ? ReadSpi(spi, board, pins) : null,
                I2c = tuner.Optional("i2c") is JsonField i2c ? ReadI2c(i2c, board) : null,
            };
    }

    private static DarcWiring ReadDarc(JsonField tuner, BoardFile board, HashSet<int> pins)
    {
        tuner.WithKeys("chip", "spi", "i2c", "chipEnablePin", "resetPin", "interruptPin", "crystalHz", "thresholdDb", "images");
        var options = new DarcOptions();
        options.CrystalHz = tuner.Optional("crystalHz")?.AsInt32(1_000_000, 100_000_000) ?? options.CrystalHz;
        options.ThresholdDb = tuner.Optional("thresholdDb")?.AsInt32(0, 100) ?? options.ThresholdDb;
        string[] patch = tuner.Optional("images")?.WithKeys("code", "lookUpTable") is JsonField images
            ? [PathIn(images.Required("code")), PathIn(images.Required("lookUpTable"))]
            : [];
        return board.Ft232h != null
            ? throw tuner.Error("has a darc tuner, which needs SPI and I2C at once; the FT232H has only one of them")
            : new DarcWiring(options, ReadPin(tuner.Required("chipEnablePin"), board, pins)!.Value, patch)
            {
                Spi = ReadSpi(tuner.Required("spi"), board, pins),
                I2c = ReadI2c(tuner.Required("i2c"), board),
            };
    }

    private static SpiWiring ReadSpi(JsonField spi, BoardFile board, HashSet<int> pins)
    {
        spi.WithKeys(board.Ft232h == null ? "device" : "chipSelectPin", "clockHz");
        int[] place = board.Ft232h == null
            ? DeviceNumbers(spi.Required("device"), "/dev/spidev", "0.0")
            : [0, ReadPin(spi.Required("chipSelectPin"), board, pins)!.Value];
        return new SpiWiring(place[0], place[1], spi.Required("clockHz").AsInt32(10_000, 50_000_000));
    }

    private static I2cWiring ReadI2c(JsonField i2c, BoardFile board)
    {
        i2c.WithKeys(board.Ft232h == null ? ["device", "address"] : ["address"]);
        int bus = board.Ft232h == null ? DeviceNumbers(i2c.Required("device"), "/dev/i2c-", "1")[0] : 0;
        return new I2cWiring(bus, i2c.Required("address").AsInt32(0x08, 0x77));
    }

    private static int? ReadPin(JsonField? field, BoardFile board, HashSet<int> pins)
    {
        // D0 to D2 of an FT232H carry the bus.
        int? pin = board.Ft232h == null ? field?.AsInt32(0, HighestPin) : field?.AsInt32(3, 15);
        return pin == null || pins.Add(pin.Value) ? pin : throw field!.Error($"is {pin}, which is already in use");
    }

    /// <summary>The libraries take devices by number, but people know them by path.</summary>
    private static int[] DeviceNumbers(JsonField field, string prefix, string exampleNumbers)
    {
        string path = field.AsString().Trim();
        string[] parts = path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..].Split('.') : [];
        return parts.Length == exampleNumbers.Split('.').Length &&
            parts.All(part => part.Length is > 0 and < 6 && part.All(char.IsAsciiDigit))
            ? Array.ConvertAll(parts, part => int.Parse(part, CultureInfo.InvariantCulture))
            : throw field.Expected($"a device such as \"{prefix}{exampleNumbers}\"");
    }
}
