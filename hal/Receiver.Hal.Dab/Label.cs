using System.Buffers.Binary;
using System.Text;
using Receiver.Core.Dab;

namespace Receiver.Hal.Dab;

/// <summary>
/// A FIG type 1 label as it was sent, so that keeping it allocates nothing. Character sets: TS 101 756 table 1.
/// </summary>
internal readonly struct Label(ReadOnlySpan<byte> text, int charset)
{
    public const int Length = 16;

    private const int Utf16 = 6;
    private const int Utf8 = 15;

    private readonly UInt128 _text = BinaryPrimitives.ReadUInt128BigEndian(text);

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Length];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, _text);
        return (charset switch
        {
            Utf16 => Encoding.BigEndianUnicode.GetString(bytes),
            Utf8 => Encoding.UTF8.GetString(bytes),
            _ => EbuLatin.Decode(bytes),
        }).Trim(' ', '\0');
    }
}
