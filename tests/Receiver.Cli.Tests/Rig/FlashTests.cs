using Receiver.Cli.Tests;
using Receiver.Hal.Si468x;
using Receiver.Rig.BringUp;
using Receiver.Rig.Running;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Rig.Tests;

public sealed class FlashTests : IDisposable
{
    private static readonly byte[] Small = [.. Enumerable.Range(0, 5001).Select(i => (byte)(i % 251))];

    private readonly BringUpBench _bench = new("si4689");

    private Si468xModel Chip => _bench.Target.Bridge.With(rack => ((Si468xFrontEndModel)rack.Mount(0, "si468x")).Chip);

    public void Dispose()
    {
        Assert.Empty(Chip.Violations);
        _bench.Dispose();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Bare_board_receives_once_its_flash_is_written()
    {
        _bench.Cause("blank-flash");
        _bench.Session.Console.Order("tune 5C");
        Assert.True(_bench.Session.Console.Find(line => line.Contains("refused a boot command"), 5000));

        new FlashWriter(_bench.Target).Run(ModelImages.Content(Si468xImage.Dab), 0x92000, verifyOnly: false);

        var console = new ConsoleClient(_bench.Target, (_, _) => { });
        console.Order("selftest 5C");
        Assert.True(console.Find(line => line.Contains("step=done passed=true"), 60_000));
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(uint.MaxValue)]
    public void Old_content_is_replaced_and_only_the_new_one_verifies(uint crcStart)
    {
        Chip.Behaviour = new() { FlashCrcStart = crcStart };
        var writer = new FlashWriter(_bench.Target);
        Assert.Contains("does not hold", Assert.Throws<StepFailure>(() => writer.Run(Small, 0x6000, verifyOnly: true)).Message);

        writer.Run(Small, 0x6000, verifyOnly: false);

        writer.Run(ModelImages.Content(Si468xImage.FullPatch), 0x4000, verifyOnly: true);
        Assert.Equal(Si468xImage.Dab, Chip.Flash.ImageAt(0x92000));
    }

    [Theory]
    [InlineData("flash-protected", 0x6000, "check its write protection")]
    [InlineData("all-ones", 0x6000, "the bus reads all ones")]
    [InlineData("none", 0x200000, "refused to write at 0x200000")]
    public void Failure_is_named(string fault, int address, string named)
    {
        _bench.Cause(fault);

        Assert.Contains(
            named, Assert.Throws<StepFailure>(() => new FlashWriter(_bench.Target).Run(Small, address, false)).Message);
    }

    [Fact]
    public void Chip_that_accepts_any_crc_verifies_nothing()
    {
        Chip.Intercept = command => command is [0x05, 0x02, ..] ? [0x80, 0, 0, 0x80] : null;

        Assert.Contains(
            "a wrong CRC", Assert.Throws<StepFailure>(() => new FlashWriter(_bench.Target).Run(Small, 0, true)).Message);
    }

    [Fact]
    public void Board_that_the_tool_has_abandoned_receives_again()
    {
        _bench.Session.Console.Order("flash FEC0DE00001F00");

        _bench.Session.Target.Await(() => false, 63_000);

        _bench.Session.Console.Order("status");
        Assert.Contains(_bench.Session.Console.Lines, line => line.Contains("name=si468x") && line.Contains("state=idle"));
    }

    [Theory]
    [InlineData("92000")]
    [InlineData("0x92001")]
    [InlineData("0xFFFFF000")]
    public void Doubtful_address_is_refused_before_the_port_is_opened(string address)
    {
        using var folder = new TempFolder();

        Call call = Call.Tpeg("flash", folder.Write("a.bin", Small), "--address", address, "--port", folder.PathOf("tty"));

        Assert.Equal((2, true), (call.ExitCode, call.Error.Contains("--address must be")));
    }
}
