namespace Receiver.Hal;

/// <summary>Big-endian fields and comparisons in the short blocks that chips deliver.</summary>
internal static class Bytes
{
    public static int UInt16At(byte[] data, int at) => (data[at] << 8) | data[at + 1];

    public static int UInt24At(byte[] data, int at) => (data[at] << 16) | UInt16At(data, at + 1);

    public static bool AreZero(byte[] data, int offset, int count)
    {
        while (count > 0 && data[offset + count - 1] == 0)
        {
            count--;
        }

        return count == 0;
    }

    public static bool AreEqual(byte[] left, int leftOffset, byte[] right, int rightOffset, int count)
    {
        int same = 0;
        while (same < count && left[leftOffset + same] == right[rightOffset + same])
        {
            same++;
        }

        return same == count;
    }
}
