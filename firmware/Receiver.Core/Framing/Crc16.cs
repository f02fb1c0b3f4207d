namespace Receiver.Core.Framing;

/// <summary>The CRC of TPEG and DAB: polynomial 0x1021, start 0xFFFF, result inverted, high byte first.</summary>
public static partial class Crc16
{
    /// <summary>The register before the first byte.</summary>
    public const int Start = 0xFFFF;

    /// <summary>The CRC of the bytes.</summary>
    public static int Compute(byte[] data, int offset, int count) => Finish(Update(Start, data, offset, count));

    /// <summary>Whether the last two of the bytes are the CRC of the others.</summary>
    public static bool Holds(byte[] data, int offset, int count) =>
        count >= 2 && Compute(data, offset, count - 2) == Bytes.UInt16At(data, offset + count - 2);

    /// <summary>The CRC of the bytes that have gone into the register.</summary>
    public static int Finish(int register) => register ^ 0xFFFF;

    /// <summary>Takes further bytes into the register, and returns its new value.</summary>
    public static int Update(int register, byte[] data, int offset, int count)
    {
        UpdateVectorised(ref register, data, ref offset, ref count);
        return UpdatePortable(register, data, offset, count);
    }

    /// <summary>Needs no table: the polynomial has three terms below x^16, so a byte's remainder is three shifts.</summary>
    internal static int UpdatePortable(int register, byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end; offset++)
        {
            int quotient = (register >> 8) ^ data[offset];
            quotient ^= quotient >> 4;
            register = ((register << 8) ^ (quotient << 12) ^ (quotient << 5) ^ quotient) & 0xFFFF;
        }

        return register;
    }

    static partial void UpdateVectorised(ref int register, byte[] data, ref int offset, ref int count);
}
