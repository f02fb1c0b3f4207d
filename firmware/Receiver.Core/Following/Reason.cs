namespace Receiver.Core.Following;

/// <summary>Why the receiver did something. <see cref="ReasonText"/> has the words. New members go at the end.</summary>
public enum Reason
{
    /// <summary>No reason is given.</summary>
    None,

    /// <summary>Remembered from last time.</summary>
    Remembered,

    /// <summary>Asked for by the user.</summary>
    Requested,

    /// <summary>Best service of the scan.</summary>
    BestOfScan,

    /// <summary>Linked in the SNI.</summary>
    Linked,

    /// <summary>Linked in the SNI as the service for another region.</summary>
    RegionalLink,

    /// <summary>Alternative frequency of the station.</summary>
    AlternativeFrequency,

    /// <summary>Carried the service before.</summary>
    KnownStation,

    /// <summary>Listed in a service guide.</summary>
    Suggested,

    /// <summary>Same content found by scanning.</summary>
    FoundByScan,

    /// <summary>Back on the last source.</summary>
    Returned,

    /// <summary>Stronger signal on another tuner.</summary>
    StrongerSignal,

    /// <summary>Carries more of the service.</summary>
    FullerService,

    /// <summary>A broadcast is back.</summary>
    BroadcastReturned,

    /// <summary>No broadcast carries the service.</summary>
    LastResort,

    /// <summary>Signal lost.</summary>
    SignalLost,

    /// <summary>Signal too weak.</summary>
    WeakSignal,

    /// <summary>The service stopped sending.</summary>
    ServiceSilent,

    /// <summary>Looking for a source with more of the service.</summary>
    PartialService,

    /// <summary>Tuner fault.</summary>
    TunerFault,

    /// <summary>No signal.</summary>
    NoSignal,

    /// <summary>Another ensemble or station is on this frequency.</summary>
    WrongIdentity,

    /// <summary>No TPEG on this channel.</summary>
    NoTpeg,

    /// <summary>No SNI arrived in time.</summary>
    NoTables,

    /// <summary>Only other services are in the stream.</summary>
    ServiceAbsent,

    /// <summary>Other content (the ACID differs).</summary>
    WrongContent,

    /// <summary>The content is encrypted.</summary>
    Encrypted,

    /// <summary>Outside its operating time.</summary>
    OffAir,

    /// <summary>The car is outside its coverage.</summary>
    OutOfCoverage,

    /// <summary>Signal not strong enough to be worth a change.</summary>
    NoStronger,

    /// <summary>Carries no more of the service.</summary>
    NoFuller,

    /// <summary>Signals are back, so the last source is tried first. No rule gives this reason.</summary>
    HomeFirst,

    /// <summary>No frequency is remembered.</summary>
    NothingRemembered,

    /// <summary>No link works.</summary>
    NoLinkWorks,

    /// <summary>Related service, followed only on request.</summary>
    RelatedService,

    /// <summary>More links or components than the limits allow; the rest are ignored.</summary>
    OverLimit,

    /// <summary>Linked in an earlier SNI.</summary>
    LinkedEarlier,

    /// <summary>The station rearranged its services.</summary>
    StreamMoved,

    /// <summary>Named by DAB as an ensemble with the same service.</summary>
    OtherEnsemble,

    /// <summary>The followed service is gone, and this one is on air.</summary>
    ServiceGone,

    /// <summary>A better service is on air.</summary>
    BetterService,

    /// <summary>Looking for a better service.</summary>
    Reviewing,

    /// <summary>The followed service is about another area, and this one covers the car.</summary>
    CoversTheCar,

    /// <summary>The head unit cannot read its applications.</summary>
    Unreadable,

    /// <summary>Repeats the messages more often.</summary>
    FasterCarousel,

    /// <summary>Dips keep cutting its long frames.</summary>
    LostFrames,

    /// <summary>In a stream that is tuned anyway.</summary>
    SharedStream,

    /// <summary>The tuner is needed for another service.</summary>
    TunerNeeded,

    /// <summary>The host holds the tuner on another channel.</summary>
    TunerHeld,

    /// <summary>Best service that the held tuner hears.</summary>
    BestOnHeldTuner,
}
