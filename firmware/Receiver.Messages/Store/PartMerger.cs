using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>Table mmc002.</summary>
internal enum UpdateMode
{
    ReplaceTopLevel = 1,
    ReplaceAttributes = 2,
    AddInformation = 3,
}

/// <summary>Merges one part into a message, ISO/TS 18234-7 B.6.3.2, from bytes to bytes and without allocating.</summary>
internal sealed class PartMerger
{
    // Matching components is quadratic, so one assembly may take this many steps. A real message needs a few hundred.
    private const int MostSteps = 200_000;

    // Lengths are not known ahead, so they are written as multi-byte numbers of a fixed width.
    private const int LengthBytes = 3;

    private byte[] _base = [];
    private byte[] _part = [];
    private byte[] _target = [];
    private UpdateMode _mode;
    private int _at;
    private int _stepsLeft;
    private int _partManagement;

    public void BeginAssembly() => _stepsLeft = MostSteps;

    /// <summary>Returns the length of the merged message, or 0 if it is too long or too intricate.</summary>
    public int Merge(Layout layout, byte[] message, Extent whole, byte[] part, in MessageHeader partHeader, byte[] target)
    {
        (_base, _part, _target, _at) = (message, part, target, 0);
        (_mode, _partManagement) = ((UpdateMode)partHeader.UpdateMode, partHeader.Management.Id);
        MergeComponent(layout, whole, partHeader.Whole, true);
        return _stepsLeft > 0 ? _at : 0;
    }

    private static bool HasNoValues(byte[] data, Extent component) =>
        !data.AsSpan(component.AttributeStart..component.ChildStart).ContainsAnyExcept((byte)0);

    private void MergeComponent(Layout layout, Extent old, Extent sent, bool isTop)
    {
        Write([(byte)old.Id]);
        int whole = BeginLength();
        int attributes = BeginLength();
        if (_mode == UpdateMode.ReplaceAttributes && sent.ChildStart > sent.AttributeStart)
        {
            MergeAttributes(layout, old, sent);
        }
        else
        {
            Write(_base.AsSpan(old.AttributeStart..old.ChildStart));
        }

        EndLength(attributes);
        MergeChildren(layout, old, sent, isTop);
        EndLength(whole);
    }

    private void MergeChildren(Layout layout, Extent old, Extent sent, bool isTop)
    {
        for (Cursor children = old.Children(_base); _stepsLeft-- > 0 && children.Next(out Extent child);)
        {
            // The n-th component with an id corresponds to the part's n-th.
            int ordinal = _mode == UpdateMode.ReplaceTopLevel ? 0 : CountBefore(_base, old, child);
            if ((isTop && child.Id == _partManagement) || !TryFind(_part, sent, child.Id, ordinal, out Extent twin))
            {
                Write(_base.AsSpan(child.Start..child.End));
            }
            else if (_mode != UpdateMode.ReplaceTopLevel)
            {
                MergeTwins(layout, child, twin, ordinal);
            }
        }

        if (_mode == UpdateMode.ReplaceAttributes)
        {
            return;
        }

        for (Cursor children = sent.Children(_part); _stepsLeft-- > 0 && children.Next(out Extent child);)
        {
            bool isManagement = isTop && child.Id is >= (int)MessageRole.Whole and <= (int)MessageRole.Part;
            bool isMerged = _mode == UpdateMode.AddInformation && OnlyWraps(layout, child)
                && CountBefore(_part, sent, child) == 0 && TryFind(_base, old, child.Id, 0, out _);
            if (!isManagement && !isMerged)
            {
                Write(_part.AsSpan(child.Start..child.End));
            }
        }
    }

    private void MergeTwins(Layout parent, Extent old, Extent sent, int ordinal)
    {
        int index = parent.IndexOfChild(old.Id);
        if (index >= 0 && (_mode == UpdateMode.ReplaceAttributes || (ordinal == 0 && OnlyWraps(parent, sent))))
        {
            MergeComponent(parent.Children[index].Layout!, old, sent, false);
        }
        else
        {
            Write(_base.AsSpan(old.Start..old.End));
        }
    }

