using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Hal.Darc;
using Receiver.Hal.Si468x;
using Receiver.IO.Files;
using Receiver.Simulation;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Devices;
using Receiver.Simulation.Scenarios;
using DarcWiring = Receiver.Boards.Linux.Chips.Darc.DarcWiring;
using Si468xWiring = Receiver.Boards.Linux.Chips.Si468x.Si468xWiring;
using Tef668xPatchFiles = Receiver.Boards.Linux.Chips.Darc.Tef668xPatchFiles;

namespace Receiver.Boards.Tests;

/// <summary>
/// The shipped board files, with chip models behind the devices and stand-in images under the vendor's file names.
/// </summary>
public sealed class WiringTests : IDisposable
{
    private readonly TempFolder _images = new();
    private readonly List<string> _warnings = [];
    private readonly Air _air;

    public WiringTests()
    {
        _images.Write("rom00_patch.016.bin", ModelImages.Content(Si468xImage.FullPatch));
        _images.Write("DAB_radio_6_0_9.bin", ModelImages.Content(Si468xImage.Dab));
        _images.Write("fmhd_radio_5_3_3.bin", ModelImages.Content(Si468xImage.FmHd));
        _images.Write("amhd_radio_3_0_6.bin", ModelImages.Content(Si468xImage.AmHd));
        Scenario demo = Demo.Create();
        byte[] stream = demo.Transmitters[0].Feed.Bytes;
        Transmitter dab = new()
        {
            Name = "DAB",
            Bearer = Bearer.Dab,
            FrequencyKHz = 178352,
            Ecc = 0xE0,
            Eid = 0x10BC,
            Margin = Curve.Level(20),
            Feed = new Feed(stream, 16),
            OtherServices = [DabService.Data(0xE0D01007, 12, 60, "Guide", 7, new Feed([.. Enumerable.Repeat((byte)1, 250)], 2))],
        };
        Transmitter darc = new()
        {
            Name = "FM",
            Bearer = Bearer.Darc,
            FrequencyKHz = 100700,
            Ecc = 0xE0,
            ServiceId = 64,
            Margin = Curve.Level(20),
            Feed = new Feed(stream, 4),
        };
        _air = new Air([dab, darc], demo.Start, 1);
    }

    [LinuxTheory]
    [InlineData("raspiaudio", 4689, 25, 23, Bearer.Dab, 178352)]
    [InlineData("ugreen", 4684, 23, 25, Bearer.Dab, 178352)]
    [InlineData("i2c", 4688, 16, 13, Bearer.Dab, 178352)]
    [InlineData("darc", 4689, 25, 23, Bearer.Dab, 178352)]
    [InlineData("darc", 4689, 25, 23, Bearer.Darc, 100700)]
    public void Board_boots_its_chips_and_receives_without_allocating(
        string name, int part, int reset, int interrupt, Bearer bearer, int kHz)
    {
        var wires = new ModelWires(_air, part, reset, interrupt);
        using var tuners = new TunerSet(Load(name), wires, () => { }, _warnings.Add);

        (TpegReceiver receiver, long allocated) = Listen(tuners, wires, bearer, kHz);

        Assert.Equal((0x00C801, kHz, 0), (receiver.Service?.Sid, receiver.Channel?.FrequencyKHz, allocated));
        Assert.Empty(wires.Violations.Concat(_warnings));
    }

    [LinuxFact]
    public void DABShield_on_an_FT232H_is_powered_and_boots_from_its_own_flash()
    {
        var wires = new ModelWires(_air, 4684, resetPin: 4, interruptPin: 15);
        wires.BecomeDabShield(powerPin: 5);
        using var tuners = new TunerSet(Load("ft232h"), wires, () => { }, _warnings.Add);

        (TpegReceiver receiver, long allocated) = Listen(tuners, wires, Bearer.Dab, 178352);

        Assert.Equal((0x00C801, 0), (receiver.Service?.Sid, allocated));
        Assert.Empty(wires.Violations.Concat(_warnings));
    }

    [LinuxFact]
    public void Guide_that_is_switched_on_hears_the_ensembles_carousel()
    {
        var wires = new ModelWires(_air, 4689, 25, 23);
        using var tuners = new TunerSet(Load("raspiaudio") with { Guide = new(null, false) }, wires, () => { }, _warnings.Add);

        Listen(tuners, wires, Bearer.Dab, 178352);

        FarEnd.Await(() => tuners.Guide.Status.Any());
        Assert.Contains("10BC", tuners.Guide.Status.First(), StringComparison.OrdinalIgnoreCase);
    }

