using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>
/// Says whether a GST1 confirms a candidate, and whether it also vouches for the components that came before it.
/// </summary>
internal sealed class ContentRules(Knowledge known, CandidateRanking ranking)
{
    private readonly Situation _situation = known.Situation;

    /// <summary>Why the service that was just appraised is not taken, or <see cref="Refusal.None"/>.</summary>
    public Refusal Judge(TunerStatus source, Candidate? candidate, int sid, int mark, Appraiser appraisal)
    {
        bool isLearning = known.Wanted.Count == 0;
        if (!appraisal.Matches && !(appraisal.IsFromProvider && (isLearning || IsOwnChange(source, candidate, sid, mark, appraisal))))
        {
            return Refusal.WrongContent;
        }

        if (isLearning || source.Service != null || (candidate != null && candidate == _situation.Home))
        {
            return Refusal.None;
        }

        if (appraisal.Worth == 0)
        {
            return appraisal.Shortfall == Refusal.None ? Refusal.WrongContent : appraisal.Shortfall;
        }

        if (_situation.Goal == Goal.FullerSource && appraisal.Worth <= _situation.HomeWorth)
        {
            return appraisal.IsUsable ? Refusal.NoFuller : appraisal.Shortfall;
        }

        // Outside its coverage it is better than nothing, so it only lets the untried candidates go first.
        bool yields = !appraisal.IsUsable && appraisal.Worth < _situation.HomeWorth && ranking.HasUntried(source)
            && (candidate == null || candidate.Refusal != Refusal.OutOfCoverage);
        return yields ? Refusal.OutOfCoverage : Refusal.None;
    }

    /// <summary>
    /// A GST1 that is news may have taken effect this moment, and then says nothing about what came before. On a first
    /// visit it is no news if the last source had the same version or rows, and has had them for long.
    /// </summary>
    public bool VouchesForHeld(Candidate candidate, int mark)
    {
        if (candidate.HasCarried)
        {
            return mark == candidate.Mark;
        }

        return _situation.Home != null && _situation.Home.Sid == candidate.Sid
            && (TableMark.Steps(_situation.Mark, mark) == 0 || TableMark.HaveSameRows(_situation.Mark, mark))
            && (_situation.MarkChangedAtMs == 0 || known.NowMs - _situation.MarkChangedAtMs > LongestTablesMs);
    }

    /// <summary>
    /// Whether a first visit should not wait for a rare GST1 yet. Unfamiliar SCIDs make other content likelier, so the other
    /// places go first, unless the service has been seen to change them between transmitters. The next visit waits.
    /// </summary>
    public bool Postpones(TunerStatus source, int scid) =>
        source.State == SourceState.Confirming && source.Candidate is { HasCarried: false, WasPostponed: false }
        && _situation.Active == null && _situation.Home != null && _situation.Scids != ScidHabit.Changed
        && _situation.Home.Rhythm.TablesMs >= (_situation.Scids == ScidHabit.Kept ? PostponedTablesMs : RareTablesMs)
        && source.HeldMs == 0 && !known.Wanted.HasHomeScid(scid);

    // With no ACID in common, has the followed service changed all its components, or is this another stream with its SID?
    private bool IsOwnChange(TunerStatus source, Candidate? candidate, int sid, int mark, Appraiser appraisal)
    {
        if (candidate != null && (candidate.HasCarried
            ? source.Service != null || mark == candidate.Mark || TableMark.Steps(candidate.Mark, mark) != 0
            : candidate.Origin == Origin.Remembered))
        {
            return true;
        }

        if (sid != known.Wanted.Sid || _situation.Active != null)
        {
            return false;
        }

        // Elsewhere, a later version is believed once the old content has been looked for in vain, and no version only at last.
        long withoutDataMs = known.NowMs - _situation.DataAtMs;
        if (_situation.Mark == TableMark.Unknown || candidate == _situation.Home)
        {
            return withoutDataMs >= GoneMs;
        }

        // One stranger in 32 has such a version by chance, so the SCIDs must agree too.
        int steps = TableMark.Steps(_situation.Mark, mark);
        return steps > 0 && steps <= VersionSteps && appraisal.KeepsScids && withoutDataMs >= TunnelMs;
    }
}
