using System.Runtime.CompilerServices;
using Receiver.Core.Text;
using Receiver.Messages.Layouts;
using Receiver.Messages.Tables;
using static Receiver.Messages.Json.JsonValues;

namespace Receiver.Messages.Json;

/// <summary>
/// Writes an ordinary message straight from its bytes, as <see cref="TreeJson"/> would and in half the time. It gives up on
/// anything unknown, damaged, out of order or unusual in form. The inner loops are compiled optimised at once, because a
/// recording is often decoded before the runtime would get round to it.
/// </summary>
internal ref struct OnePassJson(Message message, TextDecoder text, Span<byte> target, bool checksTexts)
{
    public const int GivenUp = NoRoom;

    private readonly Span<byte> _target = target;
    private readonly byte[] _data = message.Data;
    private Point _point;

    /// <summary>Returns where the comma after the last member ends, or <see cref="GivenUp"/>.</summary>
    public int WriteMembers(int at)
    {
        Extent whole = message.Header.Whole;
        Extent management = message.Header.Management;
        var children = new Cursor(_data, whole.ChildStart, whole.End);
        if (whole.AttributeStart < whole.ChildStart || whole.HasPaddedLength(_data) || management.ChildStart < management.End
            || !children.Next(out Extent first) || first.Start != management.Start)
        {
            return GivenUp;
        }

        at = WriteAttributes(at, Application.ManagementOf(message.Header.Role), management);
        return at == GivenUp ? GivenUp : WriteChildren(at, message.Application.Message, children);
    }

    private int WriteComponent(int at, Layout layout, Extent component)
    {
        at = WriteAttributes(Put(_target, at, '{'), layout, component);
        if (at != GivenUp && component.ChildStart < component.End)
        {
            at = WriteChildren(at, layout, component.Children(_data));
        }

        return Close(_target, at, '}');
    }

    private int WriteAttributes(int at, Layout layout, Extent component)
    {
        Cursor cursor = component.Attributes(_data);
        at = WriteFields(at, layout, ref cursor);
        return cursor.Failed || cursor.IsUnusual || cursor.Remaining > 0 ? GivenUp : at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteChildren(int at, Layout layout, Cursor cursor)
    {
        int last = -1;
        for (bool hasChild = cursor.Next(out Extent child); hasChild;)
        {
            int index = layout.IndexOfChild(child.Id);
            if (index <= last || !HasRoom(_target, at))
            {
                return GivenUp;
            }

            Field field = layout.Children[last = index];
            at = Put(_target, field.JsonKey.CopyTo(_target, at), field.IsList ? "["u8 : default);
            do
            {
                at = WriteComponent(at, field.Layout!, child);
                if (!HasRoom(_target, at))
                {
                    return GivenUp;
                }

                at = Put(_target, at, ',');
                hasChild = cursor.Next(out child);
            }
            while (hasChild && field.IsList && child.Id == field.Id);

            if (field.IsList)
            {
                at = Put(_target, Close(_target, at, ']'), ',');
            }
        }

        return cursor.Failed || cursor.IsUnusual ? GivenUp : at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteFields(int at, Layout layout, ref Cursor cursor)
    {
        Span<byte> target = _target;
        Field[] fields = layout.Attributes;
        ulong selector = 0;
        ulong unwritten = 0;
        int mainCode = 0;
        for (int index = 0; index < fields.Length && (index < layout.AlwaysWrittenCount || unwritten != 0); index++)
        {
            Field field = fields[index];
            FieldKind kind = field.Kind;
            if (kind == FieldKind.Selector)
            {
                unwritten = selector = cursor.Selector();
                continue;
            }

            bool isSet = (unwritten & field.Mask) == field.Mask;
            if (kind == FieldKind.Flag ? field.IsGuarded && (selector & (field.Mask << 1)) == 0 : !isSet)
            {
                continue;
            }

            if (!HasRoom(target, at))
            {
                return GivenUp;
            }

            unwritten &= ~field.Mask;
            at = field.JsonKey.CopyTo(target, at);
            if (field.IsList)
            {
                at = WriteList(at, field, ref cursor);
            }
            else if (kind is FieldKind.UInt8 or FieldKind.MultiByte)
            {
                at = Whole(target, at, kind == FieldKind.UInt8 ? (uint)cursor.UInt8() : cursor.MultiByte());
            }
            else if (kind == FieldKind.Code)
            {
                int code = cursor.UInt8();
                at = Code(target, at, field.Table!, code);
                if (index == layout.FirstValueIndex)
                {
                    mainCode = code;
                }
            }
            else if (kind == FieldKind.Structure && !field.EndsLine)
            {
                at = Close(target, WriteFields(Put(target, at, '{'), field.Layout!, ref cursor), '}');
            }
            else
            {
                at = field.EndsLine
                    ? WriteLineEnd(at, fields.AsSpan(index), ref cursor)
                    : WriteRare(at, field, ref cursor, isSet, mainCode);
            }

            if (at == GivenUp)
            {
                return GivenUp;
            }

            at = Put(target, at, ',');
        }

        return unwritten == 0 ? at : GivenUp;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteList(int at, Field field, ref Cursor cursor)
    {
        at = Put(_target, at, '[');
        for (uint left = cursor.MultiByte(); left > 0; left--)
        {
            at = WriteValue(at, field, ref cursor);
            if (cursor.Failed || !HasRoom(_target, at))
            {
                return GivenUp;
            }

            at = Put(_target, at, ',');
        }

        return Close(_target, at, ']');
    }

    // The point is relative to the last of those that are sent after it, so those are written first and then overwritten.
    private int WriteLineEnd(int at, ReadOnlySpan<Field> fromHere, ref Cursor cursor)
    {
        Point start = _point;
        Cursor ahead = cursor;
        ahead.Skip(fromHere[0]);
        ulong selector = 0;
        foreach (Field field in fromHere[1..])
        {
            if (field.Kind == FieldKind.Selector)
            {
                selector = ahead.Selector();
            }
            else if ((selector & field.Mask) == field.Mask
                && (field.IsList ? WriteList(at, field, ref ahead) : WriteValue(at, field, ref ahead)) == GivenUp)
            {
                return GivenUp;
            }
        }

        at = WriteValue(at, fromHere[0], ref cursor);
        _point = start;
        return at;
    }

    private int WriteRare(int at, Field field, ref Cursor cursor, bool isSet, int mainCode) => field.Kind switch
    {
        FieldKind.Flag => Put(_target, at, isSet ? "true"u8 : "false"u8),
        FieldKind.SubCode => Code(_target, at, field.Table!, CodeTable.SubKey(mainCode, cursor.UInt8())),
        _ => WriteValue(at, field, ref cursor),
    };

    private int WriteValue(int at, Field field, ref Cursor cursor)
    {
        switch (field.Kind)
        {
            case FieldKind.Structure:
                return Close(_target, WriteFields(Put(_target, at, '{'), field.Layout!, ref cursor), '}');
            case FieldKind.Embedded:
                return cursor.Next(out Extent component) && component.Id == field.Id
                    ? WriteComponent(at, field.Layout!, component)
                    : GivenUp;
            case FieldKind.ShortString or FieldKind.LongString:
                int start = cursor.Take(field.Kind == FieldKind.ShortString ? cursor.UInt8() : cursor.UInt16());
                int length = cursor.Position - start;
                text.Open(_data, start, length, message.CharacterEncoding);
                return !checksTexts || SentForm.IsUsualText(_data, start, length, message.CharacterEncoding)
                    ? Text(_target, at, text)
                    : GivenUp;
            case FieldKind.Bytes or FieldKind.Opaque:
                return GivenUp;
            default:
                long value = cursor.Number(field.Kind, ref _point);
                return SentForm.IsUsualNumber(field.Kind, value) ? Number(_target, at, field, value) : GivenUp;
        }
    }
}
