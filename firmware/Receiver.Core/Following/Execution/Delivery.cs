using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>
/// Starts and stops delivery, and hands the application the wanted components of the active source, held ones too.
/// </summary>
internal sealed class Delivery(Knowledge known, ReceiverListener listener, Reporter reporter, Limits limits)
{
    private readonly Situation _situation = known.Situation;
    private readonly LinkImporter _links = new(known, reporter, limits.UrlBytes);
    private readonly Appraiser _appraiser = new(known.Wanted, known.Surroundings);
    private readonly SniComponent _table = new();
    private readonly FastTuningRows _row = new();
    private readonly Component _held = new(new Service(0));
    private bool _tablesChanged;
    private bool _linksChanged;
    private bool _offersChanged;

    /// <summary>A copy of the followed service's tables, which outlasts its loss.</summary>
    public Service LastTables { get; } = new(limits.SniBytes);

    public GapCounter Gaps { get; } = new();

    public void Start(Source source, Takeover takeover)
    {
        TunerStatus status = source.Status;
        Service service = status.Service!;
        bool movedOn = status.Candidate != _situation.Home;
        bool hasChanged = !movedOn && status.Candidate!.Mark != _situation.Mark;
        _situation.Follow(status);
        Reason reason = takeover == Takeover.FillsGap ? (Reason)status.Candidate!.Origin : (Reason)takeover;
        reporter.Report(DecisionKind.Following, reason, status);

        // These arrived while the source was only a candidate.
        for (int slot = 0; slot < TableStore.Slots; slot++)
        {
            if (service.TryGet(TableStore.IdOf(slot), _table))
            {
                listener.OnSni(_table, true);
            }
        }

        service.ForgetFingerprints();
        _tablesChanged = true;
        _linksChanged = true;
        _offersChanged = movedOn;
        if (movedOn || hasChanged)
        {
            Adopt(status, service, hasChanged);
        }

        TakeTables(source);
    }

    public void Stop(Reason reason)
    {
        TunerStatus active = _situation.Active!;
        reporter.Report(DecisionKind.Lost, reason, active);
        Gaps.NoteInterruption();
        _situation.Lose(reason == Reason.SignalLost && _situation.Home!.Signal.EndedAbruptly);
    }

    /// <summary>The active source has been confirmed by a GST1, or by the last one still holding.</summary>
    public void TakeTables(Source source)
    {
        TunerStatus status = source.Status;
        Service service = status.Service!;
        if (status.Candidate!.Mark != _situation.Mark)
        {
            Adopt(status, service, true);
        }

        TakeChanges(status, service);
        source.Held.DropIfBefore(_situation.DataAtMs);
        HeldComponents held = source.Held;
        for (int at = 0; at < held.Length; at = held.After(at))
        {
            if (service.Describe(held.Data[at], _row) && _row.EncryptionIndicator <= 0)
            {
                _held.Open(service, held.Data, at, _row);
                Pass(status, _held);
            }
        }

        held.Clear();
    }

    public void PassSni(SniComponent component, bool changed)
    {
        _tablesChanged |= changed;
        _linksChanged |= changed && component.Id == SniId.SameService;
        _offersChanged |= changed && component.Id == SniId.RelatedService;
        listener.OnSni(component, changed);
    }

    public void Pass(TunerStatus source, Component component)
    {
        if (component.Scid == 0)
        {
            TakeChanges(source, component.Service);
        }
        else
        {
            int index = known.Wanted.IndexOf(component.OriginatorSid, component.ContentId, component.ApplicationId);
            if (index < 0)
            {
                return;
            }

            component.HomeScid = known.Wanted.HomeScidAt(index);
            _situation.NoteDelivery();
            Gaps.NoteDelivery(known.NowMs);
        }

        listener.OnComponent(component);
    }

    // A source that had all of the content and now lacks some has withdrawn it. Any other merely does not carry it.
    private void Adopt(TunerStatus source, Service service, bool hasChanged)
    {
        WantedContent wanted = known.Wanted;
        bool isRegional = known.Candidates.Names(service.Sid, true);
        if (!wanted.Adopt(service, isRegional, hasChanged && wanted.IsAllCarried && service.Sid == wanted.Sid))
        {
            reporter.Excess(Problem.TooManyComponents, service.Sid, wanted.Count);
            reporter.Report(DecisionKind.Fault, Reason.OverLimit, source);
        }

        _appraiser.Appraise(service, isRegional);
        _situation.NoteWorth(_appraiser.FullWorth, wanted.IsAllCarried && (hasChanged || isRegional));
        _situation.NoteTables(source.Candidate!.Mark, hasChanged);
        _linksChanged = true;
        if (hasChanged || isRegional)
        {
            known.Candidates.ForgetWorths();
            known.Channels.ForgetContentRefusals();
        }
    }

    private void TakeChanges(TunerStatus source, Service service)
    {
        if (_tablesChanged)
        {
            _tablesChanged = false;
            CopyTables(service);
        }

        if (_linksChanged)
        {
            _linksChanged = false;
            if (!_links.Import(service, source.Channel))
            {
                reporter.Report(DecisionKind.Fault, Reason.OverLimit, source);
            }
        }

        if (_offersChanged)
        {
            _offersChanged = false;
            reporter.OfferRelated(source, service);
        }
    }

    private void CopyTables(Service service)
    {
        LastTables.Reset(service.Sid);
        for (int slot = 0; slot < TableStore.Slots; slot++)
        {
            if (service.TryGet(TableStore.IdOf(slot), _table))
            {
                LastTables.Tables.Replace(_table.Id, _table.Data, _table.Offset, _table.Length);
            }
        }
    }
}
