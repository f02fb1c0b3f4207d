using Receiver.Messages.Layouts;

namespace Receiver.Messages.Content;

internal enum Place : byte
{
    Member,
    List,
    Item,
}

/// <summary>
/// A value, or the head of the nodes up to <see cref="End"/>. For texts and bytes the value is offset and length.
/// </summary>
internal struct Node
{
    public Field Field;
    public long Value;
    public int End;
    public Place Place;

    public readonly int Offset => (int)(Value >> 32);

    public readonly int Length => (int)Value;
}

/// <summary>
/// Decodes a message by its layout into one reusable array, in the order and shape of its JSON. No layout contains itself,
/// so the depth is fixed, and every item of a list takes a byte, so the size follows the message's.
/// </summary>
internal sealed partial class MessageTree
{
    private static readonly Field RootField = new("", FieldKind.Structure);

    private Node[] _nodes = new Node[64];
    private int _count;
    private Point _point;

    // Set where an unknown selector bit in a data structure hides where the next attribute starts.
    private bool _lost;

    public Node[] Nodes => _nodes;

    public byte[] Data { get; private set; } = [];

    public int CharacterEncoding { get; private set; }

    /// <summary>Whether the message's values, encoded again, may give other bytes. See <see cref="Json.SentForm"/>.</summary>
    public bool IsUnusual { get; private set; }

    /// <summary>Whether coordinates are their codes, instead of microdegrees.</summary>
    public bool KeepsCoordinatesAsSent { get; init; }

    public Element Root => new(this, 0);

    public void Reserve(int nodes) => Array.Resize(ref _nodes, Math.Max(nodes, _nodes.Length));

    public MessageTree Read(Message message, bool keepCopy = false)
    {
        (Data, CharacterEncoding, _count, _point) = (message.Data, message.CharacterEncoding, 0, default);
        Extent management = message.Header.Management;
        IsUnusual = management.Start != message.Header.Whole.ChildStart || management.ChildStart < management.End
            || message.Header.Whole.HasPaddedLength(Data);
        int root = Add(RootField, Place.Item);
        ReadAttributes(Application.ManagementOf(message.Header.Role), management, Extras.Management);
        ReadAttributes(message.Application.Message, message.Header.Whole, null);
        ReadChildren(message.Application.Message, message.Header.Whole, management.Start);
        Close(root);
        if (keepCopy)
        {
            KeepCopy(message.Header.Whole);
        }

        return this;
    }

    private void KeepCopy(Extent whole)
    {
        Data = Data[whole.Start..whole.End];
        foreach (ref Node node in _nodes.AsSpan(0, _count))
        {
            if (node.Field.Kind is >= FieldKind.ShortString and <= FieldKind.Opaque)
            {
                node.Value -= (long)whole.Start << 32;
            }
        }
    }

    private int Add(Field field, Place place, long value = 0)
    {
        if (_count == _nodes.Length)
        {
            Array.Resize(ref _nodes, 2 * _count);
        }

        ref Node node = ref _nodes[_count];
        (node.Field, node.Value, node.End, node.Place) = (field, value, _count + 1, place);
        return _count++;
    }

    private void Close(int node) => _nodes[node].End = _count;

    private void AddBytes(Field field, int start, int end, Place place = Place.Member) =>
        Add(field, place, ((long)start << 32) | (uint)(end - start));

    private void ReadComponent(Field field, Place place, Extent component)
    {
        int node = Add(field, place);
        ReadAttributes(field.Layout!, component, null);
        ReadChildren(field.Layout!, component, -1);
        Close(node);
    }

    private void ReadAttributes(Layout layout, Extent component, Field? extrasUnder)
    {
        int first = _count;
        Cursor cursor = component.Attributes(Data);
        ulong unknownBits = ReadFields(layout, ref cursor, true);
        bool undecoded = cursor.Failed || _lost;
        _lost = false;
        IsUnusual |= cursor.IsUnusual;
        if (cursor.Failed && extrasUnder == null)
        {
            _count = first;
        }

        if (!undecoded && unknownBits == 0 && cursor.Remaining == 0)
        {
            return;
        }

        int wrapper = extrasUnder == null ? -1 : Add(extrasUnder, Place.Member);
        if (undecoded)
        {
            AddBytes(Extras.UndecodedAttributes, component.AttributeStart, component.ChildStart);
        }
        else
        {
            AddUnknownAttributes(unknownBits, cursor.Position, component.ChildStart);
        }

        if (wrapper >= 0)
        {
            Close(wrapper);
        }
    }

