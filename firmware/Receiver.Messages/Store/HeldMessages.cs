using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>The life of stored messages: replacing, cancelling, expiring and making room, and telling the listener.</summary>
internal sealed class HeldMessages
{
    private readonly RecordTable _records;
    private readonly Assembler _assembler;
    private readonly Carousel[] _carousels;
    private readonly StoreCounters _counters;
    private readonly StoreListener _listener;

    // No record expires before this, so most ticks of the clock cost nothing.
    private uint _firstExpiry = uint.MaxValue;

    public HeldMessages(StoreLimits limits, Carousel[] carousels, StoreCounters counters, StoreListener listener)
    {
        _records = new RecordTable(limits);
        _assembler = new Assembler(_records);
        (_carousels, _counters, _listener) = (carousels, counters, listener);
    }

    public Message Message { get; } = new();

    public uint UtcSeconds { get; private set; }

    public int AnnouncedCount { get; private set; }

    public int UsedSlots => _records.End;

    public long Changes => _records.Changes;

    /// <summary>The bit of the source whose messages are being received.</summary>
    public byte SourceBit { get; set; } = 1;

    public void SetTime(uint utcSeconds)
    {
        UtcSeconds = utcSeconds;
        if (utcSeconds > _firstExpiry)
        {
            _firstExpiry = uint.MaxValue;
            Expire(parts: false);
            Expire(parts: true);
        }
    }

    public void Receive(Carousel carousel, Message sent, int rank, bool isFinal = false)
    {
        ref readonly MessageHeader header = ref sent.Header;
        int held = _records.Find(carousel.Index, header.MessageId, header.PartId);
        Novelty novelty = held == 0 ? Novelty.News
            : !isFinal ? header.CompareWith(_records[held], UtcSeconds)
            : IsSame(held, sent) ? Novelty.Repeat : Novelty.News;
        if (held != 0)
        {
            _records[held].Sources |= SourceBit;
            _records[held].AwaitedSources &= (byte)~SourceBit;
        }

        if (header.ExpiryTime < UtcSeconds)
        {
            _counters.Expired++;
            if (held == 0 || novelty != Novelty.News)
            {
                return;
            }

            if (header.IsCancellation)
            {
                Replace(carousel, held, sent, rank);
            }
            else
            {
                Remove(held, RemovalReason.Expired);
            }

            return;
        }

        _listener.OnReceived(sent, novelty);
        if (novelty == Novelty.News)
        {
            Replace(carousel, held, sent, rank);
        }
        else if (novelty == Novelty.Repeat)
        {
            _records.Touch(held);
            _records[held].DataTime = DataTimeOf(header);
            if (!sent.IsRestored)
            {
                NoteRepeat(carousel, held);
            }
        }
    }

    /// <summary>Takes a record as another store held it.</summary>
    public void Receive(Carousel carousel, Message sent, in RecordNotes notes)
    {
        // A cancellation outlives its own expiry while the message that it removed could come again.
        bool isNew = _records.Find(carousel.Index, sent.MessageId, sent.Header.PartId) == 0;
        if (isNew && sent.Header.IsCancellation && notes.CancelledExpiryTime >= UtcSeconds)
        {
            Replace(carousel, 0, sent, notes.Rank);
        }
        else
        {
            Receive(carousel, sent, notes.Rank);
        }

        if (isNew && _records.Find(carousel.Index, sent.MessageId, sent.Header.PartId) is not 0 and int added)
        {
            ref Record record = ref _records[added];
            record.DataTime = notes.DataTime;
            if (record.IsCancellation)
            {
                (record.CancelledVersion, record.CancelledExpiryTime) = ((byte)notes.CancelledVersion, notes.CancelledExpiryTime);
            }
        }
    }

    public int CopyRecord(int slot, Span<byte> buffer, out RecordNotes notes)
    {
        if (slot >= _records.End || _records[slot].Role == MessageRole.None)
        {
            notes = default;
            return 0;
        }

        ref Record record = ref _records[slot];
        Carousel carousel = _carousels[record.Carousel];
        notes = new RecordNotes
        {
            Sid = carousel.Sid,
            Scid = carousel.Scid,
            ApplicationId = carousel.ApplicationId,
            OriginatorSid = carousel.OriginatorSid,
            ContentId = carousel.ContentId,
            CharacterEncoding = record.CharacterEncoding,
            Rank = record.Rank,
            DataTime = record.DataTime,
            CancelledVersion = record.CancelledVersion,
            CancelledExpiryTime = record.CancelledExpiryTime,
            IsRestored = record.IsRestored,
        };
        return _records.CopyTo(slot, buffer);
    }

