namespace Receiver.Core.Sni;

/// <summary>Linkage to the same service, ISO/TS 21219-9 A.3.21. A row for SCID 0 links all components.</summary>
public sealed class SameServiceRows() : SniRows(SniId.SameService)
{
    /// <summary>The carrier of the linked service.</summary>
    public int ServiceId { get; private set; }

    /// <summary>Whether the linked service has the content of another region.</summary>
    public bool IsRegionalised { get; private set; }

    /// <summary>Where the linked service is on air.</summary>
    public BearerLink Bearer { get; } = new();

    private protected override void ReadRow()
    {
        int selector = Reader.Selector();
        ServiceId = Reader.UInt24();
        Bearer.Read(Reader, (selector & 0x01) != 0);
        IsRegionalised = (selector & 0x02) != 0;
    }
}

/// <summary>Linkage to related services, A.3.16. A text that is not sent has the length <see cref="Component.Absent"/>.</summary>
public sealed class RelatedServiceRows() : SniRows(SniId.RelatedService)
{
    /// <summary>The carrier of the related service.</summary>
    public int ServiceId { get; private set; }

    /// <summary>The service that made the related content.</summary>
    public int OriginatorSid { get; private set; }

    /// <summary>The originator's number for the content (COID).</summary>
    public int ContentId { get; private set; }

    /// <summary>The AID of the related content.</summary>
    public int ApplicationId { get; private set; }

    /// <summary>Where the linked service is on air.</summary>
    public BearerLink Bearer { get; } = new();

    /// <summary>Where the service's name starts in the rows' data.</summary>
    public int NameOffset { get; private set; }

    /// <summary>The name's length in bytes.</summary>
    public int NameLength { get; private set; }

    /// <summary>Where the service's description starts in the rows' data.</summary>
    public int DescriptionOffset { get; private set; }

    /// <summary>The description's length in bytes.</summary>
    public int DescriptionLength { get; private set; }

    private protected override void ReadRow()
    {
        int selector = Reader.Selector();
        ServiceId = Reader.UInt24();
        OriginatorSid = Reader.UInt24();
        ContentId = Reader.UInt8();
        ApplicationId = Reader.UInt16();
        Bearer.Read(Reader, (selector & 0x01) != 0);
        NameLength = (selector & 0x02) != 0 ? Reader.UInt8() : Component.Absent;
        NameOffset = Reader.Take(Numbers.Max(NameLength, 0));
        DescriptionLength = (selector & 0x04) != 0 ? Reader.UInt8() : Component.Absent;
        DescriptionOffset = Reader.Take(Numbers.Max(DescriptionLength, 0));
    }
}
