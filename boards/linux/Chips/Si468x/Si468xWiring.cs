using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Si468x;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Chips.Si468x;

/// <summary>An image on the host, whose name may hold *, or in the chip's flash.</summary>
internal sealed record ImageSource(string? File, int FlashAddress = Si468xImages.NotInFlash);

/// <summary>An Si468x on SPI or I2C. <paramref name="Options"/> has no pins yet.</summary>
internal sealed record Si468xWiring(Si468xOptions Options, IReadOnlyDictionary<Si468xImage, ImageSource> Images, bool UsesI2c)
    : TunerWiring
{
    public int? PowerPin { get; init; }

    public static Si468xWiring Read(TunerEntry entry)
    {
        JsonField tuner = entry.Field;
        if (entry.IsBridged)
        {
            bool usesI2c = tuner.WithKeys("chip", "bus").Optional("bus")?.AsOneOf("spi", "i2c") == "i2c";
            return new Si468xWiring(new Si468xOptions(), new Dictionary<Si468xImage, ImageSource>(), usesI2c);
        }

        tuner.WithKeys(["chip", "spi", "i2c", "resetPin", "interruptPin", "powerPin", .. Si468xReader.Keys]);
        bool hasI2c = tuner.Optional("i2c") != null;
        if (hasI2c == (tuner.Optional("spi") != null))
        {
            throw tuner.Error("needs either \"spi\" or \"i2c\" for an si468x");
        }

        Si468xModule? module = Si468xReader.ReadModule(tuner);
        if (module is { HasPowerPin: true } && tuner.Optional("powerPin") == null)
        {
            throw tuner.Required("module").Error("names a module that stays off without a \"powerPin\"");
        }

        Si468xOptions options = Si468xReader.ReadOptions(tuner, module);
        return new Si468xWiring(options, Si468xReader.ReadImages(tuner.Required("images"), module), hasI2c)
        {
            Spi = hasI2c ? null : entry.ReadSpi(),
            I2c = hasI2c ? entry.ReadI2c() : null,
            ResetPin = entry.ReadOptionalPin("resetPin"),
            InterruptPin = entry.ReadInterruptPin(),
            PowerPin = entry.ReadOptionalPin("powerPin"),
        };
    }

    public override Tuner? Create(TunerParts parts)
    {
        SpiBus? spi = UsesI2c ? null : parts.OpenSpi(Spi, BridgeChip.Si468x, "si468x");
        I2cBus? i2c = UsesI2c ? parts.OpenI2c(I2c, BridgeChip.Si468x, "si468x") : null;
        Options.Reset = parts.Traced(parts.OpenOutput(ResetPin, BridgeChip.Si468x, 0, initiallyHigh: true), "si468x-reset");
        Options.Interrupt = parts.OpenInterrupt(InterruptPin);
        Options.Power = parts.Traced(PowerPin is int pin ? parts.OpenOutput(pin, initiallyHigh: false) : null, "si468x-power");
        Options.Guide = parts.Guide;
        Si468xImages? images = parts.Board.Bridge != null
            ? parts.Bridge?.Images(parts.Index)
            : parts.Open(() => new Si468xImageFiles(parts.Board.ImageFolder, Images, parts.Warn));
        if (parts.IsAnyMissing)
        {
            return null;
        }

        Si468xTuner tuner = UsesI2c ? new Si468xTuner(i2c!, images!, Options) : new Si468xTuner(spi!, images!, Options);
        parts.Commands.Add(tuner.CreateFlashCommand());
        return tuner;
    }
}