    [LinuxFact]
    public void Missing_band_is_a_warning_while_another_is_there()
    {
        File.Delete(_images.PathOf("amhd_radio_3_0_6.bin"));

        using var tuners = new TunerSet(Load("raspiaudio"), new ModelWires(_air, 4689, 25, 23), () => { }, _warnings.Add);

        Assert.Contains("amhd_radio*.bin is missing", Assert.Single(_warnings));
        Assert.Equal((true, false), (tuners.Tuners[0].Supports(Bearer.Dab), tuners.Tuners[0].Supports(Bearer.HdAm)));
    }

    [LinuxTheory]
    [InlineData("DAB_radio_6_0_9.bin", "", "DAB_radio_6_0_9.bin is empty")]
    [InlineData("DAB_radio_6_0_9.bin", "\n<!DOCTYPE html>\n", "is text, such as a web page")]
    [InlineData("rom00_patch.016.bin", "const uint8_t patch[] = { 0x10,", "chip image \"patch\"")]
    [InlineData("dab_radio_5_0_5.bin", "\0", "all match; keep one")]
    public void Unusable_image_is_named_with_the_cure(string file, string content, string message)
    {
        _images.Write(file, content);

        var error = Assert.Throws<InputException>(
            () => new TunerSet(Load("ugreen"), new ModelWires(_air, 4684, 23, 25), () => { }, _warnings.Add));

        Assert.Contains(message, error.Message);
        Assert.Contains("Chip images", error.Message);
    }

    [LinuxFact]
    public void Patch_of_the_TEF668x_is_chosen_by_the_chips_version()
    {
        string[] names = ["{version}.code", "{version}.table"];
        var error = Assert.Throws<InputException>(() => new Tef668xPatchFiles(_images.PathOf(""), names));
        Assert.Contains("205.code is missing", error.Message);
        _images.Write("205.code", [0, 1, 2, 3]);
        _images.Write("205.table", [0, 1]);

        using var patch = new Tef668xPatchFiles(_images.PathOf(""), names);

        Assert.Equal((false, true), (patch.SelectVersion(102), patch.SelectVersion(205)));
        Assert.Equal((4, 2), (patch.Length(Tef668xPatchPart.Code), patch.Length(Tef668xPatchPart.LookUpTable)));
    }

    [LinuxFact]
    public void All_that_is_missing_is_named_at_once()
    {
        BoardFile board = Load("darc") with { GpioChip = "/dev/gpiochip999", ImageFolder = _images.PathOf("none") };
        board = board with
        {
            Tuners = [.. board.Tuners.Select(
                tuner => tuner with { Spi = new(999, 0, 1), I2c = tuner.I2c == null ? null : new(999, 0x64) })],
        };

        string[] lines = Assert.Throws<InputException>(() => TunerSet.Open(board, () => { }, _warnings.Add)).Message.Split('\n');

        Assert.Collection(
            lines,
            line => Assert.StartsWith("SPI bus: /dev/spidev999.0 does not exist. Switch SPI on", line),
            line => Assert.StartsWith("pins: /dev/gpiochip999 does not exist", line),
            line => Assert.Contains("none/rom00_patch?016.bin is missing", line),
            line => Assert.Contains("none/dab_radio*.bin is missing", line),
            line => Assert.Contains("Chip images", line),
            line => Assert.StartsWith("I2C bus: /dev/i2c-999 does not exist. Switch I2C on", line));
    }

    [Theory]
    [InlineData("raspiaudio")]
    [InlineData("ugreen")]
    [InlineData("i2c")]
    [InlineData("darc")]
    public void No_pin_of_a_Raspberry_Pi_has_two_uses(string name)
    {
        int[] consolePins = [14, 15], shieldsAudioPins = [17, 18, 19, 20], i2cPins = [2, 3];
        Dictionary<int, int[]> spiPins = new() { [0] = [8, 9, 10, 11], [1] = [18, 19, 20, 21], [4] = [4, 5, 6, 7] };

        IEnumerable<int> used = Load(name).Tuners.SelectMany(tuner => (tuner.Spi == null ? [] : spiPins[tuner.Spi.Bus]).Concat(
            new[] { tuner.ResetPin, tuner.InterruptPin, (tuner as DarcWiring)?.ChipEnablePin }.OfType<int>()));

        Assert.Distinct([.. used, .. consolePins, .. shieldsAudioPins, .. i2cPins]);
    }