    private void AddUnknownAttributes(ulong bits, int start, int end)
    {
        if (bits != 0)
        {
            int list = Add(Extras.UnknownBits, Place.List);
            for (int bit = 0; bit < Cursor.SelectorBits; bit++)
            {
                if ((bits & Cursor.MaskOf(bit)) != 0)
                {
                    Add(Extras.UnknownBits, Place.Item, bit);
                }
            }

            Close(list);
        }

        if (start < end)
        {
            AddBytes(Extras.UnknownAttributes, start, end);
        }
    }

    /// <summary>Returns the selector bits that the layout does not know.</summary>
    private ulong ReadFields(Layout layout, ref Cursor cursor, bool isComponent)
    {
        ulong selector = 0;
        int first = _count;
        int lineEnd = -1;
        Point lineStart = default;
        foreach (Field field in layout.Attributes)
        {
            if (field.Kind == FieldKind.Selector && _lost)
            {
                break;
            }

            if (field.Kind == FieldKind.Selector)
            {
                // A component of an earlier version may end before its selector.
                bool isMissing = isComponent && cursor.Remaining == 0;
                IsUnusual |= isMissing;
                selector = isMissing ? 0 : cursor.Selector();
            }
            else if (field.Kind == FieldKind.Flag)
            {
                if (!field.IsGuarded || (selector & (field.Mask << 1)) != 0)
                {
                    Add(field, Place.Member, (selector & field.Mask) != 0 ? 1 : 0);
                }
                else
                {
                    IsUnusual |= (selector & field.Mask) != 0;
                }
            }
            else if ((selector & field.Mask) == field.Mask && !_lost)
            {
                if (field.EndsLine)
                {
                    (lineEnd, lineStart) = (_count, _point);
                }

                ReadField(field, ref cursor, first);
                if (field.EndsLine)
                {
                    _point = lineStart;
                }
            }
        }

        if (lineEnd >= 0)
        {
            Move(lineEnd, _point.Longitude - lineStart.Longitude, _point.Latitude - lineStart.Latitude);
        }

        return selector & ~layout.KnownBits;
    }

    private void Move(int head, long east, long north)
    {
        foreach (ref Node node in _nodes.AsSpan(head.._nodes[head].End))
        {
            node.Value = node.Field.Kind == FieldKind.LongitudeStep ? Degrees.Wrap(node.Value + east)
                : node.Field.Kind == FieldKind.LatitudeStep ? node.Value + north : node.Value;
        }
    }

    private void ReadField(Field field, ref Cursor cursor, int firstSibling)
    {
        if (field.IsList)
        {
            int list = Add(field, Place.List);
            for (uint left = cursor.MultiByte(); left > 0 && !cursor.Failed && !_lost; left--)
            {
                ReadValue(field, Place.Item, ref cursor);
            }

            Close(list);
        }
        else if (field.Kind == FieldKind.SubCode)
        {
            bool hasMain = firstSibling < _count && _nodes[firstSibling].Field.Kind == FieldKind.Code;
            Add(field, Place.Member, Tables.CodeTable.SubKey(hasMain ? (int)_nodes[firstSibling].Value : 0, cursor.UInt8()));
        }
        else
        {
            ReadValue(field, Place.Member, ref cursor);
        }
    }

    private void ReadValue(Field field, Place place, ref Cursor cursor)
    {
        switch (field.Kind)
        {
            case FieldKind.Structure:
                int node = Add(field, place);
                if (ReadFields(field.Layout!, ref cursor, false) != 0)
                {
                    _lost = true;
                }

                Close(node);
                break;
            case FieldKind.Embedded or FieldKind.Opaque:
                if (!cursor.Next(out Extent component) || (field.Kind == FieldKind.Embedded && component.Id != field.Id))
                {
                    cursor.Fail();
                }
                else if (field.Kind == FieldKind.Embedded)
                {
                    ReadComponent(field, place, component);
                }
                else
                {
                    AddBytes(field, component.Start, component.End, place);
                }

                break;
            case FieldKind.ShortString or FieldKind.LongString or FieldKind.Bytes:
                int start = cursor.Take(field.Kind == FieldKind.ShortString ? cursor.UInt8() : cursor.UInt16());
                AddBytes(field, start, cursor.Position, place);
                break;
            case FieldKind.Longitude or FieldKind.Latitude when KeepsCoordinatesAsSent:
                Add(field, place, (cursor.UInt24() << 8) >> 8);
                break;
            case FieldKind.LongitudeStep or FieldKind.LatitudeStep when KeepsCoordinatesAsSent:
                Add(field, place, (short)cursor.UInt16());
                break;
            default:
                Add(field, place, cursor.Number(field.Kind, ref _point));
                break;
        }
    }
}
