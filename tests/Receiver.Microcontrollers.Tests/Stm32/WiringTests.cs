using System.Text.RegularExpressions;

namespace Receiver.Microcontrollers.Tests.Stm32;

/// <summary>The wiring's sources against the board that the manual names, and against the manual.</summary>
public partial class WiringTests
{
    // From WeAct Studio's schematic of the STM32F4 64-pin core board, V1.1: what is on the headers P1 and P2, without the pins
    // that also lead to the LED, the button, the card slot, USB or the clock's crystal.
    private const string FreePins =
        "PA0 PA1 PA2 PA3 PA4 PA5 PA6 PA7 PA9 PA10 PA15 PB0 PB1 PB3 PB4 PB5 PB6 PB7 PB8 PB9 PB10 PB11 PB12 PB13 PB14 PB15 "
        + "PC0 PC1 PC2 PC3 PC4 PC5 PC6 PC7";

    private const int CrystalMHz = 8;

    private static readonly string Source = string.Concat(
        Directory.GetFiles(Repository.PathOf("boards/stm32f405/Firmware"), "*Wiring.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText));

    private static readonly string[] UsedPins = [.. PinConstant().Matches(Source).SelectMany(PinsOf)];

    [Fact]
    public void Every_pin_is_free_on_the_boards_headers_and_has_one_use()
    {
        Assert.Contains("PA7", UsedPins);
        Assert.Distinct(UsedPins);
        Assert.Empty(UsedPins.Except(FreePins.Split(' ')));
    }

    [Fact]
    public void The_crystal_is_the_boards() => Assert.Contains($"CrystalMHz = {CrystalMHz};", Source);

    [Fact]
    public void The_manual_names_every_pin()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/microcontrollers.md"));

        Assert.All(UsedPins, pin => Assert.Matches($@"\b{pin}\b", page));
    }

    // A UART receives on the pin after its sending one, and an SPI has MISO and MOSI on the two after its clock.
    private static IEnumerable<string> PinsOf(Match constant)
    {
        string name = constant.Groups["name"].Value;
        int count = name == "Clock" ? 3 : name.EndsWith("Send", StringComparison.Ordinal) ? 2 : 1;
        int first = int.Parse(constant.Groups["number"].Value, System.Globalization.CultureInfo.InvariantCulture);
        return Enumerable.Range(first, count).Select(number => $"P{constant.Groups["port"]}{number}");
    }

    [GeneratedRegex(@"const int (?<name>\w+)Pin = Gpio\.(?<port>\w) \+ (?<number>\d+);")]
    private static partial Regex PinConstant();
}
