namespace Receiver.Core.Framing;

/// <summary>The header of a service component frame, ISO/TS 18234-7 A.3.2.6.1 and A.3.5.</summary>
internal static class ComponentHeader
{
    public const int Length = 5;
    public const int LongestCheckedLength = Length + CheckedDataLength;

    private const int CheckedDataLength = 13;

    public static int DataLength(byte[] data, int at) => Bytes.UInt16At(data, at + 1);

    /// <summary>The header and the part of the data that its CRC covers.</summary>
    public static int CheckedLength(byte[] data, int at) => Length + Numbers.Min(DataLength(data, at), CheckedDataLength);

    public static int Crc(byte[] data, int at)
    {
        int register = Crc16.Update(Crc16.Start, data, at, 3);
        return Crc16.Finish(Crc16.Update(register, data, at + Length, CheckedLength(data, at) - Length));
    }

    public static bool Holds(byte[] data, int at) => Crc(data, at) == Bytes.UInt16At(data, at + 3);
}
