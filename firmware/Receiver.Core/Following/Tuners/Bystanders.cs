using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>
/// Delivers services that nobody follows: what comes alongside a followed one, and the guest of a held tuner, which is the best
/// service that it hears while no followed one is there. They are never searched for, and nothing of them is held back.
/// </summary>
internal sealed class Bystanders
{
    private readonly AirNotes _air;
    private readonly SubscriptionList _subscriptions;
    private readonly ReceiverListener _listener;
    private readonly Reporter _reporter;
    private readonly FastTuningRows _rows = new();
    private readonly SniComponent _table = new();
    private readonly int[] _guestSids;

    public Bystanders(AirNotes air, SubscriptionList subscriptions, ReceiverListener listener, Reporter reporter, int tuners)
    {
        _air = air;
        _subscriptions = subscriptions;
        _listener = listener;
        _reporter = reporter;
        _guestSids = new int[tuners];
        for (int i = 0; i < tuners; i++)
        {
            _guestSids[i] = StreamListener.NoSid;
        }
    }

    public Alongside Alongside { get; set; }

    /// <summary>False while the receiver is stopped, or scans on request.</summary>
    public bool TakesGuests { get; set; }

    /// <summary>The tuner's guest, or <see cref="StreamListener.NoSid"/>.</summary>
    public int GuestOf(Visit visit) => _guestSids[visit.Index];

    /// <summary>Whether the service's frames and SNI are passed on.</summary>
    public bool TakesService(Source source, int sid)
    {
        Service? service = source.Decoder.FindService(sid);
        return service != null && service.IsPassedOn && IsInUse(source.Visit);
    }

    public bool TakesComponent(Source source, Component component) =>
        TakesService(source, component.Sid)
        && (component.Scid == 0 || (source.TrustedTables(component.Sid) != null
            && Takes(source.Visit, component.Sid, component.ApplicationId, component.IsSafetyRelated)));

    /// <summary>A service that no subscription delivers has sent its GST1.</summary>
    public void TakeTables(Source source, Service service)
    {
        Visit visit = source.Visit;
        if (visit.IsHeld && TakesGuests && !_subscriptions.HaveServiceOn(visit) && IsBetterGuest(visit, service))
        {
            _guestSids[visit.Index] = service.Sid;
            _reporter.Report(DecisionKind.Following, Reason.BestOnHeldTuner, visit, service.Sid);
        }

        bool wasPassedOn = service.IsPassedOn;
        service.IsPassedOn = false;
        for (_rows.Open(service); IsInUse(visit) && _rows.Next();)
        {
            service.IsPassedOn |= _rows.Scid != 0 && Takes(visit, service.Sid, _rows.ApplicationId, _rows.IsSafetyRelated);
        }

        if (service.IsPassedOn && !wasPassedOn)
        {
            service.ReportTables(_listener, _table);
        }
    }

    public void EndGuest(Visit visit, Reason reason)
    {
        if (GuestOf(visit) != StreamListener.NoSid)
        {
            _reporter.Report(DecisionKind.Lost, reason, visit, GuestOf(visit));
            _guestSids[visit.Index] = StreamListener.NoSid;
        }
    }

    private bool IsInUse(Visit visit) => GuestOf(visit) != StreamListener.NoSid || _subscriptions.DeliveringFrom(visit) != null;

    private bool Takes(Visit visit, int sid, int applicationId, bool isSafetyRelated) =>
        sid == GuestOf(visit) || AlongsideRule.Takes(Alongside, sid, applicationId, isSafetyRelated);

    private bool IsBetterGuest(Visit visit, Service service)
    {
        Station? guest = _air.Stations.Find(visit.Channel, GuestOf(visit));
        bool isOnAir = guest != null && _air.NowMs - guest.SeenAtMs < Figures.LongestCycleMs;
        return service.Sid != GuestOf(visit) && _air.Scale.WorthOf(service) > (isOnAir ? guest!.Worth : WorthScale.Nothing);
    }
}
