using System.Text;
using Receiver.Boards.Linux;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Chips.Darc;
using Receiver.Boards.Linux.Chips.Si468x;
using Receiver.Hal.Si468x;
using Receiver.IO.Files;

namespace Receiver.Boards.Tests;

public sealed class BoardFileTests : IDisposable
{
    // Every key of version 1. Users keep such files, so this text must never need a change.
    private const string Version1 = """
        { "version": 1, "name": "car", "gpio": "/dev/gpiochip4", "internet": true,
          "console": "/dev/serial0", "headUnit": { "port": "/dev/ttyUSB0", "baud": 921600 }, "nmea": "/dev/ttyACM0",
          "imageFolder": "/opt/images", "stateFolder": "state", "guide": { "language": "de", "radioDns": true },
          "tuners": [
            { "chip": "si468x", "spi": { "device": "/dev/spidev1.2", "clockHz": 2000000 }, "resetPin": 25, "interruptPin": 23,
              "crystalHz": 24000000, "clockMode": "0x27", "startBias": "0x28", "crystalTuning": 7, "runBias": 24,
              "dabThresholdDb": 8, "hdThresholdDb": 55, "dabFrontEnd": { "slope": "0xFD12", "intercept": 155, "switch": 0 },
              "fmFrontEnd": { "switch": 1 },
              "images": { "patch": "p.bin", "fullPatch": { "flash": "0x4000" }, "dab": { "flash": 598016 }, "fmHd": "f*", "amHd": "a" } },
            { "chip": "darc", "i2c": { "device": "/dev/i2c-3", "address": "0x64" }, "spi": { "device": "/dev/spidev0.1", "clockHz": 500000 },
              "chipEnablePin": 22, "resetPin": 27, "interruptPin": 24, "crystalHz": 4000000, "thresholdDb": 21,
              "images": { "code": "c.bin", "lookUpTable": "l.bin" } } ] }
        """;

    private readonly TempFolder _folder = new();

    [LinuxTheory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Version_1_file_opens_also_as_Windows_saves_it(string encoding)
    {
        Encoding saved = Encoding.GetEncoding(encoding);
        BoardFile board = BoardFileReader.Load(
            _folder.Write("b", [.. saved.Preamble, .. saved.GetBytes(Version1.ReplaceLineEndings("\r\n"))]));

        Assert.Equal(
            ("car", "/dev/gpiochip4", true, "/opt/images"), (board.Name, board.GpioChip, board.Internet, board.ImageFolder));
        Assert.Equal((_folder.PathOf("state"), new GuideSettings("de", true)), (board.StateFolder, board.Guide));
        Assert.Equal(
            [new("/dev/serial0", 115200), new("/dev/ttyUSB0", 921600), new Port("/dev/ttyACM0", 9600)],
            [board.Console, board.HeadUnit, board.Nmea]);
        var si468x = Assert.IsType<Si468xWiring>(board.Tuners[0]);
        Si468xOptions options = si468x.Options;
        Assert.Equal((new SpiWiring(1, 2, 2_000_000), 25, 23), (si468x.Spi, si468x.ResetPin, si468x.InterruptPin));
        Assert.Equal(
            [24_000_000, 0x27, 0x28, 7, 24, 8, 55, 0xFD12, 155, 0, -1, 1],
            [
                options.CrystalHz, options.ClockMode, options.StartBias, options.CrystalTuning, options.RunBias, options.DabThresholdDb,
                options.HdThresholdDb, options.DabFrontEnd.Slope, options.DabFrontEnd.Intercept, options.DabFrontEnd.Switch,
                options.FmFrontEnd.Slope, options.FmFrontEnd.Switch,
            ]);
        Assert.Equal([new("p.bin"), new(null, 0x4000), new(null, 0x92000), new("f*"), new ImageSource("a")], si468x.Images.Values);
        var darc = Assert.IsType<DarcWiring>(board.Tuners[1]);
        Assert.Equal(
            (new I2cWiring(3, 0x64), 22, 4_000_000, 21),
            (darc.I2c, darc.ChipEnablePin, darc.Options.CrystalHz, darc.Options.ThresholdDb));
        Assert.Equal(["c.bin", "l.bin"], darc.PatchFiles);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2, \"new\": 1", "line 1: \"version\" is 2, and this program reads up to version 1")]
    [InlineData("\"version\": 1,", "", "lacks \"version\"")]
    [InlineData("\"resetPin\": 25", "\"resetPim\": 25", "line 5: \"resetPim\" is not a known key (did you mean \"resetPin\"?)")]
    [InlineData("\"resetPin\": 27", "\"resetPin\": 25", "line 11: \"resetPin\" is 25, which is already in use")]
    [InlineData("spidev1.2", "spidev1", "expected a device such as \"/dev/spidev0.0\"")]
    [InlineData("i2c-3", "i2c-99999999999", "expected a device such as \"/dev/i2c-1\"")]
    [InlineData("\"0x64\"", "\"0xC8\"", "expected a whole number from 8 to 119")]
    [InlineData("\"patch\": \"p.bin\",", "", "\"images\" lacks \"patch\"")]
    [InlineData("\"p.bin\"", "{ \"flash\": 0 }", "\"patch\" is an object; expected a text")]
    [InlineData("\"internet\": true", "\"internet\": false", "line 3: \"radioDns\" needs \"internet\": true")]
    [InlineData("/opt/images", "a\\u0000b", "expected a path")]
    [InlineData("\"gpio\"", "\"bridge\": \"/dev/ttyS0\", \"gpio\"", "\"spi\" is not a known key")]
    [InlineData("\"gpio\"", "\"bridge\": \"/dev/ttyS0\", \"ft232h\": {}, \"gpio\"", "exclude each other")]
    [InlineData("\"gpio\"", "\"gpsd\": \"localhost\", \"gpio\"", "\"gpsd\" and \"nmea\" exclude each other")]
    [InlineData("\"nmea\": \"/dev/ttyACM0\"", "\"gpsd\": \"localhost:99999\"", "expected a host")]
    [InlineData("/dev/gpiochip4", "/dev/gpio4", "expected a device such as \"/dev/gpiochip0\"")]
    [InlineData("\"tuners\": [", "\"tuners\": [{}, {}, {}, {}, {}, {}, {},", "must list 1 to 8 tuners")]
    [InlineData("\"gpio\"", "\"applications\": [], \"gpio\"", "must list 1 to 16 applications")]
    [InlineData("\"gpio\"", "\"applications\": [\"tmc\"], \"gpio\"", "expected tec, tfp, pki, eaw, or aid")]
    [InlineData("\"gpio\"", "\"applications\": [\"tec 3.4\"], \"gpio\"", "perhaps a major version")]
    public void Mistake_is_named_with_its_line(string right, string wrong, string message)
    {
        string path = _folder.Write("board.json", Version1.Replace(right, wrong));

        Assert.Contains(message, Assert.Throws<InputException>(() => BoardFileReader.Load(path)).Message);
    }

