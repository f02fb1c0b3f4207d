using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Simulation.Drives;

/// <summary>A span in which a service was taken from one source. Its end moves on for as long as that lasts.</summary>
internal sealed class Leg(long fromMs, Sender sender, int sid)
{
    public Sender Sender => sender;

    public int Sid => sid;

    public long FromMs { get; } = fromMs;

    public long ToMs { get; set; } = fromMs;

    /// <summary>Why it ended, unless another source took over at once.</summary>
    public Reason Ending { get; set; }
}

/// <summary>A moment at which components of a service were delivered.</summary>
internal readonly record struct Arrival(long AtMs, Leg Leg);

/// <summary>What one tuner does, as one followed service sees it.</summary>
/// <param name="Channel">Null while it is idle.</param>
/// <param name="State">The driver's.</param>
/// <param name="Progress">How far the service has come on it.</param>
/// <param name="Delivers">Whether it is the service's source.</param>
/// <param name="IsOurs">Whether the service says where it goes.</param>
/// <param name="IsHeld">Whether the host does.</param>
/// <param name="NeededFor">The more wanted service that does.</param>
/// <param name="IsWeak">Whether it reads less than a clean signal.</param>
/// <param name="Faults">How many the driver has noticed so far.</param>
internal readonly record struct TunerView(
    Sender? Channel, TunerState State, SourceState Progress, bool Delivers, bool IsOurs, bool IsHeld, int? NeededFor, bool IsWeak,
    int Faults)
{
    public bool IsListening => Channel != null && State != TunerState.Faulted && (IsOurs || Progress != SourceState.Free);
}

internal sealed record Moment(TunerView[] Tuners, bool IsStopped);

/// <summary>What the receiver did about one followed service, and when that service delivered.</summary>
internal sealed class ServiceHistory(TpegReceiver receiver, Subscription subscription, long fromMs)
{
    // Only changes are kept.
    private readonly List<Moment> _moments = [];
    private readonly List<long> _momentsMs = [];
    private readonly TunerView[] _views = new TunerView[receiver.Tuners.Length];

    public long FromMs { get; } = fromMs;

    public long ToMs { get; private set; } = fromMs;

    public List<Arrival> Arrivals { get; } = [];

    /// <summary>Each service that was asked for or chosen, with the source that first delivered it.</summary>
    public OrderedDictionary<int, Choice> Choices { get; } = [];

    public int Handovers { get; private set; }

    public Moment At(long nowMs) => _moments[Math.Max(0, _momentsMs.CountUpTo(nowMs) - 1)];

    public void NoteSource(int carrierSid, Sender sender)
    {
        int sid = subscription.Sid == StreamListener.NoSid ? carrierSid : subscription.Sid;
        if (!Choices.TryGetValue(sid, out Choice? known) || known.First == null)
        {
            Choices[sid] = new Choice(carrierSid, sender.Transmitter);
        }
    }

    public void NoteDelivery(long nowMs, Leg leg)
    {
        if (Arrivals.Count == 0 || Arrivals[^1].AtMs != nowMs)
        {
            Arrivals.Add(new Arrival(nowMs, leg));
        }
    }

    public void Sample(long nowMs, int rank)
    {
        (ToMs, Handovers) = (nowMs, subscription.Situation.Handovers);
        if (subscription.Sid != StreamListener.NoSid && !Choices.ContainsKey(subscription.Sid))
        {
            Choices[subscription.Sid] = new Choice(subscription.Sid, null);
        }

        for (int i = 0; i < _views.Length; i++)
        {
            _views[i] = ViewOf(subscription.Receptions.At(i), rank);
        }

        if (_moments is not [.., Moment last] || last.IsStopped != receiver.IsStopped || !last.Tuners.SequenceEqual(_views))
        {
            _moments.Add(new Moment([.. _views], receiver.IsStopped));
            _momentsMs.Add(nowMs);
        }
    }

    private TunerView ViewOf(Reception reception, int rank)
    {
        (Visit visit, Tuner tuner) = (reception.Visit, reception.Tuner);
        int steering = receiver.Follower.Subscriptions.RankOfSteering(visit);
        return new TunerView(
            tuner.State == TunerState.Idle ? null : new Sender(visit.Channel.Bearer, visit.Channel.FrequencyKHz),
            tuner.State, reception.State, reception.Delivers, reception.Steers, visit.IsHeld,
            steering >= 0 && steering < rank ? receiver.SubscriptionAt(steering).Sid : null,
            !visit.IsLocked || tuner.MarginDb < Broadcast.Air.CleanDb, tuner.Faults);
    }
}
