using System.Buffers;
using System.Text;
using System.Text.Unicode;
using System.Xml.Linq;
using Receiver.IO.Xml;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Decodes the binary encoding of TS 102 371 into the tree that its XML would give.</summary>
/// <param name="ensemble">ECC &lt;&lt; 16 | EId, for bearers that name none; 0 if unknown.</param>
/// <param name="warnings">Takes what is skipped or mended.</param>
internal sealed class BinaryForm(uint ensemble, WarningList warnings)
{
    private const int TextTag = 0x01;
    private const int TokenTableTag = 0x04;
    private const int DefaultBearerTag = 0x05;
    private const int DefaultLanguageTag = 0x06;
    private const int FirstAttributeTag = 0x80;
    private const int GreatestTokenGain = 16;

    private readonly byte[]?[] _tokens = new byte[0x14][];
    private readonly ArrayBufferWriter<byte> _text = new();
    private long _textRoomBytes;
    private int _nodes;

    /// <summary>The service that the object says its programmes belong to where they name none (1.x).</summary>
    public string? DefaultBearer { get; private set; }

    public bool HasUnknownElements { get; private set; }

    public static bool LooksBinary(ReadOnlySpan<byte> bytes) => bytes is [0x02 or 0x03, ..];

    /// <summary>Stricter, to tell an object from a recording that happens to start with the same byte.</summary>
    public static bool StartsLikeAnObject(ReadOnlySpan<byte> bytes) =>
        LooksBinary(bytes) && (!ReadHeader(bytes, out int start, out _) || start == bytes.Length
            || bytes[start] is (>= TokenTableTag and <= DefaultLanguageTag) or 0x20 or 0x21 or 0x26 or (>= 0x80 and <= 0x84));

    public XElement Decode(ReadOnlySpan<byte> bytes)
    {
        GuideXml.CheckSize(bytes.Length, warnings.Source);
        _textRoomBytes = Math.Min(SafeXml.LongestBytes, 4096 + ((long)GreatestTokenGain * bytes.Length));
        if (!ReadHeader(bytes, out int start, out int length) || length > bytes.Length - start)
        {
            throw new GuideException($"{warnings.Source}: the binary SPI object is cut short after {bytes.Length} bytes");
        }

        if (bytes[(start + length)..].ContainsAnyExcept((byte)0))
        {
            warnings.Add(0, $"{bytes.Length - start - length} bytes after the end of the object are ignored");
        }

        return ReadElement(BinaryTags.Elements[bytes[0]], bytes.Slice(start, length), 1);
    }

    // tag:8, then a length below FE, or FE and 16 bits, or FF and 24 bits.
    private static bool ReadHeader(ReadOnlySpan<byte> bytes, out int start, out int length)
    {
        start = bytes switch { [_, 0xFE, ..] => 4, [_, 0xFF, ..] => 5, _ => 2 };
        length = start > bytes.Length ? 0 : (int)BinaryValues.Unsigned(bytes[(start == 2 ? 1 : 2)..start]);
        return start <= bytes.Length;
    }

    private XElement ReadElement(BinaryElement kind, ReadOnlySpan<byte> content, int level)
    {
        if (level > SafeXml.DeepestLevel)
        {
            throw Beyond($"{SafeXml.DeepestLevel} levels of nested elements");
        }

        var element = new XElement(kind.Name);
        while (!content.IsEmpty)
        {
            if (!ReadHeader(content, out int start, out int length) || length > content.Length - start)
            {
                warnings.Add(0, $"a part of {kind.Name} runs past its end; its last {content.Length} bytes are ignored");
                break;
            }

            if (++_nodes > SafeXml.MostNodes)
            {
                throw Beyond($"{SafeXml.MostNodes} elements and attributes");
            }

            // Some encoders count a text's characters, while the enclosing length is right.
            ReadOnlySpan<byte> rest = content[start..];
            if (content[0] == TextTag && length < rest.Length && Utf8.IsValid(rest) && Encoding.UTF8.GetCharCount(rest) == length)
            {
                warnings.Add(0, $"the length of a {kind.Name} counts {length} characters, not its {rest.Length} bytes");
                length = rest.Length;
            }

            ReadPart(kind, element, content[0], rest[..length], level);
            content = rest[length..];
        }

        return element;
    }

