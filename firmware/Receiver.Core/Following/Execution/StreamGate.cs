using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>
/// Routes what the sources receive: to the application from the active one, and otherwise to be held or judged.
/// </summary>
internal sealed class StreamGate(
    Knowledge known, ReceiverListener listener, Confirmer confirmer, HandoverRules handovers, Delivery delivery,
    Reporter reporter) : SourceOwner
{
    private readonly Situation _situation = known.Situation;

    public override void OnBytes(Source source, byte[] data, int offset, int count)
    {
        if (source.Status == _situation.Active)
        {
            listener.OnBytes(data, offset, count);
        }
    }

    public override void OnDirectory(Source source, byte[] data, int offset, int serviceCount)
    {
        for (int i = 0; i < serviceCount; i++)
        {
            NoteService(source, Bytes.UInt24At(data, offset + (3 * i)));
        }

        if (source.Status == _situation.Active)
        {
            listener.OnDirectory(data, offset, serviceCount);
        }
    }

    public override void OnServiceFrame(Source source, int sid, int encryptionIndicator, int length)
    {
        NoteService(source, sid);
        if (IsFollowed(source, sid))
        {
            listener.OnServiceFrame(sid, encryptionIndicator, length);
        }
    }

    public override void OnSni(Source source, SniComponent component, bool changed)
    {
        if (IsFollowed(source, component.Sid))
        {
            delivery.PassSni(component, changed);
        }
    }

    public override void OnTables(Source source, Service service)
    {
        if (confirmer.Judge(source, service))
        {
            Deliver(source);
        }
    }

    public override void OnComponent(Source source, Component component)
    {
        TunerStatus status = source.Status;
        if (status.State is not (SourceState.Confirming or SourceState.Confirmed) || component.Sid != status.Sid)
        {
            return;
        }

        // The accelerator has announced a GST1 that has not come yet.
        if (!component.Service.IsDescribed)
        {
            status.Doubt();
        }

        if (component.Scid != 0)
        {
            confirmer.NoteComponent(status, component);
        }

        if (IsFollowed(source, component.Sid) && (status.State == SourceState.Confirmed || component.Scid == 0))
        {
            delivery.Pass(status, component);
        }
        else if (component.Scid != 0 && !_situation.IsDelivering)
        {
            Hold(source, component);
        }
    }

    public override void OnProblem(Source source, Problem problem, int sid, int detail)
    {
        if (problem == Problem.EncryptedService)
        {
            confirmer.NoteEncrypted(source.Status, sid);
        }

        if (source.Status == _situation.Active && (sid == source.Status.Sid || sid == StreamListener.NoSid))
        {
            listener.OnProblem(problem, sid, detail);
        }
    }

    private void NoteService(Source source, int sid)
    {
        if (confirmer.NoteService(source, sid))
        {
            Deliver(source);
        }
    }

    private void Deliver(Source source)
    {
        if (source.Status == _situation.Active)
        {
            delivery.TakeTables(source);
        }
        else if (_situation.Active == null && handovers.Check(source.Status) != Takeover.None)
        {
            delivery.Start(source, handovers.Check(source.Status));
        }
    }

    private void Hold(Source source, Component component)
    {
        delivery.Gaps.NoteInterruption();
        source.Held.DropIfBefore(_situation.DataAtMs);
        for (int lost = source.Held.Add(component, known.NowMs); lost > 0; lost--)
        {
            reporter.Excess(Problem.HeldTooLong, component.Sid, component.Scid);
        }
    }

    private bool IsFollowed(Source source, int sid) =>
        source.Status == _situation.Active && source.Status.Service != null && source.Status.Sid == sid;
}
