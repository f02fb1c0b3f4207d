namespace Receiver.Core.Following;

/// <summary>
/// Every figure that service following depends on, each with its cause. Margins are dB above the bearer's threshold.
/// </summary>
internal static class Thresholds
{
    // Signal.

    /// <summary>From here up reception is clean.</summary>
    public const int CleanDb = 3;

    /// <summary>Below this, a component of <see cref="FragileBytes"/> is more often lost than not.</summary>
    public const int PoorDb = 2;

    /// <summary>A shorter component has a fair chance at any margin with a lock.</summary>
    public const int FragileBytes = 256;

    /// <summary>Ordinary shadowing seldom takes a signal from here to errors.</summary>
    public const int SafeDb = 6;

    /// <summary>Behind a signal this strong, a free tuner rests between scans, and has time for strangers.</summary>
    public const int AmpleDb = 12;

    /// <summary>Two readings must differ by this much, or whole decibels and noise would cause ping-pong.</summary>
    public const int BetterByDb = 3;

    /// <summary>A rise by this much is a recovery, and not the noise of a reading.</summary>
    public const int RecoveryDb = 4;

    /// <summary>Drivers read the signal this often.</summary>
    public const int ReadingMs = 100;

    /// <summary>The mean margin forgets over this many readings: longer than a shadow, shorter than a fade at the edge.</summary>
    public const int MeanReadings = 80;

    /// <summary>The usual margin forgets over this many: a minute, which is longer than most such fades.</summary>
    public const int UsualReadings = 600;

    /// <summary>Shadows seldom keep the mean this far below the usual margin. The edge of the coverage does.</summary>
    public const int FadeDb = 6;

    /// <summary>The car has moved too far for an older margin to mean much.</summary>
    public const int SignalMemoryMs = 20000;

    /// <summary>The first reading after a lock can be wild.</summary>
    public const int SettleMs = 200;

    /// <summary>A safe signal that is gone this soon has met a tunnel or a bridge, and not the edge of its coverage.</summary>
    public const int AbruptWithinMs = 400;

    /// <summary>A bridge or a lorry hides a signal for no longer than this.</summary>
    public const int DipMs = 1500;

    // Tables.

    /// <summary>A longer break may have hidden a GST1 that was sent out of turn.</summary>
    public const int BriefBreakMs = 5000;

    /// <summary>From this period up, waiting for a GST1 costs more than a pass through the DAB band.</summary>
    public const int RareTablesMs = 15000;

    /// <summary>Two of the longest SNI periods, since one GST1 may be lost.</summary>
    public const int LongestTablesMs = 130000;

    /// <summary>A table version this many steps ahead, or fewer, is taken for the successor of ours.</summary>
    public const int VersionSteps = 8;

    // Rhythm.

    /// <summary>Components closer together than this belong to one frame or burst.</summary>
    public const int ShortestPauseMs = 300;

    /// <summary>A frame is overdue this long after the longest pause.</summary>
    public const int OverdueMs = 200;

    /// <summary>Data that has come for less than this may be one burst, whose pause is yet to be heard.</summary>
    public const int LongestBurstMs = 7000;

    /// <summary>Pauses are remembered for one to two such spans, which holds several cycles of the slowest service.</summary>
    public const int RhythmMemoryMs = 120000;

    /// <summary>Data has stopped after this many of the longest pauses, which allows for two lost frames.</summary>
    public const int PausesInASilence = 3;

    /// <summary>A multiplexer may hold data back for a few seconds.</summary>
    public const int ShortestSilenceMs = 4000;

    /// <summary>The largest frame takes 33 s at 16 kbit/s.</summary>
    public const int UnknownSilenceMs = 40000;

    /// <summary>Even a service that has nothing to say is checked this often against its other sources.</summary>
    public const int LongestSilenceMs = 180000;

    /// <summary>DAB passes a long frame on in groups that take 4 s at 16 kbit/s, and 8 s at half that.</summary>
    public const int LongestGroupMs = 10000;

    // Staying.

    /// <summary>
    /// Trouble drains at this fraction of its rate, so a source that loses under a quarter of the time is kept.
    /// </summary>
    public const int TroubleDrain = 3;

    /// <summary>
    /// A dip and DAB's new lock take about a second, and the bound of 5 s on a handover allows no more.
    /// Each look that only led back adds as much again.
    /// </summary>
    public const int LeastPatienceMs = 1100;

