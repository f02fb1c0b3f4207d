using Receiver.Stm32F405;
using Receiver.Stm32F405.Chip;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class MapTests
{
    private const string None = "none";
    private const string Read = "read";
    private const string Write = "write";

    private static readonly string[] FlashRegions = ["boot", "state", "si468x_patch", "tef668x_patches", "image"];

    // RM0090 table 5: four sectors of 16 KB, one of 64 KB and seven of 128 KB.
    private static readonly uint[] SectorEdges =
    [
        0x08000000, 0x08004000, 0x08008000, 0x0800C000, 0x08010000, 0x08020000, 0x08040000,
        0x08060000, 0x08080000, 0x080A0000, 0x080C0000, 0x080E0000, 0x08100000,
    ];

    [Fact]
    public void No_two_regions_of_the_flash_share_a_sector()
    {
        uint[] edges = [.. FlashRegions.Select(Layout.Region).Order().SelectMany(region => new[] { region.Start, region.End })];

        Assert.Equal(edges.Order(), edges);
        Assert.All(edges, edge => Assert.Contains(edge, SectorEdges));
    }

    [Theory]
    [InlineData("state", 0x08020000)]
    [InlineData("si468x_patch", 0x08060000)]
    [InlineData("tef668x_patches", 0x08080000)]
    public void What_a_released_board_has_stored_keeps_its_address(string region, uint address) =>
        Assert.Equal(address, Layout.Region(region).Start);

    [Theory]
    [InlineData("boot", Read)]
    [InlineData("state", Write)]
    [InlineData("si468x_patch", Read)]
    [InlineData("tef668x_patches", Read)]
    [InlineData("image", Read)]
    [InlineData("ccm", Write)]
    [InlineData("sram", Write)]
    public void Only_the_state_and_the_RAMs_can_be_written(string region, string access)
    {
        (uint start, uint end) = Layout.Region(region);

        Assert.Equal([access, access], [AccessTo(start), AccessTo(end - 1)]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0x10010000)]
    [InlineData(0x1FFFFFFC)]
    public void A_null_reference_and_an_overflow_of_the_CCM_or_the_stack_are_refused(uint address) =>
        Assert.Equal(None, AccessTo(address));

    /// <summary>What the regions that start-up has set allow, by the ARMv7-M reference manual B3.5.</summary>
    private static string AccessTo(uint address)
    {
        var chip = new ChipModel();
        Processor.Protect();
        IEnumerable<uint> WrittenTo(uint register) =>
            chip.Writes.Where(write => write.Address == register).Select(write => write.Value);

        string access = Write;
        var regions = WrittenTo(0xE000ED9C).Zip(WrittenTo(0xE000EDA0));
        foreach ((uint place, uint attributes) in regions.OrderBy(region => region.First & 15))
        {
            (uint start, uint size) = (place & ~31u, 2u << (int)((attributes >> 1) & 31));
            Assert.Equal(0u, start % size);
            if (address - start < size)
            {
                access = ((attributes >> 24) & 7) switch { 0 => None, 3 => Write, _ => Read };
            }
        }

        return access;
    }
}
