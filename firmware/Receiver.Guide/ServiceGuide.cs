namespace Receiver.Guide;

/// <summary>Which services exist and what is on, whichever standard said so.</summary>
/// <param name="Services">In the order in which to show them.</param>
/// <param name="Warnings">Where the documents depart from their standard.</param>
public sealed record ServiceGuide(IReadOnlyList<GuideService> Services, IReadOnlyList<GuideWarning> Warnings);

/// <summary>The standard that a service's description came in.</summary>
public enum GuideStandard
{
    /// <summary>ETSI TS 102 818.</summary>
    Spi,

    /// <summary>ARIB STD-B51.</summary>
    Flo,
}
