namespace Receiver.Core.Sni;

/// <summary>SNI component ids, ISO/TS 21219-9 Table A.2.</summary>
public enum SniId
{
    ServiceInformation = 0,
    FastTuning = 1,
    TimeSchedule = 2,
    ContentDescription = 3,
    GeographicalCoverage = 4,
    ComponentReset = 5,
    Accelerator = 6,
    Logo = 7,
    SameService = 8,
    RelatedService = 9,
    SubscriberInformation = 10,
    FreeText = 11,
    Help = 12,
    ConditionalAccess = 13,
    Versioning = 14,
    NumberOfMessages = 33,
}
