using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>
/// Says whether a GST1 confirms a candidate, and whether it also vouches for the components that came before it.
/// </summary>
internal static class ContentRule
{
    // After an outage this long, content that was wrong may be ours, changed unheard.
    private const int UnheardChangeMs = 30000;

    // A table version this many steps ahead, or fewer, is taken for the successor of ours.
    private const int VersionSteps = 8;

    // From this SNI period up, waiting for a GST1 costs more than a pass through the DAB band.
    private const int RareTablesMs = 15000;

    /// <summary>Why a source of the wanted content is not taken, or <see cref="Refusal.None"/>.</summary>
    public static Refusal Weigh(Appraisal appraisal, Candidate? candidate, Situation situation, bool hasUntried)
    {
        if (appraisal.Worth == 0)
        {
            return appraisal.Shortfall == Refusal.None ? Refusal.WrongContent : appraisal.Shortfall;
        }

        if (situation.Goal == Goal.FullerSource && appraisal.Worth <= situation.HomeWorth
            && !(appraisal.Worth == situation.HomeWorth && candidate != null
                && HandoverRule.IsFaster(candidate, situation.Home!)))
        {
            return appraisal.IsUsable || appraisal.Shortfall == Refusal.None ? Refusal.NoFuller : appraisal.Shortfall;
        }

        // What is of no use here is still better than nothing, so it only lets the untried candidates go first.
        Refusal shortfall = appraisal.Shortfall == Refusal.OutOfCoverage ? Refusal.OutOfCoverage : Refusal.Unreadable;
        bool yields = !appraisal.IsUsable && appraisal.Worth < situation.HomeWorth && hasUntried
            && (candidate == null || candidate.Refusal != shortfall);
        return yields ? shortfall : Refusal.None;
    }

    /// <summary>
    /// With no ACID in common, has the followed service changed all its components, or is this another stream with its SID?
    /// </summary>
    public static bool IsOwnChange(
        Candidate? candidate, bool isHeardThroughout, bool hasWantedSid, int mark, bool keepsScids, Situation situation)
    {
        if (candidate != null && (candidate.HasCarried
            ? isHeardThroughout || mark == candidate.Mark || TableMark.Steps(candidate.Mark, mark) != 0
            : candidate.Origin == Origin.Remembered))
        {
            return true;
        }

        if (!hasWantedSid || situation.Active != null)
        {
            return false;
        }

        // Elsewhere, a later version is believed once the old content has been looked for in vain, and no version only at last.
        if (situation.Mark == TableMark.Unknown || candidate == situation.Home)
        {
            return situation.WithoutDataMs >= Figures.GoneMs;
        }

        // One stranger in 32 has such a version by chance, so the SCIDs must agree too.
        int steps = TableMark.Steps(situation.Mark, mark);
        return steps > 0 && steps <= VersionSteps && keepsScids && situation.WithoutDataMs >= UnheardChangeMs;
    }

    /// <summary>
    /// A GST1 that is news may have taken effect this moment, and then says nothing about what came before. On a first
    /// visit it is no news if the last source had the same version or rows, and has had them for long.
    /// </summary>
    public static bool VouchesForHeld(Candidate candidate, int mark, Situation situation)
    {
        if (candidate.HasCarried)
        {
            return mark == candidate.Mark;
        }

        return situation.Home != null && situation.Home.Sid == candidate.Sid
            && (TableMark.Steps(situation.Mark, mark) == 0 || TableMark.HaveSameRows(situation.Mark, mark))
            && (situation.MarkChangedAtMs == 0 || situation.NowMs - situation.MarkChangedAtMs > Figures.LongestTablesMs);
    }

    /// <summary>
    /// Whether a first visit should not wait for a rare GST1 yet. Unfamiliar SCIDs make other content likelier, so the other
    /// places go first, unless the service has been seen to change them between transmitters. The next visit waits.
    /// A look never postpones, since a fuller source is bound to have unfamiliar SCIDs.
    /// </summary>
    public static bool Postpones(Reception source, Situation situation, bool isFamiliarScid) =>
        !isFamiliarScid && source.State == SourceState.Confirming && source.HeldMs == 0
        && source.Candidate is { HasCarried: false, WasPostponed: false }
        && situation.Active == null && situation.Goal != Goal.FullerSource && situation.Home != null && !situation.ChangesScids
        && situation.Home.Rhythm.TablesMs >= RareTablesMs;
}
