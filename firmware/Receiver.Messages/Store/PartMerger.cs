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

    public void BeginAssembly() => _stepsLeft = MostSteps;

    /// <summary>Returns the length of the merged message, or 0 if it is too long or too intricate.</summary>
    public int Merge(Layout layout, byte[] message, Extent whole, byte[] part, in MessageHeader partHeader, byte[] target)
    {
        (_base, _part, _target, _at) = (message, part, target, 0);
        _mode = (UpdateMode)partHeader.UpdateMode;
        MergeComponent(layout, whole, partHeader.Whole, isTop: true);
        return _stepsLeft > 0 ? _at : 0;
    }

    private static bool IsManagement(Extent child) => child.Id is >= (int)MessageRole.Whole and <= (int)MessageRole.Part;

    private static int TakeCount(ref ReadOnlySpan<byte> list)
    {
        int count = 0;
        for (bool more = true; more; list = list[1..])
        {
            (count, more) = ((count << 7) | (list[0] & 0x7F), list[0] >= 0x80);
        }

        return count;
    }

    private void MergeComponent(Layout layout, Extent old, Extent sent, bool isTop)
    {
        Write([(byte)old.Id]);
        int whole = BeginLength();
        int attributes = BeginLength();
        if (_mode != UpdateMode.ReplaceTopLevel && sent.ChildStart > sent.AttributeStart)
        {
            MergeAttributes(layout, old, sent);
        }
        else
        {
            Write(_base.AsSpan(old.AttributeStart..old.ChildStart));
        }

        EndLength(attributes);
        if (_mode == UpdateMode.ReplaceTopLevel)
        {
            ReplaceChildren(old, sent);
        }
        else
        {
            MergeChildren(layout, old, sent, isTop);
        }

        EndLength(whole);
    }

    private void ReplaceChildren(Extent old, Extent sent)
    {
        Span<bool> isReplaced = stackalloc bool[256];
        for (Cursor children = sent.Children(_part); children.Next(out Extent child);)
        {
            isReplaced[_part[child.Start]] |= !IsManagement(child);
        }

        for (Cursor children = old.Children(_base); _stepsLeft-- > 0 && children.Next(out Extent child);)
        {
            if (!isReplaced[_base[child.Start]])
            {
                Write(_base.AsSpan(child.Start..child.End));
            }
        }

        AddChildren(sent, isTop: true, []);
    }

    private void MergeChildren(Layout layout, Extent old, Extent sent, bool isTop)
    {
        Span<ChildPair> pairs = stackalloc ChildPair[ChildMatcher.MostPairs];
        pairs = new ChildMatcher(layout, _base, old, _part, sent).Match(_mode, pairs, ref _stepsLeft);
        for (Cursor children = old.Children(_base); _stepsLeft-- > 0 && children.Next(out Extent child);)
        {
            int index = ChildPair.IndexOfOld(pairs, child);
            if (index >= 0 && new Cursor(_part, pairs[index].SentStart, sent.End).Next(out Extent update))
            {
                MergeComponent(layout.Children[layout.IndexOfChild(child.Id)].Layout!, child, update, isTop: false);
            }
            else
            {
                Write(_base.AsSpan(child.Start..child.End));
            }
        }

        if (_mode == UpdateMode.AddInformation)
        {
            AddChildren(sent, isTop, pairs);
        }
    }

    private void AddChildren(Extent sent, bool isTop, ReadOnlySpan<ChildPair> merged)
    {
        for (Cursor children = sent.Children(_part); _stepsLeft-- > 0 && children.Next(out Extent child);)
        {
            if (!(isTop && IsManagement(child)) && ChildPair.IndexOfSent(merged, child) < 0)
            {
                Write(_part.AsSpan(child.Start..child.End));
            }
        }
    }

    private void MergeAttributes(Layout layout, Extent old, Extent sent)
    {
        _stepsLeft -= (old.ChildStart - old.AttributeStart + sent.ChildStart - sent.AttributeStart) / 4;
        var olds = new AttributeWalk(layout, _base, old);
        var news = new AttributeWalk(layout, _part, sent);
        if (!olds.IsReadable || !news.IsReadable)
        {
            Write(_part.AsSpan(sent.AttributeStart..sent.ChildStart));
            return;
        }

        foreach (Field field in layout.Attributes)
        {
            ReadOnlySpan<byte> oldValue = olds.Next(field);
            ReadOnlySpan<byte> newValue = news.Next(field);
            if (field.Kind == FieldKind.Selector)
            {
                WriteSelector(MergeSelectors(layout, olds.Selector, news.Selector));
            }
            else if (newValue.IsEmpty || oldValue.IsEmpty)
            {
                Write(newValue.IsEmpty ? oldValue : newValue);
            }
            else if (_mode == UpdateMode.ReplaceAttributes)
            {
                Write(newValue);
            }
            else if (field.IsList)
            {
                WriteJoined(oldValue, newValue);
            }
            else
            {
                // An addition replaces nothing but a code 0, which is "unknown".
                Write(field.Kind == FieldKind.Code && oldValue[0] == 0 ? newValue : oldValue);
            }
        }
    }

    // A part that replaces attributes contains every flag, unless the flag's guard says that it is to be ignored.
    private ulong MergeSelectors(Layout layout, ulong oldBits, ulong newBits)
    {
        ulong bits = oldBits | newBits;
        foreach (Field field in layout.Attributes)
        {
            if (field.Kind == FieldKind.Flag && _mode == UpdateMode.ReplaceAttributes)
            {
                bits &= newBits | ~field.Mask;
            }

            if (field.IsGuarded && (newBits & (field.Mask << 1)) == 0)
            {
                bits |= oldBits & (field.Mask | (field.Mask << 1));
            }
        }

        return bits;
    }

    private void WriteJoined(ReadOnlySpan<byte> firstList, ReadOnlySpan<byte> secondList)
    {
        int count = TakeCount(ref firstList) + TakeCount(ref secondList);
        Write([(byte)(0x80 | (count >> 14)), (byte)(0x80 | (count >> 7)), (byte)(count & 0x7F)]);
        Write(firstList);
        Write(secondList);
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
        if (bytes.TryCopyTo(_target.AsSpan(_at)))
        {
            _at += bytes.Length;
            _stepsLeft -= bytes.Length / 16;
        }
        else
        {
            _stepsLeft = 0;
        }
    }
}