    public void Clear(Carousel carousel, RemovalReason reason)
    {
        _counters.Dropped += reason == RemovalReason.Dropped ? carousel.Held : 0;
        Clear(carousel, reason, long.MaxValue);
        carousel.IsComplete = false;
    }

    /// <summary>Removes what is older than a GST5's time stamp, ISO/TS 21219-9 3.6.</summary>
    public void Reset(Carousel carousel, uint resetTime)
    {
        int heard = carousel.Heard;
        Clear(carousel, RemovalReason.Reset, resetTime);
        carousel.IsComplete &= carousel.Heard == heard;
    }

    public void BeginSnapshot()
    {
        for (int index = RecordTable.First; index < _records.End; index++)
        {
            _records[index].AwaitedSources |= (byte)(_records[index].Sources & SourceBit);
        }
    }

    public void EndSnapshot()
    {
        foreach (bool parts in (ReadOnlySpan<bool>)[false, true])
        {
            for (int index = RecordTable.First; index < _records.End; index++)
            {
                if (Is(index, parts) && (_records[index].AwaitedSources & SourceBit) != 0)
                {
                    _records[index].Sources &= (byte)~SourceBit;
                    if (_records[index].Sources == 0)
                    {
                        Remove(index, RemovalReason.Cancelled);
                    }
                }
            }
        }
    }

    public Message? At(int slot)
    {
        if (slot >= _records.End || !_records[slot].IsAnnounced)
        {
            return null;
        }

        Open(slot);
        return Message;
    }

    /// <summary>The slot of a valid message, or 0.</summary>
    public int SlotOf(Carousel carousel, uint messageId) =>
        _records.Find(carousel.Index, messageId, MessageHeader.Head) is int head && _records[head].IsAnnounced ? head : 0;

    public int GroupAt(int slot) =>
        (_records[slot].Carousel << 11) | (_records[slot].CharacterEncoding << 3) | (_records[slot].Rank << 1)
        | (_records[slot].IsRestored ? 1 : 0);

    public void Remove(int index, RemovalReason reason)
    {
        Record record = _records[index];
        Withdraw(index, reason);
        Forget(index);
        if (record.Role == MessageRole.Part)
        {
            Review(record.Carousel, record.MessageId, headChanged: false);
        }
    }

    private bool IsSame(int held, Message sent) =>
        At(held) is Message old && old.IsRestored == sent.IsRestored && old.CharacterEncoding == sent.CharacterEncoding
        && old.Data.AsSpan(old.Header.Whole.Start..old.Header.Whole.End)
            .SequenceEqual(sent.Data.AsSpan(sent.Header.Whole.Start..sent.Header.Whole.End));

    private bool Open(int head)
    {
        (Message.Slot, Message.Rank) = (head, _records[head].Rank);
        return _assembler.Open(Message, _carousels[_records[head].Carousel], head, UtcSeconds);
    }

    // Heads go before parts, so that a message leaves in one step.
    private bool Is(int index, bool part) =>
        _records[index].Role != MessageRole.None && part == (_records[index].Role == MessageRole.Part);

    // A message without a generation time dates from just before it was last heard; without a clock too, from long ago.
    private uint DataTimeOf(in MessageHeader header) =>
        header.GenerationTime != 0 ? header.GenerationTime : Math.Max(UtcSeconds, 1) - 1;

    private void Clear(Carousel carousel, RemovalReason reason, long olderThan)
    {
        foreach (bool parts in (ReadOnlySpan<bool>)[false, true])
        {
            for (int index = RecordTable.First; carousel.Held > 0 && index < _records.End; index++)
            {
                if (Is(index, parts) && _records[index].Carousel == carousel.Index && _records[index].DataTime < olderThan)
                {
                    Remove(index, reason);
                }
            }
        }
    }

    private void Expire(bool parts)
    {
        for (int index = RecordTable.First; index < _records.End; index++)
        {
            if (Is(index, parts) && _records[index].KeptUntil < UtcSeconds)
            {
                _counters.Expired++;
                Remove(index, RemovalReason.Expired);
            }
            else if (Is(index, parts))
            {
                _firstExpiry = Math.Min(_firstExpiry, _records[index].KeptUntil);
            }
        }
    }

