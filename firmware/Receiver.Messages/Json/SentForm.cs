using System.Text.Unicode;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages.Json;

/// <summary>
/// Tells whether JSON lines say enough to rebuild the bytes that they were printed from. They do not where a sender used an
/// unusual form, such as a padded number or a text that is not valid in its character table.
/// </summary>
internal sealed class SentForm
{
    /// <summary>The key under which the line of such a message or SNI component has its bytes.</summary>
    public const string Key = "asSent";

    private readonly SniValidator _validator = new();
    private readonly SniComponent _item = new();

    /// <summary>JSON has one word for all the bit patterns that are not a number.</summary>
    public static bool IsUsualNumber(FieldKind kind, long value) =>
        kind != FieldKind.Float || !float.IsNaN(BitConverter.UInt32BitsToSingle((uint)value));

    public static bool IsUsual(MessageTree tree)
    {
        foreach (Node node in tree.Nodes.AsSpan(0, tree.Nodes[0].End))
        {
            bool isText = node.Field.Kind is FieldKind.ShortString or FieldKind.LongString;
            if (!(isText
                ? IsUsualText(tree.Data, node.Offset, node.Length, tree.CharacterEncoding)
                : IsUsualNumber(node.Field.Kind, node.Value)))
            {
                return false;
            }
        }

        return !tree.IsUnusual;
    }

    /// <summary>Whether the text's characters, encoded again, are these bytes.</summary>
    public static bool IsUsualText(byte[] data, int offset, int length, int characterEncoding)
    {
        ReadOnlySpan<byte> bytes = data.AsSpan(offset, length);
        bool isWide = characterEncoding is TextDecoder.Utf16 or TextDecoder.Utf32;
        if (!isWide && Iso8859.UpperHalf(characterEncoding) == null)
        {
            return characterEncoding == TextDecoder.Latin1 || Utf8.IsValid(bytes);
        }

        bool hasByteOrderMark = isWide && bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        return !hasByteOrderMark && !TextDecoder.Decode(data, offset, length, characterEncoding).Contains('\uFFFD');
    }

    /// <summary>Whether a component is just as many tables or messages as it counts, each of which gets a line.</summary>
    public bool IsAllPrinted(Component component, MessageStore store)
    {
        Application? application = Application.Find(component.ApplicationId);
        if (component.Scid != 0 && (application == null || !store.CanRead(component)))
        {
            return false;
        }

        var cursor = new Cursor(component.Data, component.ContentOffset, component.ContentOffset + component.ContentLength);
        int count = 0;
        for (; cursor.Remaining > 0; count++)
        {
            if (!(component.Scid == 0 ? PassTable(component, ref cursor) : PassMessage(application!, component.Data, ref cursor)))
            {
                return false;
            }
        }

        return count == component.MessageCount;
    }

    private static bool PassMessage(Application application, byte[] data, ref Cursor cursor) =>
        cursor.Next(out Extent message) && message.Id == Application.MessageId
        && MessageHeader.TryRead(application, data, message, out _);

    private bool PassTable(Component component, ref Cursor cursor)
    {
        var id = (SniId)cursor.UInt8();
        int length = cursor.UInt16();
        _item.Open(component.Sid, component.Service.CharacterEncoding, id, component.Data, cursor.Take(length), length);
        return !cursor.Failed && _validator.IsWellFormed(_item);
    }
}
