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

    /// <summary>The image for DAB.</summary>
    Dab,

    /// <summary>The image for FM with HD Radio.</summary>
    FmHd,

    /// <summary>The image for AM with HD Radio.</summary>
    AmHd,
}

/// <summary>Where a board keeps the images. One in the chip's flash is preferred to one on the host.</summary>
public abstract class Si468xImages
{
    /// <summary>The address of an image that the chip's flash does not hold.</summary>
    public const int NotInFlash = -1;

    /// <summary>The size of the host's copy, 0 if it has none.</summary>
    public abstract int Length(Si468xImage image);

    /// <summary>Copies part of the host's copy; false if it cannot be read.</summary>
    public abstract bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count);

    /// <summary>Where the image is in the chip's flash, or <see cref="NotInFlash"/>.</summary>
    public virtual int FlashAddress(Si468xImage image) => NotInFlash;

    internal bool Has(Si468xImage image) => FlashAddress(image) != NotInFlash || Length(image) > 0;
}
