using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Starts and stops a subscription's delivery, and says which components of its source go to the application.</summary>
internal sealed class Delivery(
    Subscription subscription, AirNotes air, ReceiverListener listener, Reporter reporter, int urlBytes)
{
    private readonly Situation _situation = subscription.Situation;
    private readonly WantedContent _wanted = subscription.Wanted;
    private readonly LinkImporter _links = new(subscription.Candidates, subscription.Wanted, air.Channels, reporter, urlBytes);
    private readonly Appraisal _appraisal = new();
    private readonly SniComponent _table = new();
    private readonly FastTuningRows _row = new();
    private readonly Component _held = new(new Service(0));
    private bool _linksChanged;
    private bool _offersChanged;

    public GapCounter Gaps { get; } = new();

    /// <summary>Whether the source's tables are new since this was last cleared.</summary>
    public bool HasNewTables { get; set; }

    public void Start(Reception source, Takeover takeover)
    {
        Service service = source.Service!;
        bool movedOn = source.Candidate != _situation.Home;
        bool hasChanged = !movedOn && source.Candidate!.Mark != _situation.Mark;
        _situation.Follow(source);
        _situation.ServiceWorth = air.Scale.WorthOf(service);
        reporter.Report(
            DecisionKind.Following, takeover == Takeover.FillsGap ? (Reason)source.Candidate!.Origin : (Reason)takeover, source);

        // These arrived while the source was only a candidate.
        service.ReportTables(listener, _table);
        HasNewTables = true;
        _linksChanged = true;
        _offersChanged = movedOn;
        if (movedOn || hasChanged)
        {
            Adopt(source, hasChanged);
        }

        TakeTables(source);
    }

    public void Stop(Reason reason)
    {
        reporter.Report(DecisionKind.Lost, reason, _situation.Active!);
        Gaps.NoteInterruption();
        _situation.Lose(reason == Reason.SignalLost && _situation.Home!.Signal.EndedAbruptly);
    }

    /// <summary>The delivering source has been confirmed by a GST1, or by the last one still holding.</summary>
    public void TakeTables(Reception source)
    {
        if (source.Candidate!.Mark != _situation.Mark)
        {
            Adopt(source, true);
        }

        TakeChanges(source);
        ReleaseHeld(source);
    }

    public void NoteSni(SniComponent component, bool changed)
    {
        HasNewTables |= changed;
        _linksChanged |= changed && component.Id == SniId.SameService;
        _offersChanged |= changed && component.Id == SniId.RelatedService;
    }

    /// <summary>Whether a component of the delivering source is wanted.</summary>
    public bool Takes(Reception source, Component component)
    {
        if (component.Scid == 0)
        {
            TakeChanges(source);
            return true;
        }

        int index = _wanted.IndexOf(component.OriginatorSid, component.ContentId, component.ApplicationId);
        if (index >= 0)
        {
            component.HomeScid = _wanted.HomeScidAt(index);
            _situation.NoteDelivery();
            Gaps.NoteDelivery(air.NowMs);
        }

        return index >= 0;
    }

    private void ReleaseHeld(Reception source)
    {
        HeldShare held = source.Held;
        byte[] data = held.All.Data;
        held.DropIfBefore(_situation.DataAtMs);
        for (int at = held.First; at >= 0; at = held.Next(at))
        {
            bool isDecrypted = held.All.IsDecrypted(at);
            if (source.Service!.Describe(data[at], _row) && (_row.EncryptionIndicator <= 0 || isDecrypted))
            {
                _held.Open(source.Service, data, at, _row);
                _held.IsDecrypted = isDecrypted;
                _held.Visit = source.Visit;
                if (Takes(source, _held))
                {
                    listener.OnComponent(_held);
                }
            }
        }

        held.Clear();
    }

    // A source that had all of the content and now lacks some has withdrawn it. Any other merely does not carry it.
    private void Adopt(Reception source, bool hasChanged)
    {
        Service service = source.Service!;
        bool isRegional = subscription.Candidates.Names(service.Sid, true);
        if (!_wanted.Adopt(service, isRegional, hasChanged && _wanted.IsAllCarried && service.Sid == _wanted.Sid))
        {
            reporter.Excess(Problem.TooManyComponents, service.Sid, _wanted.Count);
            reporter.Report(DecisionKind.Fault, Reason.OverLimit, source);
        }

        _appraisal.Weigh(service, isRegional, _wanted, air.Scale);
        _situation.NoteWorth(_appraisal.FullWorth, _wanted.IsAllCarried && (hasChanged || isRegional));
        _situation.NoteTables(source.Candidate!.Mark, hasChanged);
        _linksChanged = true;
        if (hasChanged || isRegional)
        {
            subscription.Candidates.ForgetWorths();
            air.Channels.ForgetContentRefusals();
        }
    }

    private void TakeChanges(Reception source)
    {
        if (_linksChanged)
        {
            _linksChanged = false;
            if (!_links.Import(source.Service!, source.Visit.Channel))
            {
                reporter.Report(DecisionKind.Fault, Reason.OverLimit, source);
            }
        }

        if (_offersChanged)
        {
            _offersChanged = false;
            reporter.OfferRelated(source.Visit, source.Service!);
        }
    }
}
