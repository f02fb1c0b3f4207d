using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Takes in what a tuner hears for one subscription: to be judged, held or delivered.</summary>
internal sealed class Intake(Subscription subscription, Reporter reporter)
{
    private readonly Situation _situation = subscription.Situation;

    /// <summary>A frame or a directory entry has named a service. Tables that still hold judge it at once.</summary>
    public void TakeFrame(Source source, int sid)
    {
        Service? tables = subscription.Confirmer.Hears(subscription.On(source.Visit), sid) ? source.TrustedTables(sid) : null;
        if (tables != null)
        {
            TakeTables(source, tables);
        }
    }

    public void TakeTables(Source source, Service service)
    {
        Reception reception = subscription.On(source.Visit);
        if (!subscription.Confirmer.Confirms(reception, service, source.TrustOf(service.Sid)!))
        {
            return;
        }

        if (reception.Delivers)
        {
            subscription.Delivery.TakeTables(reception);
        }
        else if (_situation.Active == null)
        {
            subscription.Steering.HandOver();
        }
    }

    /// <summary>True if the component is for the application.</summary>
    public bool TakeComponent(Visit visit, Component component)
    {
        Reception reception = subscription.On(visit);
        if (reception.State is not (SourceState.Confirming or SourceState.Confirmed) || component.Sid != reception.Sid)
        {
            return false;
        }

        // The accelerator has announced a GST1 that has not come yet.
        if (!component.Service.IsDescribed)
        {
            reception.Doubt();
        }

        if (component.Scid != 0)
        {
            NoteData(reception, component);
        }

        if (reception.DeliversService(component.Sid) && (reception.State == SourceState.Confirmed || component.Scid == 0))
        {
            return subscription.Delivery.Takes(reception, component);
        }

        if (component.Scid != 0 && !_situation.IsDelivering)
        {
            Hold(reception, component);
        }

        return false;
    }

    /// <summary>A whole frame could not be read.</summary>
    public void TakeEncryptedFrame(Visit visit, int sid)
    {
        Reception reception = subscription.On(visit);
        if (sid != reception.Sid || (reception.HasService && reception.Candidate!.HasCarried))
        {
            return;
        }

        // Whoever asked only for the channel will take another of its services.
        if (subscription.Sid == StreamListener.NoSid)
        {
            reception.Listen(reception.Candidate);
        }
        else
        {
            reception.Refuse(Refusal.Encrypted);
        }
    }

    private void NoteData(Reception reception, Component component)
    {
        Candidate candidate = reception.Candidate!;
        reception.NoteData(component.Length, candidate == _situation.Home && candidate.Rhythm.Silences > 0);
        if (reception.Steers && ContentRule.Postpones(reception, _situation, subscription.Wanted.HasHomeScid(component.Scid)))
        {
            candidate.Postpone();
            reception.Refuse(Refusal.NoTables);
        }
    }

    private void Hold(Reception reception, Component component)
    {
        subscription.Delivery.Gaps.NoteInterruption();
        reception.Held.DropIfBefore(_situation.DataAtMs);
        for (int lost = reception.Held.Add(component, reception.NowMs); lost > 0; lost--)
        {
            reporter.Excess(Problem.HeldTooLong, component.Sid, component.Scid);
        }
    }
}
