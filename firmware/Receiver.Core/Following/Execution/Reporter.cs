using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Tells the listener about decisions, offers and limits.</summary>
internal sealed class Reporter(ReceiverListener listener, StreamCounters counters)
{
    private readonly Decision _decision = new();
    private readonly RelatedServiceRows _related = new();
    private readonly Channel _channel = new();

    public void Report(DecisionKind kind, Reason reason, TunerStatus source) =>
        Report(kind, reason, source, source.Channel, source.Sid);

    public void Report(DecisionKind kind, Reason reason, TunerStatus source, Channel channel, int sid) =>
        Send(kind, reason, ReasonText.Of(reason), source, channel, sid);

    public void Found(TunerStatus source, int sid) =>
        Send(DecisionKind.Found, Reason.None, "TPEG service on air", source, source.Channel, sid);

    public void Surveying(TunerStatus source, Reason reason)
    {
        _channel.Set(Bearer.None, 0, 0);
        Report(DecisionKind.Scanning, reason, source, _channel, StreamListener.NoSid);
    }

    public void Fault(TunerStatus source, Reason reason, string cause) =>
        Send(DecisionKind.Fault, reason, cause, source, source.Channel, StreamListener.NoSid);

    /// <summary>Something of the follower's found no room.</summary>
    public void Excess(Problem problem, int sid, int detail)
    {
        counters.Count(problem);
        listener.OnProblem(problem, sid, detail);
    }

    /// <summary>Something of a driver's did.</summary>
    public void Excess(TunerStatus source, string what)
    {
        counters.OverLimit++;
        Fault(source, Reason.OverLimit, what);
    }

    public void OfferRelated(TunerStatus source, Service service)
    {
        for (_related.Open(service); _related.Next();)
        {
            BearerLink link = _related.Bearer;
            _channel.Set(link.Kind == BearerLinkKind.Url ? Bearer.Url : Bearer.None, 0, 0);
            if (link.NextFrequency())
            {
                _channel.Set(link.Bearer, link.FrequencyKHz, link.Identity);
            }

            Channel channel = link.Kind == BearerLinkKind.None ? source.Channel : _channel;
            Report(DecisionKind.Offered, Reason.RelatedService, source, channel, _related.ServiceId);
        }
    }

    private void Send(DecisionKind kind, Reason reason, string text, TunerStatus source, Channel channel, int sid)
    {
        _decision.Kind = kind;
        _decision.Reason = reason;
        _decision.Text = text;
        _decision.Tuner = source.Index;
        _decision.Channel = channel;
        _decision.Sid = sid;
        listener.OnDecision(_decision);
    }
}
