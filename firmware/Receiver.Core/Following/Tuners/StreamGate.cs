using Receiver.Core.Decrypting;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Routes what the tuners receive. Every service goes into the list of stations and is shown to each subscription, so that all
/// of them share every visit. What no subscription delivers may come alongside.
/// </summary>
internal sealed class StreamGate(
    AirNotes air, SubscriptionList subscriptions, Bystanders bystanders, ReceiverListener listener, Reporter reporter)
    : SourceOwner
{
    /// <summary>Since when the stations that are heard are reported as found; 0 while they are not.</summary>
    public long ListsSinceMs { get; set; }

    // A capture must be one stream, so only the first service's bytes are passed on.
    public override void OnBytes(Source source, byte[] data, int offset, int count)
    {
        if (subscriptions.First.On(source.Visit).Delivers)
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

        if (subscriptions.DeliveringFrom(source.Visit) != null)
        {
            listener.OnDirectory(data, offset, serviceCount);
        }
    }

    public override void OnServiceFrame(Source source, int sid, int encryptionIndicator, int length)
    {
        NoteService(source, sid);
        if (FollowerOf(source, sid) != null || bystanders.TakesService(source, sid))
        {
            listener.OnServiceFrame(sid, encryptionIndicator, length);
        }
    }

    public override void OnSni(Source source, SniComponent component, bool changed)
    {
        for (int i = 0; i < subscriptions.Count; i++)
        {
            if (subscriptions.At(i).On(source.Visit).DeliversService(component.Sid))
            {
                subscriptions.At(i).Delivery.NoteSni(component, changed);
            }
        }

        if (FollowerOf(source, component.Sid) != null || bystanders.TakesService(source, component.Sid))
        {
            listener.OnSni(component, changed);
        }
    }

    public override void OnTables(Source source, Service service)
    {
        source.Visit.NoteDescribed(service.Sid, true);
        Describe(source.Visit, service.Sid, service);
        for (int i = 0; i < subscriptions.Count; i++)
        {
            subscriptions.At(i).Intake.TakeTables(source, service);
        }

        if (FollowerOf(source, service.Sid) == null)
        {
            bystanders.TakeTables(source, service);
        }
    }

    public override void OnComponent(Source source, Component component)
    {
        bool isWanted = false;
        for (int i = 0; i < subscriptions.Count; i++)
        {
            isWanted |= subscriptions.At(i).Intake.TakeComponent(source.Visit, component);
        }

        if (isWanted || bystanders.TakesComponent(source, component))
        {
            component.Visit = source.Visit;
            listener.OnComponent(component);
        }
    }

    public override void OnProblem(Source source, Problem problem, int sid, int detail)
    {
        // Damage to a compressed frame under a private indicator looks the same, so the signal must be clean.
        if (problem == Problem.EncryptedService && source.Visit.Tuner.MarginDb >= Figures.CleanDb
            && !air.Scale.Decryption.MayRead(sid, Decryptor.WholeFrame, detail) && source.TrustOf(sid) == null)
        {
            source.Visit.NoteDescribed(sid, false);
            Describe(source.Visit, sid, null);
            for (int i = 0; i < subscriptions.Count; i++)
            {
                subscriptions.At(i).Intake.TakeEncryptedFrame(source.Visit, sid);
            }
        }

        for (int i = 0; i < subscriptions.Count; i++)
        {
            Reception reception = subscriptions.At(i).On(source.Visit);
            if (reception.Delivers && (sid == reception.Sid || sid == StreamListener.NoSid))
            {
                listener.OnProblem(problem, sid, detail);
                return;
            }
        }
    }

    public override void OnLoss(Source source, int sid)
    {
        for (int i = 0; i < subscriptions.Count; i++)
        {
            Reception reception = subscriptions.At(i).On(source.Visit);
            if (sid == reception.Sid || sid == StreamListener.NoSid)
            {
                reception.NoteLostData(sid == reception.Sid);
            }

            if (source.TrustedTables(reception.Sid) == null)
            {
                reception.Doubt();
            }
        }
    }

    public override void OnBreak(Source source)
    {
        for (int i = 0; i < subscriptions.Count; i++)
        {
            subscriptions.At(i).On(source.Visit).Interrupt();
        }

        bystanders.EndGuest(source.Visit, Reason.SignalLost);
    }

    public override void OnOtherStream(Source source)
    {
        for (int i = 0; i < subscriptions.Count; i++)
        {
            subscriptions.At(i).On(source.Visit).Held.Clear();
        }
    }

    private Subscription? FollowerOf(Source source, int sid)
    {
        for (int i = 0; i < subscriptions.Count; i++)
        {
            if (subscriptions.At(i).On(source.Visit).DeliversService(sid))
            {
                return subscriptions.At(i);
            }
        }

        return null;
    }

    private void NoteService(Source source, int sid)
    {
        Service? service = source.Decoder.FindService(sid);
        source.Visit.LearnIdentity();
        Station? station = NoteStation(source.Visit, sid);
        source.Visit.NoteService(sid, (service != null && service.IsDescribed) || station is { Worth: not WorthScale.Unknown });
        for (int i = 0; i < subscriptions.Count; i++)
        {
            subscriptions.At(i).Intake.TakeFrame(source, sid);
        }
    }

    private void Describe(Visit visit, int sid, Service? service)
    {
        Station? station = NoteStation(visit, sid);
        if (station != null)
        {
            air.Stations.Describe(
                station, service, service == null ? WorthScale.Nothing : air.Scale.WorthOf(service),
                service == null ? Encryption.All : air.Scale.EncryptionOf(service));
        }
    }

    private Station? NoteStation(Visit visit, int sid)
    {
        if (visit.IsInternet || visit.Tuner.State != TunerState.Receiving)
        {
            return null;
        }

        int displaced = air.Stations.Displaced;
        Station station = air.Stations.Add(visit.Channel, sid);
        bool isFound = station.SeenAtMs < ListsSinceMs;
        station.NoteSignal(visit.Tuner.MarginDb, air.NowMs);
        if (displaced != air.Stations.Displaced)
        {
            reporter.Excess(Problem.TooManyStations, sid, air.Stations.Count);
        }

        if (isFound)
        {
            reporter.Found(visit, sid);
        }

        return station;
    }
}
