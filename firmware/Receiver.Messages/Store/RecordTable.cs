using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>A whole message, a master, a part or a cancellation. A free record has the role None.</summary>
internal struct Record
{
    public uint MessageId;
    public uint ExpiryTime;

    /// <summary>A GST5 reset removes the record if its time stamp is later than this.</summary>
    public uint DataTime;

    /// <summary>With <see cref="CancelledVersion"/>, the message that a cancellation removed; 0 if none was held.</summary>
    public uint CancelledExpiryTime;
    public int Carousel;
    public int ManagementHash;
    public int ContentHash;
    public int FirstBlock;
    public int NextInBucket;
    public int Older;
    public int Newer;
    public ushort Length;
    public ushort PartId;
    public ushort Round;
    public MessageRole Role;
    public byte Version;
    public byte CancelledVersion;
    public byte Rank;
    public byte CharacterEncoding;
    public bool IsCancellation;

    /// <summary>A bit for each source that has sent the record, and for each whose current snapshot has not yet.</summary>
    public byte Sources;
    public byte AwaitedSources;

    /// <summary>Whether the listener has been told that the message is valid.</summary>
    public bool IsAnnounced;

    /// <summary>Whether it comes from before a restart, and has not been heard since.</summary>
    public bool IsRestored;

    /// <summary>A cancellation is kept for as long as the message that it removed could come again.</summary>
    public readonly uint KeptUntil => Math.Max(ExpiryTime, CancelledExpiryTime);
}

/// <summary>Records by key, and for each rank in the order last heard. Index 0 stands for none.</summary>
internal sealed class RecordTable
{
    public const int Ranks = 4;

    // The first records after 0 are the heads of the ranks' circular lists.
    public const int First = 1 + Ranks;

    private const int FirstGrowingRecords = 1024;

    private readonly int _mostRecords;
    private readonly int[] _blocksOfRank = new int[Ranks];
    private readonly BlockPool _pool;
    private Record[] _records;
    private int[] _buckets;
    private int _firstFree;

    public RecordTable(StoreLimits limits)
    {
        _mostRecords = limits.Messages;
        _buckets = new int[limits.Grows ? Math.Min(FirstGrowingRecords, _mostRecords) : _mostRecords];
        _records = new Record[First + _buckets.Length];
        _pool = new BlockPool(limits.Bytes, limits.Grows);
        for (int head = 1; head < First; head++)
        {
            _records[head].Older = _records[head].Newer = head;
        }

        // The hash takes its seed on first use.
        _ = BucketOf(0, 0);
    }

    /// <summary>No record from here on has ever been used.</summary>
    public int End { get; private set; } = First;

    /// <summary>Goes up whenever a record is added or removed.</summary>
    public long Changes { get; private set; }

    public ref Record this[int index] => ref _records[index];

    /// <summary>With a negative part id, finds any part of the message.</summary>
    public int Find(int carousel, uint messageId, int partId)
    {
        for (int index = BucketOf(carousel, messageId); index != 0; index = _records[index].NextInBucket)
        {
            ref Record record = ref _records[index];
            if (record.MessageId == messageId && record.Carousel == carousel
                && (partId < 0 ? record.Role == MessageRole.Part : record.PartId == partId))
            {
                return index;
            }
        }

        return 0;
    }

    public bool HasRoom(int length, int keptSlot) =>
        (keptSlot != 0 || _firstFree != 0 || End < First + _mostRecords) && _pool.FreeBlocks >= BlockPool.BlocksFor(length);

    /// <summary>Whether there is room once the replaced record and all up to this rank are gone.</summary>
    public bool CanMakeRoom(int length, int rank, int replaced)
    {
        int blocks = replaced != 0 && _records[replaced].Rank > rank ? BlockPool.BlocksFor(_records[replaced].Length) : 0;
        for (int lower = 0; lower <= rank; lower++)
        {
            blocks += _blocksOfRank[lower];
        }

        return HasRoom(length, replaced) || (blocks > 0 && blocks + _pool.FreeBlocks >= BlockPool.BlocksFor(length));
    }

    /// <summary>Of the lowest rank, the record heard longest ago. The table is not empty.</summary>
    public int LeastWanted() => _records[1 + _blocksOfRank.AsSpan().IndexOfAnyExcept(0)].Newer;

    public int Add(in Record added, ReadOnlySpan<byte> data, int keptSlot)
    {
        int index = keptSlot != 0 ? keptSlot : _firstFree != 0 ? _firstFree : End++;
        if (index == _firstFree)
        {
            _firstFree = _records[index].NextInBucket;
        }
        else if (index == _records.Length)
        {
            Grow();
        }

        ref Record record = ref _records[index];
        ref int bucket = ref BucketOf(added.Carousel, added.MessageId);
        record = added with { FirstBlock = _pool.Write(data), Length = (ushort)data.Length, NextInBucket = bucket };
        bucket = index;
        _blocksOfRank[record.Rank] += BlockPool.BlocksFor(data.Length);
        Link(index);
        Changes++;
        return index;
    }

    /// <summary>A slot that is kept must be given to the next <see cref="Add"/>.</summary>
    public void Remove(int index, bool keepSlot)
    {
        ref Record record = ref _records[index];
        ref int link = ref BucketOf(record.Carousel, record.MessageId);
        while (link != index)
        {
            link = ref _records[link].NextInBucket;
        }

        link = record.NextInBucket;
        Unlink(index);
        _pool.Free(record.FirstBlock);
        _blocksOfRank[record.Rank] -= BlockPool.BlocksFor(record.Length);
        record = new Record { NextInBucket = _firstFree };
        Changes++;
        if (!keepSlot)
        {
            _firstFree = index;
        }
    }

    public void Touch(int index)
    {
        Unlink(index);
        Link(index);
    }

    /// <summary>Copies the record's bytes to the start of the buffer, and returns their number.</summary>
    public int CopyTo(int index, Span<byte> buffer)
    {
        _pool.Read(_records[index].FirstBlock, buffer[.._records[index].Length]);
        return _records[index].Length;
    }

    /// <summary>Copies the record's bytes to the start of the buffer, and reads their header.</summary>
    public MessageHeader Read(int index, Application application, byte[] buffer)
    {
        new Cursor(buffer, 0, CopyTo(index, buffer)).Next(out Extent message);
        _ = MessageHeader.TryRead(application, buffer, message, out MessageHeader header);
        return header;
    }

    // All parts of a message share a bucket. The hash is seeded anew in each run, so a sender cannot aim at one bucket.
    private ref int BucketOf(int carousel, uint messageId) =>
        ref _buckets[(uint)HashCode.Combine(carousel, messageId) % (uint)_buckets.Length];

    // Every record is in use, or there would be no need to grow.
    private void Grow()
    {
        int used = _records.Length;
        _buckets = new int[Math.Min(2 * _buckets.Length, _mostRecords)];
        Array.Resize(ref _records, First + _buckets.Length);
        for (int index = First; index < used; index++)
        {
            ref int bucket = ref BucketOf(_records[index].Carousel, _records[index].MessageId);
            (_records[index].NextInBucket, bucket) = (bucket, index);
        }
    }

    private void Link(int index)
    {
        int head = 1 + _records[index].Rank;
        (_records[index].Older, _records[index].Newer) = (_records[head].Older, head);
        _records[_records[head].Older].Newer = index;
        _records[head].Older = index;
    }

    private void Unlink(int index)
    {
        _records[_records[index].Older].Newer = _records[index].Newer;
        _records[_records[index].Newer].Older = _records[index].Older;
    }
}