    private void ReadPart(BinaryElement kind, XElement element, int tag, ReadOnlySpan<byte> value, int level)
    {
        switch (tag)
        {
            case TextTag:
                element.Add(new XText(kind.Name is "point" or "polygon" ? BinaryValues.Points(value) : ReadText(value)));
                break;
            case TokenTableTag when level == 1:
                ReadTokens(value);
                break;
            case DefaultBearerTag when level == 1:
                DefaultBearer = BinaryValues.Bearer(value, ensemble);
                break;
            case DefaultLanguageTag when level == 1:
                element.SetAttributeValue(SpiSchema.Lang, ReadText(value));
                break;
            case >= FirstAttributeTag when kind.Fields.ElementAtOrDefault(tag - FirstAttributeTag) is BinaryField field:
                if (ReadField(field, value) is string text)
                {
                    element.SetAttributeValue(field.Name, text);
                }
                else
                {
                    string hex = Convert.ToHexString(value[..Math.Min(value.Length, 16)]);
                    warnings.Add(0, $"{kind.Name} {field.Name.LocalName} has the unknown value 0x{hex}; ignored");
                }

                break;
            case < FirstAttributeTag when BinaryTags.Elements.TryGetValue(tag, out BinaryElement? child):
                element.Add(ReadElement(child, value, level + 1));
                break;
            case < FirstAttributeTag:
                HasUnknownElements = true;
                break;
        }
    }

    private string? ReadField(BinaryField field, ReadOnlySpan<byte> value)
    {
        switch (field.Type)
        {
            case BinaryType.Ensemble when value.Length == 3:
                ensemble = (uint)BinaryValues.Unsigned(value);
                return BinaryValues.Ensemble(ensemble);
            case BinaryType.Number when value.Length is > 0 and <= 4:
                return $"{BinaryValues.Unsigned(value)}";
            case BinaryType.Seconds when value.Length is > 0 and <= 3:
                return $"PT{BinaryValues.Unsigned(value)}S";
            case BinaryType.Choice when value.Length == 1:
                return field.Words.ElementAtOrDefault(value[0] - 1);
            case BinaryType.Time:
                return BinaryValues.Time(value);
            case BinaryType.Bearer:
                return BinaryValues.Bearer(value, ensemble);
            case BinaryType.Genre:
                return BinaryValues.Genre(value);
            case BinaryType.Text:
                return ReadText(value);
            default:
                return null;
        }
    }

    private void ReadTokens(ReadOnlySpan<byte> table)
    {
        for (; table is [var token, var length, ..] && length <= table.Length - 2; table = table[(2 + length)..])
        {
            if (token is > 0 and < 0x14 and not (0x09 or 0x0A or 0x0D))
            {
                _tokens[token] = table.Slice(2, length).ToArray();
            }
        }
    }

    private string ReadText(ReadOnlySpan<byte> bytes)
    {
        _text.ResetWrittenCount();
        for (int at = 0; at < bytes.Length; at++)
        {
            ReadOnlySpan<byte> part =
                bytes[at] < _tokens.Length && _tokens[bytes[at]] is byte[] token ? token : bytes.Slice(at, 1);
            if ((_textRoomBytes -= part.Length) < 0)
            {
                throw Beyond($"{GreatestTokenGain} times its size, or {SafeXml.LongestBytes >> 20} MB, in text");
            }

            _text.Write(part);
        }

        if (!Utf8.IsValid(_text.WrittenSpan))
        {
            warnings.Add(0, "a text is not UTF-8; its wrong bytes are replaced");
        }

        return Encoding.UTF8.GetString(_text.WrittenSpan).TrimEnd('\0');
    }

    private GuideException Beyond(string limit) => new($"{warnings.Source}: more than the limit of {limit}");
}