    [Fact]
    public void Every_shipped_Si468x_has_a_calibration_for_each_band_that_takes_one()
    {
        Si468xWiring[] chips = [.. Directory.GetFiles(Repository.PathOf("boards/linux/wiring"))
            .SelectMany(path => BoardFileReader.Load(path).Tuners).OfType<Si468xWiring>()];

        Assert.NotEmpty(chips);
        Assert.All(
            chips.Where(chip => chip.Images.ContainsKey(Si468xImage.Dab)).Select(chip => chip.Options.DabFrontEnd).Concat(
                chips.Where(chip => chip.Images.ContainsKey(Si468xImage.FmHd)).Select(chip => chip.Options.FmFrontEnd)),
            frontEnd => Assert.DoesNotContain(Si468xFrontEnd.ChipDefault, new[] { frontEnd.Slope, frontEnd.Intercept }));
    }

    public void Dispose() => _images.Dispose();

    private BoardFile Load(string name) =>
        BoardFileReader.Load(Repository.PathOf($"boards/linux/wiring/{name}.json")) with { ImageFolder = _images.PathOf("") };

    private (TpegReceiver Receiver, long AllocatedBytes) Listen(TunerSet tuners, ModelWires wires, Bearer bearer, int kHz)
    {
        var receiver = new TpegReceiver(tuners.Tuners, new NoListener(), new Limits());
        var channel = new Channel();
        channel.Set(bearer, kHz, 0);
        receiver.Tune(channel);

        long allocated = 0;
        for (; _air.NowMs < 15_000; _air.NowMs++)
        {
            wires.Advance();
            long before = AllocationMeter.Reading;
            receiver.Poll(_air.NowMs);
            allocated += AllocationMeter.Reading - before;
        }

        return (receiver, allocated);
    }

    private sealed class NoListener : ReceiverListener;

    private sealed class ModelWires : Wires
    {
        private readonly Si468xModel _si468x;
        private readonly DarcChips _darc;
        private readonly GpioController _gpio;
        private readonly ModelGpioDriver _lines = new();
        private bool _si468xIsTaken;

        public ModelWires(Air air, int part, int resetPin, int interruptPin)
        {
            (_si468x, _darc, _gpio) = (new Si468xModel(air, part), new DarcChips(air), Own(new GpioController(_lines)));
            _lines.Wire(resetPin, _si468x.SetResetLine);
            _lines.Wire(22, _darc.Demodulator.SetChipEnable);
            _lines.Wire(27, _darc.Demodulator.SetResetLine);
            _si468x.InterruptLine = high => _lines.Drive(interruptPin, high);
            _darc.Demodulator.InterruptLine = high => _lines.Drive(24, high);
        }

        public IEnumerable<string> Violations => _si468x.Violations.Concat(_darc.Board.Violations);

        protected override int LongestSpiTransfer => 4096;

        public void BecomeDabShield(int powerPin)
        {
            _lines.Wire(powerPin, _si468x.SetPowerLine);
            _si468x.SetPowerLine(false);
            _si468x.Flash.HighestClockKHz = 10_000;
            _si468x.Flash.EraseAll();
            _si468x.Flash.Store(0x6000, Si468xImage.Dab);
        }

        public void Advance()
        {
            _si468x.Advance();
            _darc.Demodulator.Advance();
        }

        protected override SpiDevice CreateSpi(SpiWiring wiring) => new ModelSpiDevice(TakeSi468x() ? _si468x : _darc.Demodulator, 4096);

        protected override I2cDevice CreateI2c(I2cWiring wiring) =>
            new ModelI2cDevice(TakeSi468x() ? _si468x : _darc.FmTuner, wiring.Address);

        protected override T Claim<T>(int pin, Func<GpioController, T> open) => open(_gpio);

        // Every shipped file lists the Si468x first.
        private bool TakeSi468x() => !Interlocked.Exchange(ref _si468xIsTaken, true);
    }
}
