namespace Receiver.Core.Following;

/// <summary>
/// Says when a try leaves an open stream in which no known SID has come. A stranger's frame says nothing about our service, which
/// may take its turn later in the stream's cycle, so only the time that has been listened counts.
/// </summary>
internal static class ListeningRule
{
    // A service that sends once a second has shown its SID by then.
    private const int GlanceMs = 1200;

    /// <param name="visit">Has an open stream.</param>
    /// <param name="tried">The candidate that the tuner was sent to; null in a scan.</param>
    /// <param name="pauseMs">The longest pause that is expected between our frames; 0 if unknown.</param>
    /// <param name="listenMs">How long to listen to strangers; 0 for a glance.</param>
    /// <param name="waitsForTables">Whether to stay until each service that is heard has said what it carries.</param>
    public static Refusal Check(Visit visit, Candidate? tried, int pauseMs, int listenMs, bool waitsForTables)
    {
        if (!visit.HasServices)
        {
            // Bytes without a header are the rest of a frame, and the next one may be ours.
            int leastMs = waitsForTables ? Numbers.Max(visit.DwellMs, RevisitRule.FirstCycleMs) : visit.DwellMs;
            bool isQuiet = visit.NowMs - visit.BytesAtMs > Numbers.Max(leastMs, QuietMs(tried, pauseMs));
            return isQuiet || visit.OpenMs > Figures.LongestTablesMs ? Refusal.NoTables : Refusal.None;
        }

        bool isDescribed = visit.UndescribedSid == StreamListener.NoSid;
        int waitMs = waitsForTables && !isDescribed ? Figures.LongestCycleMs
            : Numbers.Max(listenMs, Numbers.Max(GlanceMs, tried == null ? 0 : pauseMs + Figures.OverdueMs));
        if (visit.OpenMs < waitMs)
        {
            return Refusal.None;
        }

        bool wantsAnyService = tried != null && tried.Sid == StreamListener.NoSid;
        return !isDescribed ? Refusal.NoTables : wantsAnyService && !visit.HasTables ? Refusal.Encrypted : Refusal.ServiceAbsent;
    }

    /// <summary>How long an open stream may stay empty. A candidate that was found silent gets longer each time.</summary>
    private static int QuietMs(Candidate? tried, int pauseMs)
    {
        int firstMs = pauseMs > 0 ? (2 * pauseMs) + GlanceMs : tried == null ? Figures.LongestGroupMs : Rhythm.UnknownPauseMs;
        int times = tried == null ? 0 : (2 * tried.Rhythm.Silences) + (tried.Refusal == Refusal.NoTables ? tried.Refusals : 0);
        return Numbers.Doubled(firstMs, times, Figures.LongestCycleMs);
    }
}
