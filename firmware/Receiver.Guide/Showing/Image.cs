using System.Buffers.Binary;

namespace Receiver.Guide.Showing;

/// <summary>A PNG or a JPEG. No other kind is saved or shown, since an SVG, for one, can hold a script.</summary>
/// <param name="Bytes">The file.</param>
/// <param name="IsPng">Otherwise it is a JPEG.</param>
internal sealed record Image(byte[] Bytes, bool IsPng)
{
    public string Extension => IsPng ? ".png" : ".jpg";

    public string DataUrl => $"data:image/{(IsPng ? "png" : "jpeg")};base64,{Convert.ToBase64String(Bytes)}";

    /// <summary>In pixels; null if the file is too damaged to say.</summary>
    public (int Width, int Height)? Size => IsPng ? PngSize() : JpegSize();

    /// <summary>Null unless the bytes start as one of the two does.</summary>
    public static Image? Of(byte[] bytes) => bytes switch
    {
        [0x89, 0x50, 0x4E, 0x47, ..] => new(bytes, IsPng: true),
        [0xFF, 0xD8, 0xFF, ..] => new(bytes, IsPng: false),
        _ => null,
    };

    private (int, int)? PngSize() => Bytes.Length >= 24 && Bytes.AsSpan(12).StartsWith("IHDR"u8) ? (At(18), At(22)) : null;

    // Segments are FF, a marker and a length. A frame header goes on with the precision, the height and the width.
    private (int, int)? JpegSize()
    {
        for (int at = 2; at + 9 <= Bytes.Length && Bytes[at] == 0xFF; at += 2 + At(at + 2))
        {
            if (Bytes[at + 1] is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC))
            {
                return (At(at + 7), At(at + 5));
            }
        }

        return null;
    }

    private int At(int offset) => BinaryPrimitives.ReadUInt16BigEndian(Bytes.AsSpan(offset));
}
