using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Holds the services that a tuner hears against the wanted content, so that a source is confirmed in the frame that allows it.
/// </summary>
internal sealed class Confirmer(Subscription subscription, AirNotes air, Reporter reporter)
{
    private readonly Situation _situation = subscription.Situation;
    private readonly WantedContent _wanted = subscription.Wanted;
    private readonly CandidateList _candidates = subscription.Candidates;
    private readonly Appraisal _appraisal = new();
    private readonly SameServiceRows _links = new();

    /// <summary>True if the reception now waits for this service's tables, and did not before.</summary>
    public bool Hears(Reception reception, int sid)
    {
        bool isAwaited = reception.State == SourceState.Interrupted
            ? sid == reception.Sid
            : reception.State == SourceState.Trying && subscription.Knows(sid)
                && !IsResting(reception, _candidates.Find(reception.Visit.Channel, sid));
        if (!isAwaited || !IsListening(reception))
        {
            return false;
        }

        Hear(reception, sid);
        return true;
    }

    /// <summary>True if the service's GST1 confirms the reception.</summary>
    public bool Confirms(Reception reception, Service service, TableTrust trust)
    {
        int sid = service.Sid;
        bool isSettled = reception.Service != null || reception.State == SourceState.Interrupted;
        if (!IsListening(reception) || (isSettled && sid != reception.Sid))
        {
            return false;
        }

        bool isHeard = reception.HasService && sid == reception.Sid;
        Candidate? candidate = isHeard ? reception.Candidate : _candidates.Find(reception.Visit.Channel, sid);
        bool isRegional = _candidates.Names(sid, true) || CallsUsItsEdition(service);
        int mark = TableMark.Of(service);
        Refusal refusal = Judge(reception, candidate, service, isRegional);
        if (refusal != Refusal.None)
        {
            candidate?.NoteWorth(refusal == Refusal.WrongContent ? 0 : _appraisal.Worth);
            if (sid == reception.Sid)
            {
                reception.Refuse(refusal);
            }

            return false;
        }

        candidate = isHeard ? reception.Candidate! : Hear(reception, sid);
        if (isRegional && !_candidates.Names(sid, true))
        {
            candidate.Link(Candidate.WholeService, true);
        }

        if (!ContentRule.VouchesForHeld(candidate, mark, _situation))
        {
            reception.Held.Clear();
        }

        if (!candidate.HasCarried && _situation.Home != null)
        {
            _situation.NoteScids(_appraisal.KeepsScids);
        }

        bool isNews = reception.Service == null && (candidate.Refusal != Refusal.None || !candidate.HasCarried);
        candidate.Confirm(sid, mark, reception.Visit.Channel.Stream);
        trust.Expect(candidate.Rhythm.TablesMs);
        candidate.Rhythm.TablesMs = trust.PeriodMs;
        air.Channels.Find(reception.Visit.Channel)?.Forget();
        reception.Confirm(service);
        NoteWorth(reception);
        if (isNews && _situation.Active != null)
        {
            reporter.Report(DecisionKind.Standby, (Reason)candidate.Origin, reception);
        }

        return true;
    }

    /// <summary>Weighs a confirmed source anew, since the time and the car's position move on.</summary>
    public void Reappraise(Reception reception)
    {
        _appraisal.Weigh(reception.Service!, _candidates.Names(reception.Sid, true), _wanted, air.Scale);
        NoteWorth(reception);
    }

    // A service that was left for its silence must not win back a tuner that came for another one in its stream.
    private static bool IsResting(Reception reception, Candidate? candidate) =>
        candidate != null && reception.Candidate != null && candidate != reception.Candidate
        && candidate.Refusal == Refusal.ServiceSilent;

    private bool IsListening(Reception reception) =>
        reception.State != SourceState.Free && reception.Verdict == Refusal.None && reception.Tuner.State == TunerState.Receiving
        && _situation.Goal != Goal.List && !_wanted.IsUnchosen && !_candidates.IsWrongStation(reception);

    private Refusal Judge(Reception reception, Candidate? candidate, Service service, bool isRegional)
    {
        _appraisal.Weigh(service, isRegional, _wanted, air.Scale);
        bool isLearning = _wanted.Count == 0;
        bool isOurs = _appraisal.Matches || (_appraisal.IsFromProvider && (isLearning || ContentRule.IsOwnChange(
            candidate, reception.Service != null, service.Sid == _wanted.Sid, TableMark.Of(service), _appraisal.KeepsScids,
                _situation)));
        if (!isOurs || IsResting(reception, candidate))
        {
            return Refusal.WrongContent;
        }

        return isLearning || reception.Service != null || (candidate != null && candidate == _situation.Home)
            ? Refusal.None
            : ContentRule.Weigh(
                _appraisal, candidate, _situation, reception.Steers && subscription.Ranking.HasUntried(reception));
    }

    // ISO/TS 21219-9 9.21 b states the link in one direction, but a service that calls ours its regional edition is no stranger.
    private bool CallsUsItsEdition(Service service)
    {
        bool found = false;
        for (_links.Open(service); !found && service.Sid != _wanted.Sid && _links.Next();)
        {
            found = _links.IsRegionalised && (_links.ServiceId == _wanted.Sid || _candidates.Names(_links.ServiceId, true));
        }

        return found;
    }

    private Candidate Hear(Reception reception, int sid)
    {
        Origin origin = reception.Candidate == null ? Origin.FoundByScan : reception.Candidate.Origin;
        Candidate candidate = _candidates.Add(reception.Visit.Channel, sid, origin, true)!;
        if (_situation.Home != null && candidate != _situation.Home)
        {
            candidate.Rhythm.Expect(_situation.Home.Rhythm);
        }

        reception.Hear(candidate, sid);
        return candidate;
    }

    private void NoteWorth(Reception reception)
    {
        int before = reception.Worth;
        reception.NoteWorth(_appraisal.Worth, _appraisal.Shortfall);
        reception.Candidate!.NoteWorth(reception.Worth);
        if (!reception.Delivers)
        {
            return;
        }

        _situation.NoteWorth(_appraisal.FullWorth, false);
        _situation.UsableAtMs = _appraisal.IsUsable ? air.NowMs : _situation.UsableAtMs;
        _situation.ServiceWorth = air.Scale.WorthOf(reception.Service!);

        // What was judged at another time or place may be better now.
        if (reception.Worth < before)
        {
            _situation.NoteLessContent();
            _candidates.ForgetWorths();
            air.Stations.ForgetWorthsElsewhere();
            air.Channels.ForgetContentRefusals();
        }
    }
}
