using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>Gives the bytes of each attribute of a component, in the order of its layout.</summary>
internal struct AttributeWalk
{
    private readonly byte[] _data;
    private Cursor _cursor;

    public AttributeWalk(Layout layout, byte[] data, Extent component)
    {
        Cursor trial = component.Attributes(data);
        Selector = trial.SkipStructure(layout);
        (_data, _cursor, IsReadable) = (data, component.Attributes(data), !trial.Failed);
    }

    public ulong Selector { get; }

    /// <summary>False if the attributes are cut short, or include some that the layout does not know.</summary>
    public bool IsReadable { get; }

    /// <summary>Empty for an attribute that is not sent, and for a flag.</summary>
    public ReadOnlySpan<byte> Next(Field field)
    {
        int start = _cursor.Position;
        if (field.Kind == FieldKind.Selector)
        {
            _cursor.Selector();
        }
        else if ((Selector & field.Mask) == field.Mask)
        {
            _cursor.Skip(field);
        }

        return _data.AsSpan(start.._cursor.Position);
    }
}