    /// <summary>With SNI this frequent a retune costs little more than a dip, so an overdue frame is reason enough.</summary>
    public const int FrequentTablesMs = 2000;

    /// <summary>Added where only a scan could find another source.</summary>
    public const int PatienceWithoutLinksMs = 1500;

    /// <summary>A dip is given this fraction of a retune's time on top. More would break the bound on a handover.</summary>
    public const int DipCostDivisor = 4;

    /// <summary>Leaving may lose what is held, and may not, so this fraction of it is added.</summary>
    public const int HeldDivisor = 4;

    /// <summary>Looks that only led back add no more than this.</summary>
    public const int PatienceAfterLooksMs = 3000;

    /// <summary>A signal that is fading out will not get better, so the first real trouble is enough.</summary>
    public const int PatienceInFadeMs = 500;

    /// <summary>Among shadows the next transmitter is no better off, so only trouble that outlasts them all counts.</summary>
    public const int PatienceInShadowsMs = 10000;

    /// <summary>A shadow seldom hides a signal altogether for this long. The edge of its coverage does.</summary>
    public const int LongestShadowMs = 5000;

    /// <summary>A recovery predicts the next for about as long as a car stays in one kind of street.</summary>
    public const int RecoveryMemoryMs = 120000;

    /// <summary>Most tunnels are shorter, and the source that was lost is the likeliest at the other end.</summary>
    public const int TunnelMs = 30000;

    /// <summary>A look that only leads back doubles the wait for the next, from these values.</summary>
    public const int FirstWeakLookMs = 5000;

    public const int FirstFullerLookMs = 20000;
    public const int LongestLookWaitMs = 160000;

    /// <summary>
    /// A standby shows its worth for this long before it is given up, or preferred to a source that may return.
    /// </summary>
    public const int TrialMs = 3000;

    /// <summary>The next transmitter is weak when it is first heard, so a standby that was not just left gets this long.</summary>
    public const int ArrivalMs = 20000;

    // Searching.

    /// <summary>Without links, a look from a weak or silent source scans for this long before it goes back.</summary>
    public const int LookMs = 3000;

    /// <summary>After one pass through the band, or this long, any signal is better than none.</summary>
    public const int LongestChoosingMs = 24000;

    /// <summary>Against ping-pong: for so long the source before the last is not taken at a marginal signal.</summary>
    public const int JustLeftMs = 60000;

    /// <summary>Each return to it doubles that time, up to this.</summary>
    public const int LongestJustLeftMs = 960000;

    /// <summary>A service that sends once a second has shown its SID by then.</summary>
    public const int GlanceMs = 1200;

    /// <summary>A scan that only lists waits a little longer, to hear each service of a shared stream.</summary>
    public const int SurveyGlanceMs = 2500;

    /// <summary>The longest SNI period and a frame. A listing on request waits this long for names.</summary>
    public const int SurveyDwellMs = 65000;

    /// <summary>
    /// Once the known SIDs have been looked for, a stranger's GST1 is waited for in visits of about this length.
    /// </summary>
    public const int DwellMs = 10000;

    /// <summary>Visits differ in length by up to this, so that they cannot keep step with the stranger's rhythm.</summary>
    public const int DwellSpreadMs = 4096;

    /// <summary>Drivers end their own wait for the service list well before this.</summary>
    public const int LongestListMs = 30000;

    /// <summary>The least waits before a candidate without signal is tried again: the last source, a link, any other.</summary>
    public const int RetryHomeMs = 1000;

    public const int RetryLinkMs = 3000;
    public const int RetryOtherMs = 10000;

    /// <summary>A change of bearer can cost two boots of a chip.</summary>
    public const int RetryBearerMs = 8000;

    /// <summary>A retry waits this many times what the try cost, which leaves most of the time to the scan.</summary>
    public const int RetryPerCost = 5;

    /// <summary>While all channels are silent, a scan is worth less than an early return to the last source.</summary>
    public const int RetryInTunnelPerCost = 1;

    /// <summary>What a station sends changes slowly. The wait doubles up to the longest.</summary>
    public const int RetryContentMs = 15000;

    public const int LongestRetryMs = 60000;