    /// <summary>Whether a part's component may occur only once and has no values, so that what it adds is its children.</summary>
    private bool OnlyWraps(Layout parent, Extent sent) =>
        parent.IndexOfChild(sent.Id) is >= 0 and int index && !parent.Children[index].IsList && HasNoValues(_part, sent);

    private void MergeAttributes(Layout layout, Extent old, Extent sent)
    {
        _stepsLeft -= (old.ChildStart - old.AttributeStart + sent.ChildStart - sent.AttributeStart) / 4;
        Cursor olds = old.Attributes(_base);
        Cursor news = sent.Attributes(_part);
        ulong oldBits = olds.SkipStructure(layout);
        ulong newBits = news.SkipStructure(layout);
        if (olds.Failed || news.Failed)
        {
            Write(_part.AsSpan(sent.AttributeStart..sent.ChildStart));
            return;
        }

        // A flag is always contained in the part, unless its guard says that it is to be ignored.
        ulong bits = oldBits | newBits;
        foreach (Field field in layout.Attributes)
        {
            bits &= field.Kind == FieldKind.Flag ? newBits | ~field.Mask : ulong.MaxValue;
            bits |= field.IsGuarded && (newBits & (field.Mask << 1)) == 0 ? oldBits & (field.Mask * 3) : 0;
        }

        olds = old.Attributes(_base);
        news = sent.Attributes(_part);
        foreach (Field field in layout.Attributes)
        {
            Range oldValue = Pass(ref olds, field, oldBits);
            Range newValue = Pass(ref news, field, newBits);
            if (field.Kind == FieldKind.Selector)
            {
                WriteSelector(bits);
            }
            else
            {
                Write((newBits & field.Mask) == field.Mask ? _part.AsSpan(newValue) : _base.AsSpan(oldValue));
            }
        }
    }

    private static Range Pass(ref Cursor cursor, Field field, ulong selector)
    {
        int start = cursor.Position;
        if (field.Kind == FieldKind.Selector)
        {
            cursor.Selector();
        }
        else if ((selector & field.Mask) == field.Mask)
        {
            cursor.Skip(field);
        }

        return start..cursor.Position;
    }

    private int CountBefore(byte[] data, Extent parent, Extent child)
    {
        int count = 0;
        for (var siblings = new Cursor(data, parent.ChildStart, child.Start); _stepsLeft-- > 0 && siblings.Next(out Extent sibling);)
        {
            count += sibling.Id == child.Id ? 1 : 0;
        }

        return count;
    }

    private bool TryFind(byte[] data, Extent parent, int id, int ordinal, out Extent found)
    {
        for (Cursor children = parent.Children(data); children.Next(out found) && _stepsLeft-- > 0;)
        {
            if (found.Id == id && ordinal-- == 0)
            {
                return true;
            }
        }

        return false;
    }

    private void WriteSelector(ulong bits) => Write(Cursor.WriteSelector(bits, stackalloc byte[Cursor.SelectorBits / 7]));

    private int BeginLength()
    {
        Write([0, 0, 0]);
        return _at;
    }

    private void EndLength(int start)
    {
        int length = _at - start;
        if (_stepsLeft > 0)
        {
            ReadOnlySpan<byte> bytes = [(byte)(0x80 | (length >> 14)), (byte)(0x80 | (length >> 7)), (byte)(length & 0x7F)];
            bytes.CopyTo(_target.AsSpan(start - LengthBytes));
        }
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        bool fits = bytes.TryCopyTo(_target.AsSpan(_at));
        _at += fits ? bytes.Length : 0;
        _stepsLeft = fits ? _stepsLeft - (bytes.Length / 16) : 0;
    }
}
