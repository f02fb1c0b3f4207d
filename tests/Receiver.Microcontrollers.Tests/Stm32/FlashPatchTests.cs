using Receiver.Hal.Darc;
using Receiver.Stm32F405.Tuners;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class FlashPatchTests
{
    [Fact]
    public void The_patch_for_the_chips_version_is_read_from_its_sector_unless_that_is_erased()
    {
        _ = new ChipModel
        {
            Registers =
            {
                [0x08080000] = uint.MaxValue,
                [0x080A0000] = 6,
                [0x080A0004] = 2,
                [0x080A0008] = 0x04030201,
                [0x080A000C] = 0x08070605,
            },
        };
        var patch = new FlashPatch();
        byte[] read = new byte[4];

        Assert.Equal((false, true), (patch.SelectVersion(102), patch.SelectVersion(205)));
        patch.Read(Tef668xPatchPart.Code, 3, read, 0, 2);
        patch.Read(Tef668xPatchPart.LookUpTable, 0, read, 2, 2);

        Assert.Equal((6, 2), (patch.Length(Tef668xPatchPart.Code), patch.Length(Tef668xPatchPart.LookUpTable)));
        Assert.Equal([4, 5, 7, 8], read);
    }
}