    private void Replace(Carousel carousel, int held, Message sent, int rank)
    {
        ref readonly MessageHeader header = ref sent.Header;
        ReadOnlySpan<byte> data = sent.Data.AsSpan(header.Whole.Start..header.Whole.End);
        if (header.IsCancellation && header.Role != MessageRole.Part && (held == 0 || !_records[held].IsCancellation))
        {
            Cancel(carousel, held, header.MessageId);
        }

        if (!_records.CanMakeRoom(data.Length, rank, held))
        {
            CountLoss(header.IsCancellation);
            if (held != 0)
            {
                Remove(held, RemovalReason.Dropped);
            }

            return;
        }

        Record old = _records[held];
        if (held != 0)
        {
            Forget(held, keepSlot: true);
        }

        while (!_records.HasRoom(data.Length, held))
        {
            int victim = _records.LeastWanted();
            CountLoss(_records[victim].IsCancellation);
            Remove(victim, RemovalReason.Dropped);
        }

        var record = new Record
        {
            Carousel = carousel.Index,
            MessageId = header.MessageId,
            PartId = (ushort)header.PartId,
            Role = header.Role,
            Version = (byte)header.Version,
            ExpiryTime = header.ExpiryTime,
            DataTime = DataTimeOf(header),
            ManagementHash = header.Hash,
            IsCancellation = header.IsCancellation,
            Rank = (byte)rank,
            CharacterEncoding = (byte)sent.CharacterEncoding,
            IsAnnounced = old.IsAnnounced,
            IsRestored = sent.IsRestored,
            ContentHash = old.ContentHash,
            Sources = (byte)(old.Sources | SourceBit),
            AwaitedSources = old.AwaitedSources,
        };
        if (header.IsCancellation)
        {
            (record.CancelledVersion, record.CancelledExpiryTime) =
                old.IsCancellation ? (old.CancelledVersion, old.CancelledExpiryTime) : (old.Version, old.ExpiryTime);
        }

        int added = _records.Add(record, data, held);
        if (!sent.IsRestored)
        {
            NoteHeard(carousel, added);
        }

        carousel.Held++;
        _firstExpiry = Math.Min(_firstExpiry, record.KeptUntil);
        Review(carousel.Index, header.MessageId, headChanged: header.Role != MessageRole.Part || old.IsRestored);
    }

    private void CountLoss(bool isCancellation)
    {
        if (isCancellation)
        {
            _counters.OverLimit++;
        }
        else
        {
            _counters.Dropped++;
        }
    }

    private void Cancel(Carousel carousel, int head, uint messageId)
    {
        Withdraw(head, RemovalReason.Cancelled);
        for (int part; (part = _records.Find(carousel.Index, messageId, -1)) != 0;)
        {
            Forget(part);
        }
    }

    /// <summary>Tells the listener what became of a message after one of its records changed.</summary>
    private void Review(int carousel, uint messageId, bool headChanged)
    {
        int head = _records.Find(carousel, messageId, MessageHeader.Head);
        if (head == 0 || _records[head].IsCancellation)
        {
            return;
        }

        bool isComplete = Open(head);
        _counters.OverLimit += _assembler.UnmergedParts;
        if (!isComplete)
        {
            Withdraw(head, RemovalReason.Incomplete);
            return;
        }

        var hash = default(HashCode);
        hash.Add(Message.VersionId);
        hash.AddBytes(Message.Data.AsSpan(Message.Header.Whole.AttributeStart..Message.Header.Management.Start));
        hash.AddBytes(Message.Data.AsSpan(Message.Header.Management.End..Message.Header.Whole.End));
        int contentHash = hash.ToHashCode();
        ref Record record = ref _records[head];
        MessageChange change = !record.IsAnnounced ? MessageChange.New
            : contentHash != record.ContentHash ? MessageChange.Updated
            : MessageChange.Renewed;
        AnnouncedCount += record.IsAnnounced ? 0 : 1;
        (record.IsAnnounced, record.ContentHash) = (true, contentHash);
        if (change != MessageChange.Renewed || headChanged)
        {
            _listener.OnMessage(Message, change);
        }
    }

    private void Withdraw(int head, RemovalReason reason)
    {
        if (_records[head].IsAnnounced)
        {
            _records[head].IsAnnounced = false;
            AnnouncedCount--;
            Open(head);
            _listener.OnRemoved(Message, reason);
        }
    }

    private void Forget(int index, bool keepSlot = false)
    {
        Carousel carousel = _carousels[_records[index].Carousel];
        carousel.Held--;
        carousel.Heard -= _records[index].Round == carousel.Round ? 1 : 0;
        _records.Remove(index, keepSlot);
    }

    private void NoteRepeat(Carousel carousel, int index)
    {
        NoteHeard(carousel, index);
        if (_records[index].IsRestored)
        {
            _records[index].IsRestored = false;
            Review(carousel.Index, _records[index].MessageId, headChanged: true);
        }
    }

    private void NoteHeard(Carousel carousel, int index)
    {
        carousel.Heard += _records[index].Round == carousel.Round ? 0 : 1;
        _records[index].Round = carousel.Round;
    }
}
