namespace Receiver.Core.Framing;

/// <summary>The header of a transport frame, ISO/TS 18234-7 A.3.2.1 and A.3.3.</summary>
internal static class TransportHeader
{
    public const int Length = 7;
    public const int DirectoryType = 0;
    public const int ServiceType = 1;

    /// <summary>The SID and the encryption indicator that open a service frame.</summary>
    public const int ServicePrefixLength = 4;

    /// <summary>The header and the part of the frame that its CRC covers.</summary>
    public const int CheckedLength = Length + CheckedBodyLength;

    private const int CheckedBodyLength = 11;

    public static int BodyLength(byte[] data, int at) => Bytes.UInt16At(data, at + 2);

    public static int Type(byte[] data, int at) => data[at + 6];

    public static int Crc(byte[] data, int at)
    {
        int register = Crc16.Update(Crc16.Start, data, at, 4);
        return Crc16.Finish(Crc16.Update(register, data, at + 6, 1 + Numbers.Min(BodyLength(data, at), CheckedBodyLength)));
    }

    /// <summary>Whether a frame starts at <paramref name="at"/>, judged on the bytes before <paramref name="end"/>.</summary>
    public static HeaderCheck Check(byte[] data, int at, int end)
    {
        int held = end - at;
        if ((held > 0 && data[at] != 0xFF) || (held > 1 && data[at + 1] != 0x0F))
        {
            return HeaderCheck.Invalid;
        }

        if (held < Length)
        {
            return HeaderCheck.Incomplete;
        }

        int type = Type(data, at);
        int bodyLength = BodyLength(data, at);
        if (type > ServiceType || (type == ServiceType && bodyLength < ServicePrefixLength))
        {
            return HeaderCheck.Invalid;
        }

        if (held < Length + Numbers.Min(bodyLength, CheckedBodyLength))
        {
            return HeaderCheck.Incomplete;
        }

        return Crc(data, at) == Bytes.UInt16At(data, at + 4) ? HeaderCheck.Valid : HeaderCheck.Invalid;
    }
}

internal enum HeaderCheck
{
    Invalid,
    Incomplete,
    Valid,
}
