namespace Receiver.Core.Sni;

/// <summary>The body of one SNI component, in place. The row readers in this namespace take it apart.</summary>
public sealed class SniComponent
{
    /// <summary>The carrier service.</summary>
    public int Sid { get; private set; }

    /// <summary>May be an id that <see cref="SniId"/> does not list.</summary>
    public SniId Id { get; private set; }

    /// <summary>The buffer that holds the body. It is reused.</summary>
    public byte[] Data { get; private set; } = new byte[0];

    /// <summary>Where the body starts in <see cref="Data"/>.</summary>
    public int Offset { get; private set; }

    /// <summary>The body's length in bytes.</summary>
    public int Length { get; private set; }

    /// <summary>The service's character table (sni002), 0 before its GST1.</summary>
    public int CharacterEncoding { get; private set; }

    /// <summary>The name in ISO/TS 21219-9 Table A.2, or null for an unknown id.</summary>
    public static string? NameOf(SniId id) => id switch
    {
        SniId.ServiceInformation => "CurrentServiceInformation",
        SniId.FastTuning => "GST1_FastTuningTable",
        SniId.TimeSchedule => "GST2_TimeScheduleTable",
        SniId.ContentDescription => "GST3_ContentDescription",
        SniId.GeographicalCoverage => "GST4_GeographicalCoverage",
        SniId.ComponentReset => "GST5_ServiceComponentReset",
        SniId.Accelerator => "GST_ServiceTableAccelerator",
        SniId.Logo => "ServiceLogo",
        SniId.SameService => "LinkageToSameService",
        SniId.RelatedService => "LinkageToRelatedService",
        SniId.SubscriberInformation => "SubscriberInformation",
        SniId.FreeText => "FreeTextInformation",
        SniId.Help => "HelpInformation",
        SniId.ConditionalAccess => "GST6_ConditionalAccessInformationReference",
        SniId.Versioning => "GST7_Versioning",
        SniId.NumberOfMessages => "SIT1_NumberOfMessages",
        _ => null,
    };

    /// <summary>Whether the body starts with a table version.</summary>
    internal static bool IsVersioned(SniId id) =>
        (id >= SniId.FastTuning && id <= SniId.Accelerator) || id == SniId.SameService || id == SniId.RelatedService
        || id == SniId.ConditionalAccess || id == SniId.Versioning || id == SniId.NumberOfMessages;

    internal void Open(int sid, int characterEncoding, SniId id, byte[] data, int offset, int length)
    {
        Sid = sid;
        CharacterEncoding = characterEncoding;
        Id = id;
        Data = data;
        Offset = offset;
        Length = length;
    }
}
