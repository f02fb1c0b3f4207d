using Receiver.Core.Tuning;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>Each module's description on a model of that module. The expected bytes are the makers' drivers'.</summary>
public sealed class ModuleTests
{
    private readonly List<string> _commands = [];

    [Fact]
    public void Raspiaudio_shield_gets_its_makers_values_and_receives()
    {
        Si468xModule module = Si468xModule.Raspiaudio();
        using var bench = new ChipBench(Wire(module, 4689));

        Receive(bench);

        Assert.Equal(
            ["0100172800F824010710000000180000", "050000000020090000000000", "1300101712FD", "130011179B00", "130012170000"],
            _commands);
        Assert.Equal((0x6000, 0x11E000), (module.FlashAddress(Si468xImage.FmHd), module.FlashAddress(Si468xImage.AmHd)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void DABShield_is_powered_has_its_flash_slowed_and_receives(bool hasResetPin)
    {
        Si468xModule module = Si468xModule.DabShield();
        using ChipBench bench = OnDabShield(Wire(module, 4684) with { ResetPin = hasResetPin });

        Receive(bench);

        Assert.Equal(
            [
                "0100174800F824011F10000000180000", "0510000001001027", "050000000060000000000000",
                "130010173EF8", "13001117A401", "130012170100",
            ],
            _commands);
    }

    [Theory]
    [InlineData("no power pin", Faults.AllOnes)]
    [InlineData("a fast flash", Faults.BootRefused)]
    [InlineData("another module's addresses", Faults.BootRefused)]
    public void DABShield_does_not_boot_with(string mistake, string fault)
    {
        Si468xModule module = Si468xModule.DabShield();
        Si468xWiring wiring = Wire(module, 4684);
        using ChipBench bench = OnDabShield(mistake switch
        {
            "no power pin" => wiring with { PowerPin = false },
            "a fast flash" => wiring with { Options = new Si468xOptions() },
            _ => wiring with { Images = new ModuleImages(Si468xModule.Raspiaudio()) },
        });

        bench.Tune().RunUntil(TunerState.Faulted);

        Assert.Equal([fault], bench.Faults);
    }

    [Theory]
    [InlineData("Raspiaudio")]
    [InlineData("DABShield")]
    public void Manual_gives_the_flash_map_of_the_module(string name)
    {
        Si468xModule module = name == "DABShield" ? Si468xModule.DabShield() : Si468xModule.Raspiaudio();
        IEnumerable<string> cells = ModelImages.All.Select(module.FlashAddress)
            .Select(address => address == Si468xImages.NotInFlash ? "none" : $"0x{address:X}");

        Assert.Contains($"| {name} | {string.Join(" | ", cells)} |", File.ReadAllText(Repository.PathOf("docs/bring-up.md")));
    }

    private static Si468xWiring Wire(Si468xModule module, int part) =>
        new(part) { Options = module.CreateOptions(), Images = new ModuleImages(module), PowerPin = module.HasPowerPin };

    // Nobody has published how fast the shield's flash may be read, so the model takes no more than its maker's driver sets.
    private static ChipBench OnDabShield(Si468xWiring wiring)
    {
        var bench = new ChipBench(wiring);
        bench.Chip.SetPowerLine(false);
        bench.Chip.Flash.HighestClockKHz = 10_000;
        bench.Chip.Flash.EraseAll();
        bench.Chip.Flash.Store(0x6000, Si468xImage.Dab);
        bench.Chip.Flash.Store(0x86000, Si468xImage.FmHd);
        return bench;
    }

    /// <summary>Keeps POWER_UP, the flash commands and the antenna's properties.</summary>
    private void Receive(ChipBench bench)
    {
        bench.Chip.Intercept = command =>
        {
            if (command is [0x01 or 0x05, ..] or [0x13, 0, _, 0x17, ..])
            {
                _commands.Add(Convert.ToHexString(command));
            }

            return null;
        };
        bench.Tune().RunUntil(TunerState.Receiving);
        bench.AssertReceivesFrames();
        Assert.Empty(bench.Faults);
    }

    private sealed class ModuleImages(Si468xModule module) : Si468xImages
    {
        private readonly ModelImages _patch = new(inFlash: true);

        public override int Length(Si468xImage image) => _patch.Length(image);

        public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count) =>
            _patch.Read(image, position, buffer, offset, count);

        public override int FlashAddress(Si468xImage image) => module.FlashAddress(image);
    }
}
