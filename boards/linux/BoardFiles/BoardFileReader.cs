using System.Globalization;
using System.Text.Json;
using Receiver.Boards.Linux.Chips;
using Receiver.Boards.Linux.Devices;
using Receiver.Boards.Linux.Position;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.BoardFiles;

internal static class BoardFileReader
{
    private const int Version = 1;
    private const int MostTuners = 8;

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

        root.WithKeys("version", "name", "tuners", "gpio", "ft232h", "bridge", "console", "headUnit", "nmea", "gpsd",
            "imageFolder", "stateFolder", "applications", "internet", "guide", "record");
        string? Folder(string key) => root.Optional(key) is JsonField path ? Path.Combine(folder, PathIn(path)) : null;
        var board = new BoardFile(root.Required("name").AsString().Trim(), [])
        {
            GpioChip = root.Optional("gpio") is JsonField gpio ? ReadGpioChip(gpio) : null,
            Ft232h = root.Optional("ft232h")?.WithKeys("serialNumber") is JsonField adapter
                ? adapter.Optional("serialNumber")?.AsString().Trim() ?? ""
                : null,
            Bridge = ReadPort(root.Optional("bridge"), Port.DefaultBaud),
            Console = ReadPort(root.Optional("console"), Port.DefaultBaud),
            HeadUnit = ReadPort(root.Optional("headUnit"), Port.DefaultBaud),
            Nmea = ReadPort(root.Optional("nmea"), Port.NmeaBaud),
            Gpsd = root.Optional("gpsd") is JsonField gpsd
                ? GpsdReader.ParseAddress(gpsd.AsString()) ?? throw gpsd.Expected(GpsdReader.AddressForm)
                : null,
            ImageFolder = Folder("imageFolder") ?? BoardFile.DefaultImageFolder,
            StateFolder = Folder("stateFolder") ?? BoardFile.DefaultStateFolder,
            Applications = root.Optional("applications") is JsonField applications
                ? ReadableApplication.ReadList(applications)
                : ReadableApplication.OfStore,
            Record = root.Optional("record") is JsonField record ? ReadRecord(record, folder) : null,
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

        if (board is { Nmea: not null, Gpsd: not null })
        {
            throw root.Required("gpsd").Error("and \"nmea\" exclude each other");
        }

        JsonField tuners = root.Required("tuners");
        var pins = new HashSet<int>();
        return tuners.AsList().Count is 0 or > MostTuners
            ? throw tuners.Error($"must list 1 to {MostTuners} tuners")
            : board with { Tuners = [.. tuners.AsList().Select(tuner => ChipList.Read(new TunerEntry(tuner, board, pins)))] };
    }

    public static string PathIn(JsonField field) =>
        field.AsString().Trim() is { Length: > 0 } path && !path.Any(char.IsControl) ? path : throw field.Expected("a path");

    /// <summary>The libraries take devices by number, but people know them by path.</summary>
    public static int[] DeviceNumbers(JsonField field, string prefix, string exampleNumbers)
    {
        string path = field.AsString().Trim();
        string[] parts = path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..].Split('.') : [];
        return parts.Length == exampleNumbers.Split('.').Length &&
            parts.All(part => part.Length is > 0 and < 6 && part.All(char.IsAsciiDigit))
            ? Array.ConvertAll(parts, part => int.Parse(part, CultureInfo.InvariantCulture))
            : throw field.Expected($"a device such as \"{prefix}{exampleNumbers}\"");
    }

    private static Port? ReadPort(JsonField? field, int defaultBaud) => field?.Kind switch
    {
        null => null,
        JsonValueKind.String => new Port(RaspberryPi.ResolvePort(PathIn(field)), defaultBaud),
        _ => new Port(RaspberryPi.ResolvePort(PathIn(field.WithKeys("port", "baud").Required("port"))),
            field.Optional("baud")?.AsInt32(300, 12_000_000) ?? defaultBaud),
    };

    private static RecordSettings ReadRecord(JsonField field, string folder)
    {
        bool isPath = field.Kind == JsonValueKind.String;
        JsonField path = isPath ? field : field.WithKeys("folder", "megabytes").Required("folder");
        var settings = new RecordSettings(Path.Combine(folder, PathIn(path)));
        return !isPath && field.Optional("megabytes") is JsonField size
            ? settings with { Bytes = size.AsInteger(1, 1_000_000) * 1_000_000 }
            : settings;
    }

    private static string ReadGpioChip(JsonField gpio) => PathIn(gpio).StartsWith('/')
        ? GpioChips.PathOf(DeviceNumbers(gpio, GpioChips.PathPrefix, "0")[0])
        : PathIn(gpio);
}
