using Receiver.Hal.Si468x;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>The Si468x's boot loader patch from our flash, and its images from its own.</summary>
internal sealed class FlashImages : Si468xImages
{
    public override int Length(Si468xImage image) =>
        image == Si468xImage.Patch && Register.Read(Wiring.Si468xPatchAddress) != uint.MaxValue ? Wiring.Si468xPatchBytes : 0;

    public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count)
    {
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = Register.ReadByte(Wiring.Si468xPatchAddress + (uint)(position + i));
        }

        return true;
    }

    public override int FlashAddress(Si468xImage image) => image switch
    {
        Si468xImage.Dab => Wiring.Si468xDabAddress,
        Si468xImage.FmHd => Wiring.Si468xFmHdAddress,
        Si468xImage.AmHd => Wiring.Si468xAmHdAddress,
        _ => NotInFlash,
    };
}
