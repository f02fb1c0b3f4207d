using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Chips.Si468x;
using Receiver.Hal.Si468x;
using Receiver.IO.Files;

namespace Receiver.Boards.Tests;

public sealed class ModuleKeyTests : IDisposable
{
    // Users keep such files, so this text must never need a change.
    private const string Stored = """
        { "version": 1, "name": "car", "tuners": [
          { "chip": "si468x", "module": "dabshield", "powerPin": 6, "spi": { "device": "/dev/spidev0.0", "clockHz": 2000000 },
            "crystalTuning": 5, "dabFrontEnd": { "intercept": 400 }, "flashClockKHz": 5000,
            "images": { "patch": "p.bin", "dab": { "flash": true }, "fmHd": { "flash": "0x110000" } } } ] }
        """;

    private readonly TempFolder _folder = new();

    [Fact]
    public void Module_gives_the_values_that_the_file_does_not()
    {
        Si468xWiring chip = Read(Stored);

        Si468xOptions options = chip.Options;
        Assert.Equal((0x48, 5, 5000, 6), (options.StartBias, options.CrystalTuning, options.FlashClockKHz, chip.PowerPin));
        Assert.Equal((0xF83E, 400, 1), (options.DabFrontEnd.Slope, options.DabFrontEnd.Intercept, options.DabFrontEnd.Switch));
        Assert.Equal([new("p.bin"), new(null, 0x6000), new ImageSource(null, 0x110000)], chip.Images.Values);
    }

    [Fact]
    public void True_may_stand_in_quotes_as_for_other_keys() =>
        Assert.Equal(0x6000, Read(Stored.Replace("true", "\"true\"")).Images[Si468xImage.Dab].FlashAddress);

    [Fact]
    public void One_files_values_do_not_reach_the_next()
    {
        Read(Stored);

        Assert.Equal(0x1F, Read(Stored.Replace("\"crystalTuning\": 5,", "")).Options.CrystalTuning);
    }

    [Theory]
    [InlineData("\"dabshield\"", "\"shield\"", "raspiaudio")]
    [InlineData("\"powerPin\": 6,", "", "line 2: \"module\" names a module that stays off without a \"powerPin\"")]
    [InlineData("\"powerPin\": 6,", "\"powerPin\": 6, \"resetPin\": 6,", "already in use")]
    [InlineData("\"module\": \"dabshield\",", "", "line 4: \"flash\" is true, which needs a \"module\"")]
    [InlineData("\"0x110000\"", "true", "the module's flash has no place for \"fmHd\"")]
    public void Mistake_is_named(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Stored.Replace(right, wrong))).Message);

    public void Dispose() => _folder.Dispose();

    private Si468xWiring Read(string text) => (Si468xWiring)BoardFileReader.Load(_folder.Write("board.json", text)).Tuners[0];
}
