using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Tells the listener about decisions, offers and limits.</summary>
internal sealed class Reporter(ReceiverListener listener, StreamCounters counters)
{
    private readonly Decision _decision = new();
    private readonly RelatedServiceRows _related = new();
    private readonly Channel _channel = new();

    public void Report(DecisionKind kind, Reason reason, Reception reception)
    {
        _decision.Subscription = reception.Subscription;
        Report(kind, reason, reception.Visit, reception.Sid);
        _decision.Subscription = null;
    }

    public void Report(DecisionKind kind, Reason reason, Visit visit, int sid) => Report(kind, reason, visit, visit.Channel, sid);

    public void Report(DecisionKind kind, Reason reason, Visit visit, Channel channel, int sid) =>
        Send(kind, reason, ReasonText.Of(reason), visit, channel, sid);

    public void Found(Visit visit, int sid) =>
        Send(DecisionKind.Found, Reason.None, "TPEG service on air", visit, visit.Channel, sid);

    /// <summary>A search names the channel at which it starts. A listing does not.</summary>
    public void Scanning(Visit visit, Reason reason, bool isListing)
    {
        _channel.Set(Bearer.None, 0, 0);
        Report(DecisionKind.Scanning, reason, visit, isListing ? _channel : visit.Channel, StreamListener.NoSid);
    }

    public void Fault(Visit visit, Reason reason, string cause) =>
        Send(DecisionKind.Fault, reason, cause, visit, visit.Channel, StreamListener.NoSid);

    /// <summary>Something of the follower's found no room.</summary>
    public void Excess(Problem problem, int sid, int detail)
    {
        counters.Count(problem);
        listener.OnProblem(problem, sid, detail);
    }

    /// <summary>Something of a driver's did.</summary>
    public void Excess(Visit visit, string what)
    {
        counters.OverLimit++;
        Fault(visit, Reason.OverLimit, what);
    }

    public void OfferRelated(Visit visit, Service service)
    {
        for (_related.Open(service); _related.Next();)
        {
            BearerLink link = _related.Bearer;
            _channel.Set(link.Kind == BearerLinkKind.Url ? Bearer.Url : Bearer.None, 0, 0);
            if (link.NextFrequency())
            {
                _channel.Set(link.Bearer, link.FrequencyKHz, link.Identity);
            }

            Channel channel = link.Kind == BearerLinkKind.None ? visit.Channel : _channel;
            Report(DecisionKind.Offered, Reason.RelatedService, visit, channel, _related.ServiceId);
        }
    }

    private void Send(DecisionKind kind, Reason reason, string text, Visit visit, Channel channel, int sid)
    {
        _decision.Kind = kind;
        _decision.Reason = reason;
        _decision.Text = text;
        _decision.Tuner = visit.Index;
        _decision.Channel = channel;
        _decision.Sid = sid;
        listener.OnDecision(_decision);
    }
}
