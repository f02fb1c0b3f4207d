using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Applies the rules to a subscription's receptions: ends visits that are over, hands over, and plans the next.
/// </summary>
internal sealed class Steering
{
    private readonly Subscription _subscription;
    private readonly Situation _situation;
    private readonly CandidateList _candidates;
    private readonly AirNotes _air;
    private readonly Reporter _reporter;
    private readonly Leaving _leaving;
    private readonly TryOutcome _outcome;
    private readonly SearchPlan[] _plans;
    private long _scanReportedAtMs = -1;

    public Steering(Subscription subscription, AirNotes air, Reporter reporter)
    {
        _subscription = subscription;
        _situation = subscription.Situation;
        _candidates = subscription.Candidates;
        _air = air;
        _reporter = reporter;
        _leaving = new Leaving(subscription, air, reporter);
        _outcome = new TryOutcome(subscription, air, reporter);
        _plans = new SearchPlan[subscription.Receptions.Count];
        for (int i = 0; i < _plans.Length; i++)
        {
            _plans[i] = new SearchPlan(subscription, air, subscription.Receptions.At(i));
        }
    }

    /// <summary>
    /// Releases the reception if its visit is over. Returns why the open stream is of no use, if the tuner should go on to the
    /// channel's next one; <see cref="EndTry"/> follows if there is none.
    /// </summary>
    public Refusal Review(Reception reception, bool isSecondTick)
    {
        reception.Observe();
        if (reception.HasService)
        {
            _leaving.CheckService(reception);
        }

        if (reception.Delivers && reception.Service == null)
        {
            _subscription.Delivery.Stop(ReasonForBreak(reception));
        }

        if (isSecondTick && reception.State == SourceState.Confirmed)
        {
            _subscription.Confirmer.Reappraise(reception);
        }

        if (reception.Steers && reception.Visit.IsInternet && _situation.Active != null && !reception.Delivers)
        {
            reception.Release();
        }
        else if (reception.HasService)
        {
            _leaving.Review(reception, isSecondTick);
        }
        else if (reception.State == SourceState.Trying && reception.Steers)
        {
            return ReviewTry(reception);
        }
        else if (reception.Verdict != Refusal.None)
        {
            reception.Candidate?.Refuse(reception.Verdict, _air.NowMs, 0);
            reception.Release();
        }

        return Refusal.None;
    }

    public void EndTry(Reception reception, Refusal refusal, uint identity) =>
        _outcome.Record(reception, refusal, identity, false);

    /// <summary>Lets the best of the receptions deliver that should.</summary>
    public void HandOver()
    {
        Reception? best = null;
        Takeover takeover = Takeover.None;
        for (int i = 0; i < _subscription.Receptions.Count; i++)
        {
            Reception next = _subscription.Receptions.At(i);
            Takeover reason = next.State != SourceState.Confirmed || next.Delivers ? Takeover.None
                : _situation.Active != null ? HandoverRule.Compare(next, _situation.Active)
                : HandoverRule.FillGap(next, _situation, OtherAtHome(next));
            if (reason != Takeover.None && (best == null || HandoverRule.IsPreferred(next, best)))
            {
                best = next;
                takeover = reason;
            }
        }

        if (best != null)
        {
            _subscription.Delivery.Start(best, takeover);
        }
    }

    /// <summary>Where a free tuner goes next; null if there is nothing to do now.</summary>
    public SearchPlan? Plan(Visit visit) => _plans[visit.Index].Choose() ? _plans[visit.Index] : null;

    /// <summary>The tuner has been sent to a candidate, or else on a step of the scan.</summary>
    public void ReportVisit(Reception reception)
    {
        Candidate? candidate = reception.Candidate;
        if (candidate != null && candidate != _situation.Home && IsNews(candidate))
        {
            _reporter.Report(DecisionKind.Trying, (Reason)candidate.Origin, reception);
        }
        else if (candidate == null && _situation.Active == null && _situation.Goal != Goal.FullerSource
            && _scanReportedAtMs != _situation.SinceMs)
        {
            _scanReportedAtMs = _situation.SinceMs;
            Reason reason = _situation.Goal == Goal.List ? Reason.Requested
                : _candidates.Count == 0 ? Reason.NothingRemembered
                : Reason.NoLinkWorks;
            _reporter.Scanning(reception.Visit, reason, _subscription.Wanted.IsUnchosen || _situation.Goal == Goal.List);
        }
    }

    private static Reason ReasonForBreak(Reception reception) =>
        reception.Verdict != Refusal.None ? (Reason)reception.Verdict
        : reception.Tuner.State == TunerState.Faulted ? Reason.TunerFault
        : reception.Visit.IsLocked ? Reason.StreamMoved
        : Reason.SignalLost;

    // Behind a delivering source only the very first try is reported, and in an outage the first of that outage.
    private bool IsNews(Candidate candidate) => _situation.Active == null
        ? candidate.IsUntriedSince(_situation.SinceMs)
        : candidate.Refusal == Refusal.None && !candidate.HasCarried;

    private Reception? OtherAtHome(Reception asking) =>
        _situation.Home == null ? null : _subscription.Receptions.OtherAt(_situation.Home.Channel, asking);

    private Refusal ReviewTry(Reception reception)
    {
        Visit visit = reception.Visit;
        SearchPlan plan = _plans[visit.Index];
        Refusal refusal = visit.IsLocked && _candidates.IsWrongStation(reception) ? Refusal.WrongIdentity
            : TryRule.CheckChannel(visit, TryRule.LeastMarginDb(visit.Channel, _situation, plan.HasPassed));
        if (visit.IsLocked)
        {
            _situation.NoteSignal();
            _air.Bands.NoteStation(visit.Channel.Bearer);
        }

        ChannelNote? note = refusal == Refusal.None && visit.IsLocked ? plan.NoteOn(visit.Channel) : null;
        bool isRecalled = note != null && visit.DwellMs == 0 && note.IsAbout(visit.Tuner)
            && RevisitRule.Recalls(note, reception.Candidate, _situation, plan.WaitsForTables);
        if (isRecalled)
        {
            refusal = note!.Refusal;
            _air.Stations.NoteOnAir(visit.Channel, visit.Tuner, _air.NowMs);
        }

        if (refusal != Refusal.None)
        {
            _outcome.Record(reception, refusal, visit.Tuner.Identity, isRecalled);
            return Refusal.None;
        }

        return reception.Verdict != Refusal.None || visit.Tuner.State != TunerState.Receiving
            ? reception.Verdict
            : ListeningRule.Check(visit, reception.Candidate, PauseMs(reception.Candidate), plan.ListenMs, plan.WaitsForTables);
    }

    private int PauseMs(Candidate? candidate) =>
        candidate != null && candidate.Rhythm.SettledPauseMs > 0 ? candidate.Rhythm.PauseMs
        : _situation.Home == null || _situation.Goal == Goal.List ? 0
        : _situation.Home.Rhythm.SettledPauseMs;
}
