using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>Warns of what the bytes of a message can hold and the standards forbid. The limits stand in the layouts.</summary>
internal static class MessageRules
{
    public static void CheckMessage(this Remarks remarks, JsonField line, bool hasBody)
    {
        if (hasBody && line.Optional("cancelFlag").IsSet())
        {
            remarks.Forbidden(line, "a cancellation must have no body (ISO/TS 18234-7 B.4)");
        }
    }

    /// <summary>Checks the layout's own fields, not those inside them.</summary>
    public static void CheckFields(this Remarks remarks, Layout layout, JsonField source, ulong selector)
    {
        if (layout.NeedsAValue && selector == 0)
        {
            remarks.Forbidden(source, "is empty; the standard demands at least one of its values");
        }

        foreach (Field field in LayoutKeys.Of(layout).Limited)
        {
            JsonField? given = source.Optional(field.Name);
            if (field.Allowed is var (least, greatest) && given?.AsUInt32() is uint value && (value < least || value > greatest))
            {
                remarks.Forbidden(given, $"is {value}; the standard allows {least} to {greatest}");
            }

            if (given.Items().Count < field.FewestItems)
            {
                string count = given.Items().Count == 0 ? "empty" : "too short";
                string problem = $"is {count}; the standard demands at least {field.FewestItems} of them";
                remarks.Forbidden(
                    given ?? source, given == null ? $"lacks \"{field.Name}\", which the standard demands" : problem);
            }
        }
    }

    public static byte CheckedCode(this Remarks remarks, Field field, JsonField value)
    {
        // A later version may add codes, but 0 is never given out where a table starts at 1.
        byte code = value.AsCode(field.Table!);
        if (code == 0 && field.Table!.WordOf(0) == null)
        {
            remarks.Forbidden(value, "is 0, which its table lacks");
        }

        return code;
    }

    public static void CheckLatitude(this Remarks remarks, JsonField value, double degrees)
    {
        if (Math.Abs(degrees) > 90.001)
        {
            remarks.Forbidden(value, "lies beyond the pole");
        }
    }
}
