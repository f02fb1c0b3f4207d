namespace Receiver.Messages.Layouts;

/// <summary>
/// A component or data structure: its fields in the order sent. Decoding, JSON, tpegML, merging and encoding all
/// work from it.
/// </summary>
internal sealed class Layout
{
    private const int FirstDocumentId = 128;

    private readonly Field[] _declared;
    private Layout? _inDocuments;

    public Layout(params Field[] fields)
    {
        _declared = fields;
        List<Field> attributes = [];
        List<Field> children = [];
        int bit = -1;
        foreach (Field field in fields)
        {
            if (field.IsOnlyInDocuments && field.Id == 0)
            {
                continue;
            }

            if (field.Kind == FieldKind.Child)
            {
                children.Add(field);
            }
            else if (bit < 0 || field.IsAlwaysSent)
            {
                attributes.Add(field);
                if (field.Kind == FieldKind.Selector)
                {
                    bit = 0;
                }
            }
            else
            {
                KnownBits |= Cursor.MaskOf(bit);
                attributes.Add(field with { Mask = Cursor.MaskOf(bit++) });
            }
        }

        Attributes = [.. attributes];
        Children = [.. children];
        AlwaysWrittenCount = 1 + attributes.FindLastIndex(field => field.Mask == 0 || field.Kind == FieldKind.Flag);
        FirstValueIndex = attributes.FindIndex(field => field.Kind != FieldKind.Selector);
    }

    public Field[] Attributes { get; }

    public Field[] Children { get; }

    public ulong KnownBits { get; }

    /// <summary>The attributes after this many are all optional and no flags.</summary>
    public int AlwaysWrittenCount { get; }

    /// <summary>Where the attribute stands that a sub-code depends on.</summary>
    public int FirstValueIndex { get; }

    /// <summary>The tpegML schema that names the fields, such as "TEC_3_4". Null for that of the layout around it.</summary>
    public string? Schema { get; init; }

    /// <summary>A tpegML element that must occur exactly once, and holds one of several children.</summary>
    public string? XmlChoice { get; init; }

    /// <summary>Whether the standard demands at least one of the optional attributes.</summary>
    public bool NeedsAValue { get; init; }

    /// <summary>Whether this is the location referencing container.</summary>
    public bool IsLocation => Schema == LocationLayouts.ContainerSchema;

    /// <summary>
    /// The layout of the bytes in which a message from tpegML is held in memory. It has room for long texts, and ids of our
    /// own for the children that only tpegML has. Such bytes never go on air. Where nothing differs, it is this layout.
    /// </summary>
    public Layout InDocuments => _inDocuments ??=
        this == CommonLayouts.LocalisedShortString ? CommonLayouts.LocalisedLongString : With([.. _declared.Select(Widen)]);

    /// <summary>The same with other ids for the children that have these.</summary>
    public Layout Freeing(Predicate<int> isNeeded) =>
        With([.. _declared.Select((field, index) =>
            field.Kind == FieldKind.Child && isNeeded(field.Id) ? field with { Id = FirstDocumentId + index } : field)]);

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

    private static Field Widen(Field field, int index) => field with
    {
        Kind = field.Kind == FieldKind.ShortString ? FieldKind.LongString : field.Kind,
        Id = field.IsOnlyInDocuments ? FirstDocumentId + index : field.Id,
        Layout = field.Layout?.InDocuments,
    };

    private Layout With(Field[] fields) => fields.SequenceEqual(_declared)
        ? this
        : new Layout(fields) { Schema = Schema, XmlChoice = XmlChoice, NeedsAValue = NeedsAValue };
}
