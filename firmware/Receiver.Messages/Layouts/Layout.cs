namespace Receiver.Messages.Layouts;

/// <summary>
/// A component or data structure: its fields in the order sent. Decoding, JSON, merging and encoding all work from it.
/// </summary>
internal sealed class Layout
{
    public Layout(params ReadOnlySpan<Field> fields)
    {
        List<Field> attributes = [];
        List<Field> children = [];
        int bit = -1;
        foreach (Field field in fields)
        {
            if (field.Kind == FieldKind.Child)
            {
                children.Add(field);
            }
            else if (bit < 0 || field.IsAlwaysSent)
            {
                attributes.Add(field);
                bit = field.Kind == FieldKind.Selector ? 0 : bit;
            }
            else
            {
                KnownBits |= Cursor.MaskOf(bit);
                attributes.Add(field with { Mask = Cursor.MaskOf(bit++) });
            }
        }

        Attributes = [.. attributes];
        Children = [.. children];
    }

    public Field[] Attributes { get; }

    public Field[] Children { get; }

    public ulong KnownBits { get; }

    /// <summary>Where the child with this id stands in <see cref="Children"/>, or -1.</summary>
    public int IndexOfChild(int id)
    {
        int index = Children.Length - 1;
        while (index >= 0 && Children[index].Id != id)
        {
            index--;
        }

        return index;
    }
}
