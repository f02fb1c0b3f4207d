namespace Receiver.Core.Sni;

/// <summary>SNI component ids, ISO/TS 21219-9 Table A.2.</summary>
public enum SniId
{
    /// <summary>The service's name and description.</summary>
    ServiceInformation = 0,

    /// <summary>GST1: what each component carries.</summary>
    FastTuning = 1,

    /// <summary>GST2: when components are on air.</summary>
    TimeSchedule = 2,

    /// <summary>GST3: a text for each component.</summary>
    ContentDescription = 3,

    /// <summary>GST4: the area that each component is about.</summary>
    GeographicalCoverage = 4,

    /// <summary>GST5: the time before which data is to be deleted.</summary>
    ComponentReset = 5,

    /// <summary>The tables' version alone, sent more often than they are.</summary>
    Accelerator = 6,

    /// <summary>A picture for the service.</summary>
    Logo = 7,

    /// <summary>Where else this service is on air.</summary>
    SameService = 8,

    /// <summary>Where related services are on air.</summary>
    RelatedService = 9,

    /// <summary>Data on payment and encryption.</summary>
    SubscriberInformation = 10,

    /// <summary>A text from the provider.</summary>
    FreeText = 11,

    /// <summary>Where users get help.</summary>
    Help = 12,

    /// <summary>GST6: the components that carry access information.</summary>
    ConditionalAccess = 13,

    /// <summary>GST7: the version of each component's application.</summary>
    Versioning = 14,

    /// <summary>SIT1: how many messages each component sends.</summary>
    NumberOfMessages = 33,
}
