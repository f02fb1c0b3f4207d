using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Moves each tuner on as the rules say, and writes down how its last visit ended.</summary>
internal sealed class Dispatcher(
    Knowledge known, SearchPlan[] plans, CandidateRanking ranking, TryRules tries, Delivery delivery, Reporter reporter)
{
    private readonly Situation _situation = known.Situation;
    private readonly StayRules _stays = new(known, ranking);
    private long _scanReportedAtMs = -1;

    /// <summary>Ends the tuner's visit if that is due.</summary>
    public void Review(Source source)
    {
        TunerStatus status = source.Status;
        if (status.HasService && (tries.IsWrongStation(status) || _stays.LacksTables(status)))
        {
            status.Refuse(status.Sid, tries.IsWrongStation(status) ? Refusal.WrongIdentity : Refusal.NoTables);
        }

        if (status == _situation.Active && status.Service == null)
        {
            delivery.Stop(ReasonForBreak(status));
        }

        if (status.IsInternet && status.State != SourceState.Free && _situation.Active != null && _situation.Active != status)
        {
            source.End();
        }
        else if (status.HasService)
        {
            ReviewStay(source);
        }
        else if (status.State == SourceState.Trying)
        {
            ReviewTry(source);
        }
    }

    public void Assign(Source source)
    {
        TunerStatus status = source.Status;
        SearchPlan plan = plans[status.Index];
        if (!plan.Choose())
        {
            return;
        }

        Candidate? candidate = plan.Candidate;
        source.Try(plan.Channel, candidate, plan.DwellMs);
        if (candidate != null && candidate != _situation.Home && IsNews(candidate))
        {
            reporter.Report(DecisionKind.Trying, (Reason)candidate.Origin, status);
        }
        else if (candidate == null && _situation.Active == null && _scanReportedAtMs != _situation.SinceMs)
        {
            _scanReportedAtMs = _situation.SinceMs;
            Reason reason = known.Candidates.Count == 0 ? Reason.NothingRemembered : Reason.NoLinkWorks;
            reporter.Report(DecisionKind.Scanning, reason, status);
        }
    }

    private static Reason ReasonForBreak(TunerStatus source) =>
        source.Verdict != Refusal.None ? (Reason)source.Verdict
        : source.Tuner.State == TunerState.Faulted ? Reason.TunerFault
        : source.IsLocked ? Reason.StreamMoved
        : Reason.SignalLost;

    private static Refusal RefusalFor(Loss loss) => loss switch
    {
        Loss.SignalLost => Refusal.NoSignal,
        Loss.WeakSignal => Refusal.NoStronger,
        Loss.ServiceSilent => Refusal.ServiceSilent,
        Loss.StreamMoved => Refusal.NoTables,
        Loss.PartialService => Refusal.NoFuller,
        _ => Refusal.TunerFault,
    };

    // Behind a delivering source only the very first try is reported, and in an outage the first of that outage.
    private bool IsNews(Candidate candidate) =>
        _situation.Active == null ? ranking.IsUntried(candidate) : candidate.Refusal == Refusal.None && !candidate.HasCarried;

    private void ReviewStay(Source source)
    {
        TunerStatus status = source.Status;
        Candidate candidate = status.Candidate!;
        Loss loss = _stays.Check(status);
        if (loss == Loss.None)
        {
            if (status == _situation.Active && candidate.Signal.MeanDb >= SafeDb)
            {
                _situation.NoteSafeSignal();
            }

            return;
        }

        if (status == _situation.Active)
        {
            bool hasShortfall = loss == Loss.PartialService && status.Shortfall != Refusal.None;
            delivery.Stop(hasShortfall ? (Reason)status.Shortfall : (Reason)loss);
        }
        else if (candidate != _situation.Home && loss != Loss.TunerFault)
        {
            reporter.Report(DecisionKind.Refused, (Reason)RefusalFor(loss), status);
        }

        if (loss == Loss.ServiceSilent)
        {
            candidate.Rhythm.NoteSilence();
        }

        if (_situation.Active == null && loss != Loss.TunerFault)
        {
            _situation.Leave(candidate, loss == Loss.PartialService ? Goal.FullerSource : Goal.BetterSource);
        }

        bool scans = loss != Loss.SignalLost && !ranking.HasAlternative(status);
        candidate.Refuse(RefusalFor(loss), known.NowMs, scans ? LookMs / RetryPerCost : 0);
        source.End();
    }

    private void ReviewTry(Source source)
    {
        TunerStatus status = source.Status;
        Refusal refusal = status.Verdict == Refusal.WrongIdentity ? status.Verdict : tries.CheckChannel(status);
        if (status.IsLocked)
        {
            _situation.NoteSignal();
            known.Bands.Note(status.Channel.Bearer, BandFinding.Stations);
        }

        ChannelNote? recalled = refusal == Refusal.None ? tries.Recall(status) : null;
        if (recalled != null)
        {
            refusal = recalled.Refusal;
            known.Stations.NoteOnAir(status.Channel, status.Tuner, known.NowMs);
        }

        uint identity = status.Tuner.Identity;
        if (refusal == Refusal.None)
        {
            refusal = tries.CheckStream(status);
            if (refusal == Refusal.None || (!status.IsInternet && source.TryNextStream(refusal)))
            {
                return;
            }
        }

        NoteChannel(status, identity, refusal, recalled != null);
        RefuseCandidates(status, identity, refusal);
        source.End();
        if (refusal is Refusal.WrongContent or Refusal.Encrypted or Refusal.NoTables)
        {
            known.Candidates.RemoveUnproven(Origin.FoundByScan);
        }
    }

    // Only what will still be so on the next visit is worth a note. A signal too weak for a lock may be the next transmitter.
    private void NoteChannel(TunerStatus source, uint identity, Refusal refusal, bool isRecalled)
    {
        bool lasts = refusal is Refusal.NoTpeg or Refusal.NoTables or Refusal.ServiceAbsent or Refusal.WrongContent
            or Refusal.Encrypted or Refusal.OffAir
            || (refusal == Refusal.NoSignal && source.Tuner.HearsAnalogue && source.Candidate == null);
        bool isOnlyListed = _situation.State == ReceiverState.Surveying && refusal != Refusal.NoTpeg
            && refusal != Refusal.NoSignal;
        if (source.IsInternet || !lasts)
        {
            return;
        }

        ChannelNote note = known.Channels.Add(source.Channel, identity);
        if (isOnlyListed)
        {
            note.Forget();
            return;
        }

        int skipMs = SkipPerCost * Numbers.Min(source.VisitMs, source.Tuner.TuneCostMs(source.Channel.Bearer));
        bool mayTurnDigital = refusal == Refusal.NoSignal && known.Bands.FindingIn(source.Channel.Bearer) == BandFinding.Service;
        note.SkipUntil(known.NowMs + (mayTurnDigital ? AnalogueSkipMs : skipMs));

        // A note keeps its age until a visit has listened in full.
        if (!isRecalled && (refusal != Refusal.NoSignal || note.Refusal != refusal || source.DwellMs > 0))
        {
            note.Refuse(refusal, known.NowMs);
        }
    }

    private void RefuseCandidates(TunerStatus source, uint identity, Refusal refusal)
    {
        Candidate? tried = source.Candidate;
        bool isHome = tried != null && tried == _situation.Home;
        if (tried != null && (refusal != tried.Refusal || (_situation.Active == null && ranking.IsUntried(tried)))
            && refusal != Refusal.TunerFault && !(isHome && refusal == Refusal.NoSignal))
        {
            reporter.Report(DecisionKind.Refused, (Reason)refusal, source);
        }

        if (refusal == Refusal.HomeFirst)
        {
            _situation.Home!.ForgetRefusal();
        }

        if (isHome && _situation.Goal == Goal.FullerSource)
        {
            _situation.LowerGoal();
        }

        for (int i = 0; _situation.State != ReceiverState.Surveying && i < known.Candidates.Count; i++)
        {
            // What one service's tables said is no answer for a link to another service of the same station.
            Candidate candidate = known.Candidates.At(i);
            bool isAnswered = source.Verdict == Refusal.None || candidate.Sid == source.Sid
                || candidate.Channel.Contradicts(identity);
            if (candidate == tried || (isAnswered && candidate.Channel.IsSamePlace(source.Channel)))
            {
                candidate.Refuse(refusal, known.NowMs, source.VisitMs);
            }
        }
    }
}