    /// <summary>Other content seldom turns into ours, so it is left alone this long, unless ours changes or stays away.</summary>
    public const int ContentMemoryMs = 300000;

    /// <summary>A scan passes over an occupied channel for this many times what a visit costs.</summary>
    public const int SkipPerCost = 40;

    /// <summary>An ensemble or station seldom takes up TPEG, so for this long its identity is enough to refuse it.</summary>
    public const int IdentityMemoryMs = 3600000;

    /// <summary>In the service's band an analogue station is skipped only this long, since its HD signal may come into range.</summary>
    public const int AnalogueSkipMs = 40000;

    /// <summary>A station that showed no HD flag is waited on in full this often, since nobody has recorded that flag.</summary>
    public const int AnalogueMemoryMs = 300000;

    /// <summary>A relay under another SID is rare, so every band has had a turn before strangers' tables are waited for.</summary>
    public const int DwellAfterMs = 40000;

    /// <summary>A stream with unfamiliar SCIDs waits for about one pass through the DAB band.</summary>
    public const int PostponeMs = 6000;

    /// <summary>It waits longer where the service has kept its SCIDs from one transmitter to the next.</summary>
    public const int PostponeUnlikelyMs = 30000;

    /// <summary>There it is left from this SNI period up, at which the wait costs more than a second visit.</summary>
    public const int PostponedTablesMs = 3000;

    /// <summary>A tuner that is not needed spares its bus for this long after each pass.</summary>
    public const int RestMs = 5000;

    /// <summary>The internet costs money, and most breaks are shorter.</summary>
    public const int InternetAfterMs = 5000;

    /// <summary>Without data for so long, a service is gone for good: the car has crossed a border.</summary>
    public const int GoneMs = 75000;

    /// <summary>At the end of a long tunnel, the known service gets this long before another is taken.</summary>
    public const int LastChanceMs = 20000;

    /// <summary>A scan comes back to each DAB station within this time.</summary>
    public const int StationMemoryMs = 80000;

    // Bands. The odds and divisors are judgements; only their ratios count.

    /// <summary>Long enough to outweigh two changes of image, and short enough for the return to the last bearer.</summary>
    public const int TurnMs = 10000;

    /// <summary>A change of band can cost two boots, so one that has just been passed still counts as this old.</summary>
    public const int BandChangeMs = 2000;

    /// <summary>The next transmitter has usually been audible for a while when a search begins.</summary>
    public const int OverlapMs = 15000;

    /// <summary>A band that is left alone for longer gains no more by it.</summary>
    public const int LongestAloneMs = 600000;

    /// <summary>The odds of a band with the service, with other digital stations, not yet scanned, and without any.</summary>
    public const int ServiceOdds = 32;

    public const int StationsOdds = 16;
    public const int UnscannedOdds = 4;
    public const int EmptyOdds = 1;

    /// <summary>A tunnel silences the other bands too.</summary>
    public const int TunnelDivisor = 8;

    /// <summary>A service that names its other places would have named one in that band.</summary>
    public const int UnlinkedDivisor = 8;

    /// <summary>After an outage longer than most tunnels, the car has left the places that the links name.</summary>
    public const int LinksTrustedMs = 150000;

    /// <summary>Far fewer HD Radio stations are on AM than on FM.</summary>
    public const int AmDivisor = 4;

    // Worth, and the prices by which candidates are ranked.

    /// <summary>Messages about another area are better than none, and worse than any about this one.</summary>
    public const int ElsewhereWorth = 1;

    public const int UsualWorth = 4;

    /// <summary>A safety component outweighs three others.</summary>
    public const int SafetyWorth = 16;

    /// <summary>Each candidate gets one try before any gets a second.</summary>
    public const int RetryPriceMs = 100000;

    /// <summary>
    /// The SNI knows the service better than a guide or an old link does. Even a retry of the last source goes first.
    /// </summary>
    public const int HearsayPriceMs = 50000;

    /// <summary>All of the content is worth a slower bearer.</summary>
    public const int ContentPriceMs = 12000;

    /// <summary>Among equals the stronger goes first.</summary>
    public const int DbPriceMs = 50;

    /// <summary>Timers are looked at this often.</summary>
    public const int TickMs = 50;

    /// <summary>Operating times have whole seconds, and a position comes once a second.</summary>
    public const int AppraiseMs = 1000;
}
