using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Gives up a source that has the service, when the rules say so, and writes down why.</summary>
internal sealed class Leaving(Subscription subscription, AirNotes air, Reporter reporter)
{
    private readonly Situation _situation = subscription.Situation;
    private readonly CandidateList _candidates = subscription.Candidates;

    /// <summary>
    /// Refuses a service whose station has changed, or that goes on for too long without saying what it carries.
    /// </summary>
    public void CheckService(Reception reception)
    {
        if (_candidates.IsWrongStation(reception))
        {
            reception.Refuse(Refusal.WrongIdentity);
        }
        else if (reception.State == SourceState.Confirming && air.NowMs - reception.SinceMs > Figures.LongestTablesMs)
        {
            reception.Refuse(Refusal.NoTables);
        }
    }

    public void Review(Reception reception, bool isSecondTick)
    {
        bool hasPartner = subscription.Receptions.OtherReaches(reception.Visit.Channel.Bearer, reception);
        Loss loss = StayRule.Check(reception, _situation, hasPartner, subscription.Ranking.HasAlternative(reception));
        if (loss == Loss.None && reception.Steers && reception.State == SourceState.Confirmed)
        {
            loss = reception.Delivers ? CheckLook(reception, hasPartner, isSecondTick)
                : isSecondTick ? CheckStandby(reception)
                : Loss.None;
        }

        if (loss != Loss.None)
        {
            Leave(reception, loss);
        }
        else if (reception.Delivers && reception.Candidate!.Signal.MeanDb >= Figures.SafeDb)
        {
            _situation.NoteSafeSignal();
        }
    }

    private static Refusal RefusalFor(Loss loss) => loss switch
    {
        Loss.SignalLost => Refusal.NoSignal,
        Loss.WeakSignal or Loss.LostFrames => Refusal.NoStronger,
        Loss.ServiceSilent => Refusal.ServiceSilent,
        Loss.StreamMoved => Refusal.NoTables,
        Loss.PartialService or Loss.Reviewing => Refusal.NoFuller,
        _ => Refusal.TunerFault,
    };

    // With no other tuner that can look, the delivering one has to leave its source to do so.
    private Loss CheckLook(Reception active, bool hasPartner, bool isSecondTick)
    {
        if (active.Visit.IsInternet || !LookRule.MayStart(active, isSecondTick))
        {
            return Loss.None;
        }

        Need candidates =
            LookRule.NeedForCandidate(subscription.Ranking.Promising(active, active.Worth, true), active, _situation.BestWorth);
        Need scan = hasPartner ? Need.None : NeedForScan(active);
        bool scans = LookRule.IsDueForScan(scan, active, _situation);
        if (!scans && !LookRule.IsDueForCandidate(candidates, active, _situation))
        {
            return Loss.None;
        }

        _situation.BeginLook(scans);
        return scans && active.Shortfall == Refusal.None ? Loss.Reviewing : Loss.PartialService;
    }

    private Loss CheckStandby(Reception standby)
    {
        Reception? active = _situation.Active;
        if (active == null)
        {
            return Loss.None;
        }

        Loss loss = StandbyRule.Check(
            standby, active,
            standby.Worth < _situation.BestWorth && subscription.Ranking.Promising(standby, standby.Worth, false) != null,
            standby.Tuner.Supports(active.Visit.Channel.Bearer)
                && LookRule.IsDueForScan(NeedForScan(active), active, _situation));
        if (loss == Loss.Reviewing)
        {
            _situation.BeginLook(true);
        }

        return loss;
    }

    private Need NeedForScan(Reception active) => LookRule.NeedForScan(
        active, _situation, subscription.Wanted.Choice, air.Stations.HasBetter(_situation.ServiceWorth, active.Sid));

    private void Leave(Reception reception, Loss loss)
    {
        Candidate candidate = reception.Candidate!;
        if (reception.Delivers)
        {
            bool hasShortfall = loss == Loss.PartialService && reception.Shortfall != Refusal.None;
            subscription.Delivery.Stop(hasShortfall ? (Reason)reception.Shortfall : (Reason)loss);
        }
        else if (candidate != _situation.Home && loss != Loss.TunerFault && reception.Steers)
        {
            reporter.Report(
                DecisionKind.Refused, loss == Loss.Reviewing ? Reason.Reviewing : (Reason)RefusalFor(loss), reception);
        }

        if (loss == Loss.ServiceSilent)
        {
            candidate.Rhythm.NoteSilence();
        }

        if (_situation.Active == null && loss != Loss.TunerFault)
        {
            _situation.Leave(candidate, loss is Loss.PartialService or Loss.Reviewing ? Goal.FullerSource : Goal.BetterSource);
        }

        candidate.Refuse(RefusalFor(loss), air.NowMs, 0);
        candidate.RestMs = CandidateRule.RestMs(loss);
        reception.Release();
    }
}
