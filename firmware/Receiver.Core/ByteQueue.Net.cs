using System;
using System.Threading;

namespace Receiver.Core;

public sealed partial class ByteQueue
{
    /// <summary>The oldest bytes, as far as they lie in one piece. They stay until they are removed.</summary>
    public ReadOnlySpan<byte> OldestBytes => Data.AsSpan(Oldest, OldestRun);

    /// <summary>Adds all of the bytes or none.</summary>
    public bool TryAdd(ReadOnlySpan<byte> data)
    {
        if (data.Length > Room)
        {
            return false;
        }

        int at = IndexOf(_added);
        int first = Math.Min(data.Length, Capacity - at);
        data[..first].CopyTo(Data.AsSpan(at));
        data[first..].CopyTo(Data);
        _added = Advance(_added, data.Length);
        return true;
    }

    static partial void AfterRead() => Volatile.ReadBarrier();

    static partial void BeforeWrite() => Volatile.WriteBarrier();
}
