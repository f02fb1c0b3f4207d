using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Lets through to the application only the wanted content of the followed source. The rest informs the follower.</summary>
internal sealed class Gate(Follower follower, ReceiverListener listener) : SourceOwner
{
    private bool _rowsChanged;
    private bool _linksChanged;
    private bool _offersChanged;

    public override void OnBytes(Source source, byte[] data, int offset, int count)
    {
        if (source == follower.Active)
        {
            listener.OnBytes(data, offset, count);
        }
    }

    public override void OnServiceFrame(Source source, int sid, int encryptionIndicator, int length)
    {
        if (IsFollowed(source, sid))
        {
            listener.OnServiceFrame(sid, encryptionIndicator, length);
        }
    }

    public override void OnSni(Source source, SniComponent component, bool changed)
    {
        if (IsFollowed(source, component.Sid))
        {
            _rowsChanged |= changed && component.Id == SniId.FastTuning;
            _linksChanged |= changed && component.Id == SniId.SameService;
            _offersChanged |= changed && component.Id == SniId.RelatedService;
            listener.OnSni(component, changed);
        }
    }

    public override void OnComponent(Source source, Component component)
    {
        if (component.Scid == 0 && component.Service.IsDescribed)
        {
            if (source.Phase == SourcePhase.Trying)
            {
                follower.Examiner.Judge(source, component.Service);
            }
            else if (IsFollowed(source, component.Sid))
            {
                follower.Examiner.Review(source, component.Service, _rowsChanged, _linksChanged, _offersChanged);
                _rowsChanged = _linksChanged = _offersChanged = false;
            }
        }

        if (source.Service != component.Service)
        {
            return;
        }

        source.DeliveredAtMs = follower.Surroundings.NowMs;
        if (source != follower.Active)
        {
            return;
        }

        if (component.Scid != 0)
        {
            int wanted = follower.Wanted.IndexOf(component.OriginatorSid, component.ContentId, component.ApplicationId);
            if (wanted < 0)
            {
                return;
            }

            component.HomeScid = follower.Wanted.HomeScidAt(wanted);
        }

        listener.OnComponent(component);
    }

    public override void OnProblem(Source source, Problem problem, int sid, int detail)
    {
        if (problem == Problem.EncryptedService && source.Phase == SourcePhase.Trying)
        {
            source.Attempt.NoteRefusal(sid, Reason.Encrypted);
        }
        else if (source == follower.Active && (sid == source.Sid || sid == StreamListener.NoSid))
        {
            listener.OnProblem(problem, sid, detail);
        }
    }

    public override void OnAlternative(Source source, int frequencyKHz) => follower.AddAlternative(source, frequencyKHz);

    public override void OnFault(Source source, string cause) =>
        follower.Reporter.Report(DecisionKind.Fault, Reason.TunerFault, cause, source, source.Channel, StreamListener.NoSid);

    private bool IsFollowed(Source source, int sid) => source == follower.Active && source.Service != null && source.Service.Sid == sid;
}
