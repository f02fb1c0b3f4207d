using Receiver.Messages.Layouts;

namespace Receiver.Messages.Content;

// Children come in any order, and are grouped here by their kind.
internal sealed partial class MessageTree
{
    private void ReadChildren(Layout layout, Extent parent, int skippedStart)
    {
        int present = 0;
        int end = parent.ChildStart;
        bool hasUnknown = false;
        bool hasAdditional = false;
        int lastRank = 0;
        Cursor cursor = parent.Children(Data);
        for (; cursor.Next(out Extent child); end = child.End)
        {
            if (child.Start == skippedStart)
            {
                continue;
            }

            // The encoder sends the known children in the layout's order, then the additional ones, then the unknown.
            int rank = layout.IndexOfChild(child.Id);
            if (rank < 0)
            {
                (hasUnknown, rank) = (true, int.MaxValue);
            }
            else if (!layout.Children[rank].IsList && (present & (1 << rank)) != 0)
            {
                (hasAdditional, rank) = (true, int.MaxValue - 1);
            }
            else
            {
                present |= 1 << rank;
            }

            IsUnusual |= rank < lastRank;
            lastRank = rank;
        }

        IsUnusual |= cursor.IsUnusual;
        for (; present != 0; present &= present - 1)
        {
            ReadOccurrences(layout.Children[int.TrailingZeroCount(present)], parent);
        }

        if (hasAdditional)
        {
            ReadAdditional(layout, parent);
        }

        if (hasUnknown)
        {
            ReadUnknown(layout, parent, skippedStart);
        }

        if (end < parent.End)
        {
            AddBytes(Extras.UndecodedComponents, end, parent.End);
        }
    }

    private void ReadOccurrences(Field field, Extent parent)
    {
        int first = field.IsList ? Add(field, Place.List) : _count;
        for (Cursor cursor = parent.Children(Data); (field.IsList || first == _count) && cursor.Next(out Extent child);)
        {
            if (child.Id == field.Id)
            {
                ReadComponent(field, field.IsList ? Place.Item : Place.Member, child);
            }
        }

        Close(first);
    }

    private void ReadAdditional(Layout layout, Extent parent)
    {
        int list = Add(Extras.Additional, Place.List);
        int seen = 0;
        for (Cursor cursor = parent.Children(Data); cursor.Next(out Extent child);)
        {
            int index = layout.IndexOfChild(child.Id);
            if (index >= 0 && !layout.Children[index].IsList && (seen & (1 << index)) != 0)
            {
                int item = Add(Extras.Additional, Place.Item);
                ReadComponent(layout.Children[index], Place.Member, child);
                Close(item);
            }

            seen |= index < 0 ? 0 : 1 << index;
        }

        Close(list);
    }

    private void ReadUnknown(Layout layout, Extent parent, int skippedStart)
    {
        int list = Add(Extras.UnknownComponents, Place.List);
        for (Cursor cursor = parent.Children(Data); cursor.Next(out Extent child);)
        {
            if (layout.IndexOfChild(child.Id) < 0 && child.Start != skippedStart)
            {
                int item = Add(Extras.UnknownComponents, Place.Item);
                Add(Extras.Id, Place.Member, Data[child.Start]);
                AddBytes(Extras.Hex, child.BodyStart, child.End);
                Close(item);
            }
        }

        Close(list);
    }
}
