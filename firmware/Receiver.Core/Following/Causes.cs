namespace Receiver.Core.Following;

// The four things that the public Reason stands for. Each member has the value of the Reason that reports it.

/// <summary>How the receiver knows of a candidate.</summary>
internal enum Origin
{
    Remembered = Reason.Remembered,
    Requested = Reason.Requested,
    BestOfScan = Reason.BestOfScan,
    Linked = Reason.Linked,
    RegionalLink = Reason.RegionalLink,
    LinkedEarlier = Reason.LinkedEarlier,
    AlternativeFrequency = Reason.AlternativeFrequency,
    OtherEnsemble = Reason.OtherEnsemble,
    KnownStation = Reason.KnownStation,
    Suggested = Reason.Suggested,
    FoundByScan = Reason.FoundByScan,
}

/// <summary>Why a confirmed source starts to deliver.</summary>
internal enum Takeover
{
    None = Reason.None,

    /// <summary>Nothing else delivers. It is reported by the candidate's <see cref="Origin"/>.</summary>
    FillsGap = -1,
    Returned = Reason.Returned,
    StrongerSignal = Reason.StrongerSignal,
    FullerService = Reason.FullerService,
    FasterCarousel = Reason.FasterCarousel,
    SharedStream = Reason.SharedStream,
    BroadcastReturned = Reason.BroadcastReturned,
    LastResort = Reason.LastResort,
}

/// <summary>Why a source that had the service is left.</summary>
internal enum Loss
{
    None = Reason.None,
    SignalLost = Reason.SignalLost,
    WeakSignal = Reason.WeakSignal,
    ServiceSilent = Reason.ServiceSilent,
    StreamMoved = Reason.StreamMoved,
    TunerFault = Reason.TunerFault,
    LostFrames = Reason.LostFrames,
    PartialService = Reason.PartialService,
    Reviewing = Reason.Reviewing,
}

/// <summary>Why a channel is not taken.</summary>
internal enum Refusal
{
    None = Reason.None,
    TunerFault = Reason.TunerFault,
    NoSignal = Reason.NoSignal,
    NoStronger = Reason.NoStronger,
    WrongIdentity = Reason.WrongIdentity,
    NoTpeg = Reason.NoTpeg,
    NoTables = Reason.NoTables,
    ServiceAbsent = Reason.ServiceAbsent,
    ServiceSilent = Reason.ServiceSilent,
    WrongContent = Reason.WrongContent,
    Encrypted = Reason.Encrypted,
    OffAir = Reason.OffAir,
    OutOfCoverage = Reason.OutOfCoverage,
    Unreadable = Reason.Unreadable,
    NoFuller = Reason.NoFuller,
}
