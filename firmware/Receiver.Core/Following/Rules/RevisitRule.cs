namespace Receiver.Core.Following;

/// <summary>Says what a search makes of a channel on which it has not found the service before.</summary>
internal static class RevisitRule
{
    /// <summary>Most streams have been through all their services by then. Each further dwell is twice as long.</summary>
    public const int FirstCycleMs = 20000;

    // An ensemble or station seldom takes up TPEG, so for this long its identity is enough to refuse it.
    private const int IdentityMemoryMs = 3600000;

    // A scan passes over an occupied channel for this many times what a visit costs.
    private const int SkipPerCost = 40;

    // In the service's band an analogue station is skipped only this long, since its HD signal may come into range.
    private const int AnalogueSkipMs = 40000;

    // A station that showed no HD flag is waited on in full this often, since nobody has recorded that flag.
    private const int AnalogueMemoryMs = 300000;

    // The service is likelier on a channel that was free, so every band has a turn before strangers are dwelt on.
    private const int DwellAfterMs = 40000;

    // Someone waits for a scan on request, so it lists only the services that show themselves this soon.
    private const int ListingMs = 5000;

    // A tuner that dwells can neither scan nor watch for the last source, so a stream then rests this many times as long.
    private const int RestPerDwell = 4;

    /// <summary>Only what will still be so on the next visit is worth a note. A signal too weak for a lock may grow.</summary>
    public static bool Lasts(Refusal refusal, bool isAnalogue) =>
        refusal is Refusal.NoTpeg or Refusal.NoTables or Refusal.ServiceAbsent or Refusal.WrongContent or Refusal.Encrypted
            or Refusal.OffAir
        || (refusal == Refusal.NoSignal && isAnalogue);

    public static int SkipMs(Refusal refusal, int costMs, bool isServiceBand) =>
        refusal == Refusal.NoSignal && isServiceBand ? AnalogueSkipMs : SkipPerCost * costMs;

    /// <summary>
    /// The first pass of an outage leaves out the digital strangers, and each further pass looks at one more. An analogue station
    /// is no stranger: its signal reaches further than its HD signal.
    /// </summary>
    public static bool Skips(ChannelNote note, int revisits, int passes, Situation situation)
    {
        int mostRevisits = situation.Goal == Goal.FullerSource ? int.MaxValue
            : situation.Active == null ? passes
            : HasTime(situation) ? 1 : 0;
        return situation.NowMs < note.SkipUntilMs || (note.Refusal != Refusal.NoSignal && revisits >= mostRevisits);
    }

    /// <summary>Whether the station is refused by its identity, without listening to it again.</summary>
    public static bool Recalls(ChannelNote note, Candidate? tried, Situation situation, bool waitsForTables)
    {
        // A place that has had the service is always listened to, and so is one that is newly named or still undecided.
        bool isHoped = tried != null && (tried.HasCarried || tried.Origin == Origin.Remembered || note.IsUndecided
            || (tried.IsSignposted && tried.Refusal == Refusal.None && note.Refusal == Refusal.NoTpeg));
        if (isHoped || situation.Goal == Goal.List || (waitsForTables && note.Refusal == Refusal.NoTables))
        {
            return false;
        }

        // A saved note spares the first scans of a drive. It must not last for ever, so it goes once a long search has failed.
        if (note.RefusedAtMs == ChannelNote.BeforeStartMs)
        {
            return situation.OutageMs < Figures.LongestTablesMs;
        }

        int memoryMs = note.Refusal == Refusal.NoTpeg || (note.Refusal == Refusal.ServiceAbsent && !note.IsUndecided)
            ? IdentityMemoryMs
            : CandidateRule.LongestRetryMs;
        return situation.NowMs - note.RefusedAtMs < memoryMs;
    }

    /// <summary>
    /// Whether a visit stays on: for a cycle of a stream of strangers, or for the lock of a station that may be digital without
    /// its flag. Where the service is not expected, that has to wait for its turn in the scan.
    /// </summary>
    public static bool MayDwell(ChannelNote note, Situation situation, bool isExpected, bool isItsTurn)
    {
        if (situation.Goal == Goal.FullerSource)
        {
            return note.IsUndecided && (isExpected || situation.HomeWorth < WorthScale.Usable);
        }

        long restedMs = situation.NowMs - note.ListenedAtMs;
        bool isOpen = note.IsUndecided
            ? situation.Home == null || isExpected || restedMs >= RestPerDwell * note.ListenedMs
            : note.Refusal == Refusal.NoSignal && restedMs >= AnalogueMemoryMs;
        return isOpen && HasTime(situation) && ((isExpected && note.IsUndecided)
            || (isItsTurn && (situation.Active != null || situation.Home == null || situation.OutageMs >= DwellAfterMs)));
    }

    /// <summary>The first dwell lasts a cycle of our own service. Further ones double, up to the longest cycle.</summary>
    public static int DwellMs(ChannelNote note, Situation situation) => note.IsUndecided
        ? Numbers.Max(OwnCycleMs(situation), Numbers.Min(2 * note.ListenedMs, Figures.LongestCycleMs))
        : Figures.LongestGroupMs;

    /// <summary>How long a visit listens to a stream of strangers; 0 for a glance.</summary>
    public static int ListenMs(Reception source, Situation situation, bool isPromising)
    {
        Candidate? tried = source.Candidate;
        bool wasInThisStream =
            tried != null && tried.Channel.Stream == source.Tuner.Stream && (tried.HasCarried || tried.Channel.Stream != 0);
        return situation.Goal == Goal.List ? ListingMs
            : wasInThisStream ? Figures.LongestCycleMs
            : !HasTime(situation) ? 0
            : Numbers.Max(source.Visit.DwellMs, isPromising ? OwnCycleMs(situation) : 0);
    }

    /// <summary>
    /// Strangers take many seconds each, which a spare tuner has only while no traffic events are at risk.
    /// </summary>
    public static bool HasTime(Situation situation) =>
        situation.Active == null || situation.Home!.Signal.MeanDb >= Figures.AmpleDb
            || situation.ServiceWorth < WorthScale.Traffic;

    /// <summary>Whether the search is out to learn what other services are worth.</summary>
    public static bool WantsWorths(WantedContent wanted, Situation situation) =>
        situation.Goal == Goal.List || wanted.IsUnchosen
        || (situation.Goal == Goal.FullerSource ? situation.LookScans
            : wanted.Choice == Choice.Scan && situation.Active != null && HasTime(situation));

    // In a shared stream our frame may have to wait for a stranger's long one.
    private static int OwnCycleMs(Situation situation) => situation.Home == null
        ? FirstCycleMs
        : Numbers.Max(FirstCycleMs, Numbers.Min(situation.Home.Rhythm.CycleMs + Figures.LongestGroupMs, Figures.LongestCycleMs));
}
