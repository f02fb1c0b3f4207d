using System.Text.Json;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Hal.Si468x;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Chips.Si468x;

/// <summary>Reads what a board file says of an Si468x besides its bus and pins.</summary>
internal static class Si468xReader
{
    public static readonly string[] Keys =
    [
        "module", "images", "crystalHz", "clockMode", "startBias", "crystalTuning", "runBias", "dabFrontEnd", "fmFrontEnd",
        "flashClockKHz", "dabThresholdDb", "hdThresholdDb",
    ];

    private static readonly string[] ImageKeys = ["patch", "fullPatch", "dab", "fmHd", "amHd"];

    private static readonly Dictionary<string, Si468xModule> Modules = new()
    {
        ["raspiaudio"] = Si468xModule.Raspiaudio(),
        ["dabshield"] = Si468xModule.DabShield(),
    };

    public static string KeyOf(Si468xImage image) => ImageKeys[(int)image];

    public static Si468xModule? ReadModule(JsonField tuner) =>
        tuner.Optional("module") is JsonField name ? Modules[name.AsOneOf(Modules.Keys)] : null;

    /// <summary>What the file says replaces what the module has.</summary>
    public static Si468xOptions ReadOptions(JsonField tuner, Si468xModule? module)
    {
        Si468xOptions options = module?.CreateOptions() ?? new Si468xOptions();
        options.CrystalHz = tuner.Optional("crystalHz")?.AsInt32(1_000_000, 100_000_000) ?? options.CrystalHz;
        options.ClockMode = tuner.Optional("clockMode")?.AsInt32(0, 0x3F) ?? options.ClockMode;
        options.StartBias = tuner.Optional("startBias")?.AsInt32(0, 0x7F) ?? options.StartBias;
        options.CrystalTuning = tuner.Optional("crystalTuning")?.AsInt32(0, 0x3F) ?? options.CrystalTuning;
        options.RunBias = tuner.Optional("runBias")?.AsInt32(0, 0x7F) ?? options.RunBias;
        options.FlashClockKHz = tuner.Optional("flashClockKHz")?.AsInt32(100, 0xFFFF) ?? options.FlashClockKHz;
        options.DabThresholdDb = tuner.Optional("dabThresholdDb")?.AsInt32(0, 100) ?? options.DabThresholdDb;
        options.HdThresholdDb = tuner.Optional("hdThresholdDb")?.AsInt32(0, 100) ?? options.HdThresholdDb;
        ReadFrontEnd(tuner.Optional("dabFrontEnd"), options.DabFrontEnd);
        ReadFrontEnd(tuner.Optional("fmFrontEnd"), options.FmFrontEnd);
        return options;
    }

    public static Dictionary<Si468xImage, ImageSource> ReadImages(JsonField images, Si468xModule? module)
    {
        images.WithKeys(ImageKeys).Required("patch");
        var sources = new Dictionary<Si468xImage, ImageSource>();
        foreach (Si468xImage image in Enum.GetValues<Si468xImage>())
        {
            if (images.Optional(KeyOf(image)) is JsonField source)
            {
                sources[image] = (image, source.Kind) switch
                {
                    (not Si468xImage.Patch, JsonValueKind.Object) =>
                        new ImageSource(null, ReadAddress(source.WithKeys("flash").Required("flash"), image, module)),
                    (Si468xImage.FullPatch, _) => throw source.Expected("a place in flash, such as { \"flash\": \"0x4000\" }"),
                    _ => new ImageSource(BoardFileReader.PathIn(source)),
                };
            }
        }

        return sources.Keys.Any(image => image >= Si468xImage.Dab)
            ? sources
            : throw images.Error("needs \"dab\", \"fmHd\" or \"amHd\"");
    }

    private static int ReadAddress(JsonField flash, Si468xImage image, Si468xModule? module)
    {
        if (!bool.TryParse(flash.Text, out bool isModules) || !isModules)
        {
            return flash.AsInt32(0, 0xFFFFFF);
        }

        int address = module?.FlashAddress(image) ?? throw flash.Error("is true, which needs a \"module\"; or give the address");
        return address != Si468xImages.NotInFlash
            ? address
            : throw flash.Error($"is true, but the module's flash has no place for \"{KeyOf(image)}\"; give the address");
    }

    private static void ReadFrontEnd(JsonField? field, Si468xFrontEnd frontEnd)
    {
        field?.WithKeys("slope", "intercept", "switch");
        frontEnd.Slope = field?.Optional("slope")?.AsInt32(0, 0xFFFF) ?? frontEnd.Slope;
        frontEnd.Intercept = field?.Optional("intercept")?.AsInt32(0, 0xFFFF) ?? frontEnd.Intercept;
        frontEnd.Switch = field?.Optional("switch")?.AsInt32(0, 0xFFFF) ?? frontEnd.Switch;
    }
}
