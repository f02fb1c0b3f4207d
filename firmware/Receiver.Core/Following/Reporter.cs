using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Tells the listener about decisions and about the tables of a service that is newly followed.</summary>
internal sealed class Reporter(ReceiverListener listener)
{
    private readonly Decision _decision = new();
    private readonly SniComponent _table = new();
    private readonly RelatedServiceRows _related = new();
    private readonly Channel _offer = new();

    public void Report(DecisionKind kind, Reason reason, Source source) =>
        Report(kind, reason, ReasonText.Of(reason), source, source.Channel, source.Sid);

    public void Report(DecisionKind kind, Reason reason, string text, Source source, Channel channel, int sid)
    {
        _decision.Kind = kind;
        _decision.Reason = reason;
        _decision.Text = text;
        _decision.Tuner = source.Index;
        _decision.Channel = channel;
        _decision.Sid = sid;
        listener.OnDecision(_decision);
    }

    /// <summary>The tables that arrived while the source was only a candidate.</summary>
    public void ReplayTables(Service service)
    {
        for (int slot = 0; slot < TableStore.Slots; slot++)
        {
            if (service.TryGet(TableStore.IdOf(slot), _table))
            {
                listener.OnSni(_table, true);
            }
        }

        service.ForgetFingerprints();
    }

    public void OfferRelated(Source source, Service service)
    {
        _related.Open(service);
        while (_related.Next())
        {
            BearerLink link = _related.Bearer;
            _offer.Set(link.Kind == BearerLinkKind.Url ? Bearer.Url : Bearer.None, 0, 0);
            if (link.NextFrequency())
            {
                _offer.Set(link.Bearer, link.FrequencyKHz, link.Identity);
            }

            Channel channel = link.Kind == BearerLinkKind.None ? source.Channel : _offer;
            Report(DecisionKind.Offered, Reason.RelatedService, ReasonText.Of(Reason.RelatedService), source, channel, _related.ServiceId);
        }
    }
}
