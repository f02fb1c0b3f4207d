using Receiver.Hal.Si468x;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>
/// Stand-ins for the vendor's images, which we cannot ship: the real sizes, filled with a pattern from which the model
/// tells the image and any lost or misplaced byte. The flash map is the usual one.
/// </summary>
internal sealed class ModelImages(bool inFlash, params Si468xImage[] present) : Si468xImages
{
    public static readonly Si468xImage[] All = [Si468xImage.Dab, Si468xImage.FmHd, Si468xImage.AmHd];

    private readonly int _present = present.Sum(image => 1 << (int)image);

    /// <summary>Whether the host holds only the small patch.</summary>
    public bool FullPatchInFlash { get; init; }

    public static int SizeOf(Si468xImage image) => image switch
    {
        Si468xImage.Dab => 499_516,
        Si468xImage.FmHd => 530_856,
        Si468xImage.AmHd => 533_164,
        Si468xImage.FullPatch => 5_796,
        _ => 940,
    };

    public static byte ByteOf(Si468xImage image, int position) =>
        (byte)((int)image + position + (position >> 8) + (position >> 16));

    public static byte[] Content(Si468xImage image) =>
        [.. Enumerable.Range(0, SizeOf(image)).Select(position => ByteOf(image, position))];

    public static int AddressOf(Si468xImage image) => image switch
    {
        Si468xImage.Dab => 0x92000,
        Si468xImage.FmHd => 0x6000,
        Si468xImage.AmHd => 0x11E000,
        Si468xImage.FullPatch => 0x4000,
        _ => 0x2000,
    };

    public override int Length(Si468xImage image) =>
        image == Si468xImage.Patch || (!inFlash && IsPresent(image)) ? SizeOf(HostCopy(image)) : 0;

    public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count)
    {
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = ByteOf(HostCopy(image), position + i);
        }

        return true;
    }

    public override int FlashAddress(Si468xImage image) =>
        (image == Si468xImage.FullPatch ? FullPatchInFlash : inFlash && IsPresent(image)) ? AddressOf(image) : NotInFlash;

    private bool IsPresent(Si468xImage image) => (_present & (1 << (int)image)) != 0;

    private Si468xImage HostCopy(Si468xImage image) =>
        image == Si468xImage.Patch && !FullPatchInFlash ? Si468xImage.FullPatch : image;
}
