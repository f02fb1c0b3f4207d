using System;

namespace Receiver.Core;

internal static partial class Bytes
{
    static partial void FindVectorised(byte[] data, ref int from, int to, byte value)
    {
        if (from < to)
        {
            int index = data.AsSpan(from, to - from).IndexOf(value);
            from = index < 0 ? to : from + index;
        }
    }

    static partial void SkipZerosVectorised(byte[] data, ref int from, int to)
    {
        if (from < to)
        {
            int index = data.AsSpan(from, to - from).IndexOfAnyExcept((byte)0);
            from = index < 0 ? to : from + index;
        }
    }

    static partial void CompareVectorised(byte[] left, int leftOffset, byte[] right, int rightOffset, int count, ref int same) =>
        same = left.AsSpan(leftOffset, count).CommonPrefixLength(right.AsSpan(rightOffset, count));
}
