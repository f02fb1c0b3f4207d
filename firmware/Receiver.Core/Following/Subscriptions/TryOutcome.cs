using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Writes down how a try ended that did not find the service: in the notes on the air, and on the candidates.</summary>
internal sealed class TryOutcome(Subscription subscription, AirNotes air, Reporter reporter)
{
    private readonly Situation _situation = subscription.Situation;
    private readonly CandidateList _candidates = subscription.Candidates;

    /// <param name="reception">Is released.</param>
    /// <param name="refusal">Why the channel is left.</param>
    /// <param name="identity">Who sent there.</param>
    /// <param name="isRecalled">Whether the station was refused by its note, without listening.</param>
    public void Record(Reception reception, Refusal refusal, uint identity, bool isRecalled)
    {
        NoteChannel(reception, refusal, identity, isRecalled);
        RefuseCandidates(reception, refusal, identity);
        reception.Release();
        if (refusal is Refusal.WrongContent or Refusal.Encrypted or Refusal.NoTables)
        {
            _candidates.RemoveUnproven(Origin.FoundByScan);
        }
    }

    private void NoteChannel(Reception reception, Refusal refusal, uint identity, bool isRecalled)
    {
        Visit visit = reception.Visit;
        if (visit.IsInternet || !RevisitRule.Lasts(refusal, visit.Tuner.HearsAnalogue && reception.Candidate == null))
        {
            return;
        }

        ChannelNote note = air.Channels.Add(visit.Channel, identity);
        bool isServiceBand = _candidates.HasCarriedIn(visit.Channel.Bearer);
        note.SkipUntil(air.NowMs + RevisitRule.SkipMs(refusal, Numbers.Min(visit.CostMs, visit.RetuneMs), isServiceBand));

        // A note keeps its age until a visit has listened in full.
        if (!isRecalled && (refusal != Refusal.NoSignal || note.Refusal != refusal || visit.DwellMs > 0))
        {
            note.Refuse(
                refusal, reception.Verdict == Refusal.None ? StreamListener.NoSid : reception.Sid, visit.ListenedMs, air.NowMs);
        }
    }

    private void RefuseCandidates(Reception reception, Refusal refusal, uint identity)
    {
        Candidate? tried = reception.Candidate;
        bool isHome = tried != null && tried == _situation.Home;
        bool isNews = tried != null
            && (refusal != tried.Refusal || (_situation.Active == null && tried.IsUntriedSince(_situation.SinceMs)));
        if (isNews && refusal != Refusal.TunerFault && !(isHome && refusal == Refusal.NoSignal))
        {
            reporter.Report(DecisionKind.Refused, (Reason)refusal, reception);
        }

        if (isHome && _situation.Goal == Goal.FullerSource)
        {
            _situation.LowerGoal();
        }

        for (int i = 0; _situation.Goal != Goal.List && i < _candidates.Count; i++)
        {
            // What one service's tables said is no answer for a link to another service of the same station.
            Candidate candidate = _candidates.At(i);
            bool isAnswered =
                reception.Verdict == Refusal.None || candidate.Sid == reception.Sid || candidate.Channel.Contradicts(identity);
            if (candidate == tried || (isAnswered && candidate.Channel.IsSamePlace(reception.Visit.Channel)))
            {
                candidate.Refuse(refusal, air.NowMs, reception.Visit.CostMs);
            }
        }
    }
}
