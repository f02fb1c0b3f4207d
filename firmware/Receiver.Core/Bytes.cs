namespace Receiver.Core;

/// <summary>Searches and comparisons over ranges of bytes.</summary>
internal static partial class Bytes
{
    public static int UInt16At(byte[] data, int at) => (data[at] << 8) | data[at + 1];

    public static int UInt24At(byte[] data, int at) => (data[at] << 16) | UInt16At(data, at + 1);

    /// <summary>The first index in [from, to) that holds the value, or <paramref name="to"/>.</summary>
    public static int Find(byte[] data, int from, int to, byte value)
    {
        FindVectorised(data, ref from, to, value);
        while (from < to && data[from] != value)
        {
            from++;
        }

        return from;
    }

    /// <summary>The first index in [from, to) that is not zero, or <paramref name="to"/>.</summary>
    public static int SkipZeros(byte[] data, int from, int to)
    {
        SkipZerosVectorised(data, ref from, to);
        while (from < to && data[from] == 0)
        {
            from++;
        }

        return from;
    }

    public static bool AreEqual(byte[] left, int leftOffset, byte[] right, int rightOffset, int count)
    {
        int same = 0;
        CompareVectorised(left, leftOffset, right, rightOffset, count, ref same);
        while (same < count && left[leftOffset + same] == right[rightOffset + same])
        {
            same++;
        }

        return same == count;
    }

    static partial void FindVectorised(byte[] data, ref int from, int to, byte value);

    static partial void SkipZerosVectorised(byte[] data, ref int from, int to);

    static partial void CompareVectorised(byte[] left, int leftOffset, byte[] right, int rightOffset, int count, ref int same);
}
