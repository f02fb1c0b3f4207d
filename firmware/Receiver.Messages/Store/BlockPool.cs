namespace Receiver.Messages.Store;

/// <summary>Keeps byte strings in chains of equal blocks, so that memory never fragments and is never compacted.</summary>
internal sealed class BlockPool
{
    private const int BlockBytes = 64;
    private const int FirstGrowingBlocks = 1024;

    private readonly int _mostBlocks;
    private byte[] _data;
    private int[] _next;
    private int _touched;
    private int _firstFree = -1;

    public BlockPool(int bytes, bool grows)
    {
        FreeBlocks = _mostBlocks = bytes / BlockBytes;
        int blocks = grows ? Math.Min(FirstGrowingBlocks, _mostBlocks) : _mostBlocks;
        _data = GC.AllocateUninitializedArray<byte>(blocks * BlockBytes);
        _next = GC.AllocateUninitializedArray<int>(blocks);
    }

    public int FreeBlocks { get; private set; }

    public static int BlocksFor(int length) => (length + BlockBytes - 1) / BlockBytes;

    /// <summary>The caller has checked <see cref="FreeBlocks"/>. Returns the first block.</summary>
    public int Write(ReadOnlySpan<byte> source)
    {
        int first = -1;
        for (int at = (BlocksFor(source.Length) - 1) * BlockBytes; at >= 0; at -= BlockBytes)
        {
            int block = _firstFree >= 0 ? _firstFree : _touched++;
            if (_firstFree >= 0)
            {
                _firstFree = _next[block];
            }
            else if (block == _next.Length)
            {
                Array.Resize(ref _next, Math.Min(2 * block, _mostBlocks));
                Array.Resize(ref _data, _next.Length * BlockBytes);
            }

            source.Slice(at, Math.Min(BlockBytes, source.Length - at)).CopyTo(_data.AsSpan(block * BlockBytes));
            (_next[block], first) = (first, block);
            FreeBlocks--;
        }

        return first;
    }

    public void Read(int block, Span<byte> target)
    {
        for (int at = 0; at < target.Length; at += BlockBytes, block = _next[block])
        {
            _data.AsSpan(block * BlockBytes, Math.Min(BlockBytes, target.Length - at)).CopyTo(target[at..]);
        }
    }

    public void Free(int block)
    {
        while (block >= 0)
        {
            int next = _next[block];
            (_next[block], _firstFree, block) = (_firstFree, block, next);
            FreeBlocks++;
        }
    }
}
