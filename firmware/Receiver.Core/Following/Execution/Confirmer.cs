using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Holds each source's services against the wanted content, so that a source is confirmed in the frame that allows it.
/// </summary>
internal sealed class Confirmer(Knowledge known, CandidateRanking ranking, TryRules tries, Reporter reporter)
{
    private readonly Situation _situation = known.Situation;
    private readonly Appraiser _appraiser = new(known.Wanted, known.Surroundings);
    private readonly ContentRules _rules = new(known, ranking);

    /// <summary>A frame or a directory entry has named a service. True if tables from before a break confirm it.</summary>
    public bool NoteService(Source source, int sid)
    {
        TunerStatus status = source.Status;
        if (status.State is not (SourceState.Trying or SourceState.Interrupted) || !IsListening(status))
        {
            return false;
        }

        status.LearnIdentity();
        Service? service = source.Decoder.FindService(sid);
        if (status.State == SourceState.Interrupted ? sid != status.Sid : !IsKnown(status, sid))
        {
            status.NoteStranger(sid, service != null && service.IsDescribed);
            if (status.State == SourceState.Trying)
            {
                NoteStation(status, sid);
            }

            return false;
        }

        Candidate candidate = Hear(source, sid);
        source.Trust.NoteReturn(status.OpenedAtMs, known.NowMs);
        if (service == null || !service.IsDescribed || !source.Trust.HoldsFor(candidate)
            || TableMark.Of(service) != candidate.Mark)
        {
            return false;
        }

        candidate.ForgetRefusal();
        Confirm(source, service);
        return true;
    }

    /// <summary>A service has sent its GST1. True if that confirms the source.</summary>
    public bool Judge(Source source, Service service)
    {
        TunerStatus status = source.Status;
        int sid = service.Sid;
        bool isSettled = status.Service != null || status.State == SourceState.Interrupted;
        if (status.State == SourceState.Free || !IsListening(status) || (isSettled && sid != status.Sid))
        {
            return false;
        }

        _appraiser.Appraise(service, known.Candidates.Names(sid, true));
        Station? station = NoteStation(status, sid);
        station?.Describe(service, _appraiser.OwnWorth);
        int mark = TableMark.Of(service);
        Candidate? candidate = status.HasService && sid == status.Sid
            ? status.Candidate
            : known.Candidates.Find(status.Channel, sid);
        Refusal refusal = _situation.State == ReceiverState.Surveying || IsResting(status, candidate)
            ? Refusal.WrongContent
            : _rules.Judge(status, candidate, sid, mark, _appraiser);
        if (refusal != Refusal.None)
        {
            candidate?.NoteWorth(refusal == Refusal.WrongContent ? 0 : _appraiser.Worth);
            status.Refuse(sid, refusal);
            return false;
        }

        if (candidate == null || !status.HasService || sid != status.Sid)
        {
            candidate = Hear(source, sid);
        }

        if (!_rules.VouchesForHeld(candidate, mark))
        {
            source.Held.Clear();
        }

        if (!candidate.HasCarried && _situation.Home != null)
        {
            _situation.NoteScids(_appraiser.KeepsScids);
        }

        known.Bands.Note(status.Channel.Bearer, BandFinding.Service);
        bool isNews = status.Service == null && (candidate.Refusal != Refusal.None || !candidate.HasCarried);
        candidate.Confirm(sid, mark, status.Channel.Stream);
        source.Trust.NoteTables(candidate, known.NowMs);
        known.Channels.Find(status.Channel)?.Forget();
        Confirm(source, service);
        if (isNews && _situation.Active != null)
        {
            reporter.Report(DecisionKind.Standby, (Reason)candidate.Origin, status);
        }

        return true;
    }

    /// <summary>An application component of the service that the source hears has arrived.</summary>
    public void NoteComponent(TunerStatus source, Component component)
    {
        source.NoteData(component.Length, source.Candidate == _situation.Home && source.Candidate!.Rhythm.Silences > 0);
        if (_rules.Postpones(source, component.Scid))
        {
            source.Candidate!.Postpone();
            source.Refuse(source.Sid, Refusal.NoTables);
        }
    }

    /// <summary>A whole frame could not be read.</summary>
    public void NoteEncrypted(TunerStatus source, int sid)
    {
        // Damage to a compressed frame under a private indicator looks the same.
        bool isProven = source.HasService && (sid != source.Sid || source.Candidate!.HasCarried);
        if (source.State != SourceState.Free && !isProven && source.Tuner.MarginDb >= Thresholds.CleanDb)
        {
            NoteStation(source, sid)?.Describe(null, 0);
            source.Refuse(sid, Refusal.Encrypted);
        }
    }

    /// <summary>Weighs a confirmed source anew, since the time and the car's position move on.</summary>
    public void Reappraise(TunerStatus source)
    {
        int before = source.Worth;
        _appraiser.Appraise(source.Service!, known.Candidates.Names(source.Sid, true));
        source.NoteWorth(_appraiser.Worth, _appraiser.Shortfall);
        source.Candidate!.NoteWorth(source.Worth);
        if (source != _situation.Active)
        {
            return;
        }

        _situation.NoteWorth(_appraiser.FullWorth, false);
        if (source.Worth < before)
        {
            _situation.NoteLessContent();
            known.Candidates.ForgetWorths();
        }
    }

    // A service that was left for its silence must not win back a tuner that came for another one in its stream.
    private static bool IsResting(TunerStatus source, Candidate? candidate) =>
        candidate != null && source.Candidate != null && candidate != source.Candidate
            && candidate.Refusal == Refusal.ServiceSilent;

    private bool IsListening(TunerStatus source) =>
        source.Tuner.State == TunerState.Receiving && source.Verdict == Refusal.None && !tries.IsWrongStation(source);

    private bool IsKnown(TunerStatus source, int sid) =>
        _situation.State != ReceiverState.Surveying && (known.Wanted.IsProvider(sid) || known.Candidates.Names(sid, false))
        && !IsResting(source, known.Candidates.Find(source.Channel, sid));

    private Candidate Hear(Source source, int sid)
    {
        TunerStatus status = source.Status;
        Origin origin = status.Candidate == null ? Origin.FoundByScan : status.Candidate.Origin;
        Candidate candidate = known.Candidates.Add(status.Channel, sid, origin, true)!;
        if (_situation.Home != null && candidate != _situation.Home)
        {
            candidate.Rhythm.Expect(_situation.Home.Rhythm, known.NowMs);
        }

        source.Held.BelongTo(sid);
        status.Hear(candidate, sid);
        return candidate;
    }

    private void Confirm(Source source, Service service)
    {
        source.Status.Confirm(service);
        source.Decoder.Services.Pinned = service;
        Reappraise(source.Status);
    }

    private Station? NoteStation(TunerStatus source, int sid)
    {
        if (source.IsInternet)
        {
            return null;
        }

        int displaced = known.Stations.Displaced;
        Station station = known.Stations.Add(source.Channel, sid);
        bool isFound = _situation.State == ReceiverState.Surveying && station.SeenAtMs < Numbers.Later(_situation.SinceMs, 1);
        station.NoteSignal(source.Tuner.MarginDb, known.NowMs);
        if (displaced != known.Stations.Displaced)
        {
            reporter.Excess(Problem.TooManyStations, sid, known.Stations.Count);
        }

        if (isFound)
        {
            reporter.Found(source, sid);
        }

        return station;
    }
}
