using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>
/// Turns a stored whole message, or a master with its parts (ISO/TS 18234-7 B.4.3, B.4.4), into a <see cref="Message"/>.
/// </summary>
internal sealed class Assembler(RecordTable records)
{
    private const int Mandatory = 1;
    private const int BufferBytes = 1 << 16;

    private readonly PartMerger _merger = new();
    private readonly byte[] _master = GC.AllocateUninitializedArray<byte>(BufferBytes);
    private readonly byte[] _part = GC.AllocateUninitializedArray<byte>(BufferBytes);
    private readonly byte[] _even = GC.AllocateUninitializedArray<byte>(BufferBytes);
    private readonly byte[] _odd = GC.AllocateUninitializedArray<byte>(BufferBytes);
    private readonly Use[] _uses = new Use[256];

    // The order of arrival must not matter: first the structure is built, then values are replaced, each in directory order.
    private static ReadOnlySpan<byte> MergeOrder =>
        [(byte)UpdateMode.ReplaceTopLevel, (byte)UpdateMode.AddInformation, (byte)UpdateMode.ReplaceAttributes];

    /// <summary>How many parts the last <see cref="Open"/> had to leave out for the limits of merging.</summary>
    public int UnmergedParts { get; private set; }

    /// <summary>False if a mandatory part is missing; the message then holds what there is.</summary>
    public bool Open(Message message, Carousel carousel, int head, uint utcSeconds)
    {
        MessageHeader master = records.Read(head, carousel.Application, _master);
        int encoding = records[head].CharacterEncoding;
        message.Open(carousel, _master, master, encoding);
        bool isRestored = message.IsRestored = records[head].IsRestored;
        UnmergedParts = 0;
        if (master.Role != MessageRole.Master)
        {
            return true;
        }

        int count = ListParts(carousel, master, utcSeconds, out bool isComplete);
        Span<byte> merged = stackalloc byte[_uses.Length];
        int mergedCount = 0;
        _merger.BeginAssembly();
        foreach (int mode in MergeOrder)
        {
            foreach (Use use in _uses.AsSpan(0, count))
            {
                if (use.Mode == mode && Merge(message, carousel, use.Record, encoding))
                {
                    merged[mergedCount++] = (byte)records[use.Record].PartId;
                    isRestored |= records[use.Record].IsRestored;
                }
                else if (use.Mode == mode)
                {
                    UnmergedParts++;
                    isComplete &= !use.IsMandatory;
                }
            }
        }

        message.NoteParts(merged[..mergedCount]);
        message.IsRestored = isRestored;
        return isComplete;
    }

    private int ListParts(Carousel carousel, in MessageHeader master, uint utcSeconds, out bool isComplete)
    {
        Span<bool> listed = stackalloc bool[_uses.Length];
        int count = 0;
        isComplete = true;
        for (int at = master.ListStart; at < master.ListEnd; at += 2)
        {
            if (listed[_master[at]])
            {
                continue;
            }

            listed[_master[at]] = true;
            bool isMandatory = _master[at + 1] == Mandatory;
            int index = records.Find(carousel.Index, master.MessageId, _master[at]);
            MessageHeader part = index == 0 ? default : records.Read(index, carousel.Application, _part);
            ReadOnlySpan<byte> versions = _part.AsSpan(part.ListStart..part.ListEnd);
            if (part.UpdateMode is >= (int)UpdateMode.ReplaceTopLevel and <= (int)UpdateMode.AddInformation
                && !part.IsCancellation && part.ExpiryTime >= utcSeconds
                && (versions.IsEmpty || versions.Contains((byte)master.Version)))
            {
                _uses[count++] = new Use(index, part.UpdateMode, isMandatory);
            }
            else
            {
                isComplete &= !isMandatory;
            }
        }

        return count;
    }

    private bool Merge(Message message, Carousel carousel, int record, int encoding)
    {
        MessageHeader part = records.Read(record, carousel.Application, _part);
        byte[] target = message.Data == _even ? _odd : _even;
        int length = _merger.Merge(carousel.Application.Message, message.Data, message.Header.Whole, _part, part, target);
        if (!new Cursor(target, 0, length).Next(out Extent whole)
            || !MessageHeader.TryRead(carousel.Application, target, whole, out MessageHeader header))
        {
            return false;
        }

        message.Open(carousel, target, header, encoding);
        return true;
    }

    private readonly record struct Use(int Record, int Mode, bool IsMandatory);
}
