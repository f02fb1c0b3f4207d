using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>A child of a message and the child of a part that is merged into it, each by where it starts.</summary>
internal readonly record struct ChildPair(int OldStart, int SentStart)
{
    public static int IndexOfOld(ReadOnlySpan<ChildPair> pairs, Extent old)
    {
        int index = pairs.Length - 1;
        while (index >= 0 && pairs[index].OldStart != old.Start)
        {
            index--;
        }

        return index;
    }

    public static int IndexOfSent(ReadOnlySpan<ChildPair> pairs, Extent sent)
    {
        int index = pairs.Length - 1;
        while (index >= 0 && pairs[index].SentStart != sent.Start)
        {
            index--;
        }

        return index;
    }
}

/// <summary>
/// Finds which children of a part's component correspond to which of the message's. ISO/TS 18234-7 B.6.3.2 does not say
/// how. We go by subject (<see cref="Field.IsSubject"/>) before position, so that one group's figure never becomes another's.
/// </summary>
internal readonly struct ChildMatcher(Layout layout, byte[] message, Extent old, byte[] part, Extent sent)
{
    public const int MostPairs = 512;

    // The rules are tried in this order, each on the children that are still without a partner.
    private enum Rule
    {
        SameSubject,
        SamePosition,
        NoConflict,
        OtherTime,
        OccursOnce,
    }

    /// <summary>Returns the part of the buffer that it filled. If that is too small, no steps are left.</summary>
    public Span<ChildPair> Match(UpdateMode mode, Span<ChildPair> pairs, scoped ref int stepsLeft)
    {
        int count = 0;
        (Rule first, Rule last) =
            mode == UpdateMode.AddInformation ? (Rule.OccursOnce, Rule.OccursOnce) : (Rule.SameSubject, Rule.OtherTime);
        for (Rule rule = first; rule <= last; rule++)
        {
            for (Cursor children = sent.Children(part); stepsLeft-- > 0 && children.Next(out Extent child);)
            {
                if (layout.IndexOfChild(child.Id) < 0 || ChildPair.IndexOfSent(pairs[..count], child) >= 0
                    || !TryFind(rule, child, pairs[..count], ref stepsLeft, out Extent found))
                {
                    continue;
                }

                if (count == pairs.Length)
                {
                    stepsLeft = 0;
                    break;
                }

                pairs[count++] = new ChildPair(found.Start, child.Start);
            }
        }

        return pairs[..count];
    }

    private bool TryFind(Rule rule, Extent child, ReadOnlySpan<ChildPair> taken, ref int stepsLeft, out Extent found)
    {
        Field field = layout.Children[layout.IndexOfChild(child.Id)];
        found = default;

        // Two references by one method are two places, which an addition must not blend.
        if (rule == Rule.OccursOnce && (field.IsList || layout.IsLocation))
        {
            return false;
        }

        int position = rule == Rule.SamePosition ? CountBefore(child, ref stepsLeft) : 0;
        for (Cursor children = old.Children(message); stepsLeft-- > 0 && children.Next(out found);)
        {
            if (found.Id != child.Id || (rule == Rule.SamePosition && position-- != 0))
            {
                continue;
            }

            stepsLeft -= taken.Length / 16;
            if (ChildPair.IndexOfOld(taken, found) < 0 && Fits(rule, field.Layout!, found, child, ref stepsLeft))
            {
                return true;
            }
        }

        return false;
    }

    private bool Fits(Rule rule, Layout childLayout, Extent held, Extent child, ref int stepsLeft)
    {
        stepsLeft -= (held.ChildStart - held.AttributeStart + child.ChildStart - child.AttributeStart) / 4;
        var olds = new AttributeWalk(childLayout, message, held);
        var news = new AttributeWalk(childLayout, part, child);
        if (rule == Rule.OccursOnce)
        {
            return child.AttributeStart == child.ChildStart || (olds.IsReadable && news.IsReadable);
        }

        bool hasSubject = false;
        foreach (Field field in childLayout.Attributes)
        {
            ReadOnlySpan<byte> oldValue = olds.Next(field);
            ReadOnlySpan<byte> newValue = news.Next(field);
            hasSubject |= field.IsSubject && !newValue.IsEmpty;
            bool mayDiffer = (rule != Rule.SameSubject && (oldValue.IsEmpty || newValue.IsEmpty))
                || (rule == Rule.OtherTime && field.Layout == CommonLayouts.TimeToolkit);
            if (field.IsSubject && !mayDiffer && !oldValue.SequenceEqual(newValue))
            {
                return false;
            }
        }

        return hasSubject || rule <= Rule.SamePosition;
    }

    private int CountBefore(Extent child, ref int stepsLeft)
    {
        int count = 0;
        for (var earlier = new Cursor(part, sent.ChildStart, child.Start); stepsLeft-- > 0 && earlier.Next(out Extent sibling);)
        {
            count += sibling.Id == child.Id ? 1 : 0;
        }

        return count;
    }
}
