using Receiver.Hal.Darc;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405.Tuners;

/// <summary>
/// The TEF668x's patches in our flash, a sector for each chip version, as pack-patch writes them: a word with the length of each
/// part, and then the parts.
/// </summary>
internal sealed class FlashPatch : Tef668xPatch
{
    private const uint HeaderBytes = 8;
    private const uint LongestPart = 0xFFFF;

    private uint _address = Version102Address;

    public static uint Version102Address => Layout.Tef668xPatches;

    public static uint Version205Address => Layout.Tef668xPatches + FlashStorage.SectorBytes;

    public override bool SelectVersion(int version)
    {
        _address = version == 205 ? Version205Address : Version102Address;
        return version is 102 or 205 && Length(Tef668xPatchPart.Code) > 0;
    }

    public override int Length(Tef668xPatchPart part)
    {
        // Erased flash reads as all ones.
        uint length = Register.Read(_address + (4 * (uint)part));
        return length <= LongestPart ? (int)length : 0;
    }

    public override bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count)
    {
        int before = part == Tef668xPatchPart.Code ? 0 : Length(Tef668xPatchPart.Code);
        return OwnFlash.Read(_address + HeaderBytes + (uint)(before + position), buffer, offset, count);
    }
}
