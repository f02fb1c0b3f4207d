namespace Receiver.Core.Following;

/// <summary>Words for each <see cref="Reason"/>.</summary>
public static class ReasonText
{
    /// <summary>A phrase in lower case; empty for <see cref="Reason.None"/>.</summary>
    public static string Of(Reason reason) => reason switch
    {
        Reason.Remembered => "remembered from last time",
        Reason.Requested => "asked for by the user",
        Reason.BestOfScan => "best service of the scan",
        Reason.Linked => "linked in the SNI",
        Reason.RegionalLink => "linked in the SNI as the service for another region",
        Reason.AlternativeFrequency => "alternative frequency of the station",
        Reason.KnownStation => "carried the service before",
        Reason.LinkedEarlier => "linked in an earlier SNI",
        Reason.Suggested => "listed in a service guide",
        Reason.FoundByScan => "same content found by scanning",
        Reason.Returned => "back on the last source",
        Reason.StrongerSignal => "stronger signal on another tuner",
        Reason.FullerService => "carries more of the service",
        Reason.BroadcastReturned => "a broadcast is back",
        Reason.LastResort => "no broadcast carries the service",
        Reason.SignalLost => "signal lost",
        Reason.WeakSignal => "signal too weak",
        Reason.ServiceSilent => "the service stopped sending",
        Reason.StreamMoved => "the station rearranged its services",
        Reason.PartialService => "looking for a source with more of the service",
        Reason.TunerFault => "tuner fault",
        Reason.NoSignal => "no signal",
        Reason.WrongIdentity => "another ensemble or station is on this frequency",
        Reason.NoTpeg => "no TPEG on this channel",
        Reason.NoTables => "no SNI arrived in time",
        Reason.ServiceAbsent => "only other services are in the stream",
        Reason.WrongContent => "other content (the ACID differs)",
        Reason.Encrypted => "the content is encrypted",
        Reason.OffAir => "outside its operating time",
        Reason.OutOfCoverage => "the car is outside its coverage",
        Reason.NoStronger => "signal not strong enough to be worth a change",
        Reason.NoFuller => "carries no more of the service",
        Reason.HomeFirst => "signals are back, so the last source is tried first",
        Reason.NothingRemembered => "no frequency is remembered",
        Reason.NoLinkWorks => "no link works",
        Reason.RelatedService => "related service, followed only on request",
        Reason.OverLimit => "more links or components than the limits allow; the rest are ignored",
        Reason.OtherEnsemble => "named by DAB as an ensemble with the same service",
        Reason.ServiceGone => "the followed service is gone, and this one is on air",
        _ => "",
    };
}
