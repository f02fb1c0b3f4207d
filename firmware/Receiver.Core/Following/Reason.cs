namespace Receiver.Core.Following;

/// <summary>Why the receiver did something. <see cref="ReasonText"/> has the words.</summary>
public enum Reason
{
    None,

    // Why a channel is tried or followed.
    Remembered,
    Requested,
    BestOfScan,
    Linked,
    RegionalLink,
    AlternativeFrequency,
    KnownStation,
    Suggested,
    FoundByScan,
    Returned,
    StrongerSignal,
    FullerService,
    BroadcastReturned,
    LastResort,

    // Why it is left.
    SignalLost,
    WeakSignal,
    ServiceSilent,
    PartialService,
    TunerFault,

    // Why it is refused.
    NoSignal,
    WrongIdentity,
    NoTpeg,
    NoTables,
    ServiceAbsent,
    WrongContent,
    Encrypted,
    OffAir,
    OutOfCoverage,
    NoStronger,
    NoFuller,
    HomeFirst,

    // Others.
    NothingRemembered,
    NoLinkWorks,
    RelatedService,
    OverLimit,
    LinkedEarlier,
    StreamMoved,
}
