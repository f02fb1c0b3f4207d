namespace Receiver.Core.Sni;

/// <summary>GST1, ISO/TS 21219-9 A.2.10 and A.3.9.</summary>
public sealed class FastTuningRows() : SniRows(SniId.FastTuning)
{
    private int _selector;

    /// <summary>The character table (sni002) of all the service's texts.</summary>
    public int CharacterEncoding { get; private set; }

    /// <summary>Whether the row names the service that made the content.</summary>
    public bool HasOriginator => (_selector & 0x01) != 0;

    /// <summary>The carrier's SID where the row names no other.</summary>
    public int OriginatorSid { get; private set; }

    /// <summary>The originator's number for the content (COID).</summary>
    public int ContentId { get; private set; }

    /// <summary>The AID; see <see cref="Applications"/>.</summary>
    public int ApplicationId { get; private set; }

    /// <summary>Whether the row has a start and a stop time.</summary>
    public bool HasOperatingTime => (_selector & 0x04) != 0;

    /// <summary>The next start in seconds since 1970, or 0 without an operating time.</summary>
    public uint StartTime { get; private set; }

    /// <summary>The next stop in seconds since 1970, or 0 without an operating time.</summary>
    public uint StopTime { get; private set; }

    /// <summary>0 for plain data; <see cref="Component.Absent"/>, which means the same, if the row has none.</summary>
    public int EncryptionIndicator { get; private set; }

    /// <summary>Whether the component carries safety messages.</summary>
    public bool IsSafetyRelated => (_selector & 0x10) != 0;

    /// <summary>Whether the operating time has the component on air: cases 2 and 4 of Table 28.</summary>
    public bool IsOperatingAt(uint utcSeconds) =>
        !HasOperatingTime || (utcSeconds <= StopTime && (StartTime <= utcSeconds || StopTime < StartTime));

    private protected override void ReadHead() => CharacterEncoding = Reader.UInt8();

    private protected override void ReadRow()
    {
        _selector = Reader.Selector();
        OriginatorSid = HasOriginator ? Reader.UInt24() : CarrierSid;
        ContentId = Reader.UInt8();
        ApplicationId = Reader.UInt16();
        StartTime = HasOperatingTime ? Reader.UInt32() : 0;
        StopTime = HasOperatingTime ? Reader.UInt32() : 0;
        EncryptionIndicator = (_selector & 0x08) != 0 ? Reader.UInt8() : Component.Absent;
    }
}
