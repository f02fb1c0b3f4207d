using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Darc;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Chips.Darc;

/// <summary>A TEF668x on I2C with an LC72717 on SPI. <paramref name="PatchFiles"/> is empty, or names each part.</summary>
internal sealed record DarcWiring(DarcOptions Options, int? ChipEnablePin, string[] PatchFiles) : TunerWiring
{
    public static DarcWiring Read(TunerEntry entry)
    {
        JsonField tuner = entry.Field;
        var options = new DarcOptions();
        if (entry.IsBridged)
        {
            tuner.WithKeys("chip");
            return new DarcWiring(options, null, []);
        }

        tuner.WithKeys(
            "chip", "spi", "i2c", "chipEnablePin", "resetPin", "interruptPin", "crystalHz", "externalClock", "thresholdDb",
            "images");
        if (entry.IsOnFt232h)
        {
            throw tuner.Error("has a darc tuner, which needs SPI and I2C at once; the FT232H has only one of them");
        }

        options.CrystalHz = tuner.Optional("crystalHz")?.AsInt32(1_000_000, 100_000_000) ?? options.CrystalHz;
        options.ExternalClock = tuner.Optional("externalClock")?.AsBoolean() ?? false;
        options.ThresholdDb = tuner.Optional("thresholdDb")?.AsInt32(0, 100) ?? options.ThresholdDb;
        string[] patch = tuner.Optional("images")?.WithKeys("code", "lookUpTable") is JsonField images
            ? [BoardFileReader.PathIn(images.Required("code")), BoardFileReader.PathIn(images.Required("lookUpTable"))]
            : [];
        return new DarcWiring(options, entry.ReadPin(tuner.Required("chipEnablePin")), patch)
        {
            Spi = entry.ReadSpi(),
            I2c = entry.ReadI2c(),
            ResetPin = entry.ReadOptionalPin("resetPin"),
            InterruptPin = entry.ReadInterruptPin(),
        };
    }

    public override Tuner? Create(TunerParts parts)
    {
        SpiBus? decoder = parts.OpenSpi(Spi, BridgeChip.DarcDecoder, "lc72717");
        I2cBus? fmTuner = parts.OpenI2c(I2c, BridgeChip.FmTuner, "tef668x");
        OutputPin? chipEnable = parts.OpenOutput(ChipEnablePin, BridgeChip.DarcDecoder, 0, initiallyHigh: false);
        Options.Reset = parts.Traced(parts.OpenOutput(ResetPin, BridgeChip.DarcDecoder, 1, initiallyHigh: true), "lc72717-reset");
        Options.Interrupt = parts.OpenInterrupt(InterruptPin);
        if (PatchFiles.Length > 0)
        {
            Options.Patch = parts.Open(() => new Tef668xPatchFiles(parts.Board.ImageFolder, PatchFiles));
        }

        return parts.IsAnyMissing ? null : new DarcTuner(fmTuner!, decoder!, chipEnable!, Options);
    }
}
