namespace Receiver.Core.Framing;

/// <summary>The header of a transport frame, ISO/TS 18234-7 A.3.2.1 and A.3.3.</summary>
public static class TransportHeader
{
    internal const int Length = 7;
    internal const int DirectoryType = 0;
    internal const int ServiceType = 1;

    /// <summary>The SID and the encryption indicator that open a service frame.</summary>
    internal const int ServicePrefixLength = 4;

    /// <summary>The header and the part of the frame that its CRC covers.</summary>
    public const int CheckedLength = Length + CheckedBodyLength;

    private const int CheckedBodyLength = 11;

    /// <summary>
    /// Whether a sound header starts at <paramref name="at"/>, judged on the bytes before <paramref name="end"/>. It takes up to
    /// <see cref="CheckedLength"/> bytes to tell. A driver finds TPEG with it in streams that do not say what they carry.
    /// </summary>
    public static bool StartsAt(byte[] data, int at, int end) => Check(data, at, end) == HeaderCheck.Valid;

    internal static int BodyLength(byte[] data, int at) => Bytes.UInt16At(data, at + 2);

    internal static int Type(byte[] data, int at) => data[at + 6];

    internal static int Crc(byte[] data, int at)
    {
        int register = Crc16.Update(Crc16.Start, data, at, 4);
        return Crc16.Finish(Crc16.Update(register, data, at + 6, 1 + Numbers.Min(BodyLength(data, at), CheckedBodyLength)));
    }

    /// <summary>Whether a frame starts at <paramref name="at"/>, judged on the bytes before <paramref name="end"/>.</summary>
    internal static HeaderCheck Check(byte[] data, int at, int end)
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
