namespace Receiver.Hal.Si468x;

/// <summary>The fields of a GET_DIGITAL_SERVICE_DATA reply.</summary>
internal sealed class DataBlock(Reply reply)
{
    public const int HeaderLength = 24;
    public const int LengthAt = 18;

    public bool FollowsOverflow => (reply.UInt8(4) & 0x02) != 0 || reply.UInt8(6) == 2;

    public int StillQueued => reply.UInt8(5);

    public bool HasErrors => reply.UInt8(6) == 4;

    /// <summary>False for programme-associated data and labels.</summary>
    public bool IsFromDataService => reply.UInt8(7) >> 6 == 0;

    public uint ServiceId => reply.UInt32(8);

    /// <summary>The chip gives only the low half of a DAB component id; on HD Radio this is the port.</summary>
    public int ComponentId => reply.UInt16(12);

    /// <summary>0 where the firmware does not fill it in.</summary>
    public int UserApplication => reply.UInt16(16);

    /// <summary>The segment number: of a packet on HD Radio, of a piece of a data group on DAB.</summary>
    public int Sequence => reply.UInt16(20);

    public int Pieces => reply.UInt16(22);

    public byte[] Data => reply.Buffer;

    public int Offset { get; } = Reply.Start + HeaderLength;

    public int Length => reply.Length - HeaderLength;

    public bool IsCutShort => reply.IsCutShort;
}