    [Fact]
    public void Console_on_the_terminal_takes_standard_output_from_the_head_unit()
    {
        (_, BoardFile board, _) = Call("bridge", "--console", "-");

        Assert.Equal(("-", null), (board.Console.Path, board.HeadUnit));
    }

    [Fact]
    public void Port_from_the_command_line_keeps_the_baud_rate_of_the_file()
    {
        (_, BoardFile board, _) = Call("bridge", "--bridge", "/dev/ttyS1", "--console", "none");

        Assert.Equal((new Port("/dev/ttyS1", 921600), null), (board.Bridge, board.Console));
    }

    [Theory]
    [InlineData("raspiaudio", "--console - --head-unit -", "- is given twice")]
    [InlineData("raspiaudio", "--nmea header", "is given twice")]
    [InlineData("raspiaudio", "--nmea /dev/ttyS1 --gpsd localhost", "exclude each other")]
    [InlineData("raspiaudio", "--gpsd a/b", "expected a host")]
    [InlineData("raspiaudio", "--bridge /dev/ttyS1", "a board file with a bus bridge")]
    [InlineData("raspiaudio", "--state ", "An argument is empty")]
    [InlineData("raspiaudio", "--verbose", "'--verbose'")]
    [InlineData("absent", "--check", "no such board file. Copy your board's from")]
    public void Wrong_call_is_explained_and_runs_nothing(string wiring, string arguments, string message)
    {
        (int status, BoardFile board, string warning) = Call(wiring, arguments.Split(' '));

        Assert.Equal((ExitCode.WrongCall, null), (status, board));
        Assert.Contains(message, warning);
    }

    public void Dispose() => _folder.Dispose();

    private static (int Status, BoardFile Board, string Warning) Call(string wiring, params string[] arguments)
    {
        (BoardFile board, string warning) = (null, null);
        int status = Linux.CommandLine.Run(
            ["--board", Repository.PathOf($"boards/linux/wiring/{wiring}.json"), .. arguments],
            text => warning = text,
            (given, _) => (board = given) == null ? -1 : ExitCode.Done);
        return (status, board, warning);
    }
}
