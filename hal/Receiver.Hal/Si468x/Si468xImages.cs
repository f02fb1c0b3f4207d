namespace Receiver.Hal.Si468x;

/// <summary>The vendor's firmware images. They are proprietary: the owner of the board supplies them.</summary>
public enum Si468xImage
{
    /// <summary>
    /// The boot loader patch that the host sends first: the full one, or the small one if <see cref="FullPatch"/> is in
    /// flash.
    /// </summary>
    Patch,

    /// <summary>The full patch in the chip's flash, for hosts that hold only the small one.</summary>
    FullPatch,
    Dab,
    FmHd,
    AmHd,
}

/// <summary>Where a board keeps the images. One in the chip's flash is preferred to one on the host.</summary>
public abstract class Si468xImages
{
    public const int NotInFlash = -1;

    /// <summary>The size of the host's copy, 0 if it has none.</summary>
    public abstract int Length(Si468xImage image);

    /// <summary>Copies part of the host's copy; false if it cannot be read.</summary>
    public abstract bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count);

    public virtual int FlashAddress(Si468xImage image) => NotInFlash;

    internal bool Has(Si468xImage image) => FlashAddress(image) != NotInFlash || Length(image) > 0;
}
