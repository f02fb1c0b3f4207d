using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// Watches a receiver, to tell afterwards which service came from where, and when and why it did not. Whoever runs the receiver
/// passes on its decisions and components, and calls <see cref="Sample"/> every <see cref="DriveMeter.SampleMs"/>.
/// </summary>
/// <param name="receiver">It is only read.</param>
/// <param name="clockMs">The time since the start.</param>
/// <param name="simulation">What is really on air. Without it, only what the tuners heard is known.</param>
internal sealed class ReceptionLog(
    TpegReceiver receiver, Func<long> clockMs, (Scenario Scenario, Bench Bench)? simulation = null)
{
    private readonly List<ServiceHistory> _histories = [];
    private readonly Dictionary<Subscription, ServiceHistory> _followed = [];
    private readonly List<Leg> _legs = [];

    // By subscription. The service that a held tuner happens to hear has none, and goes by the tuner.
    private readonly Dictionary<object, Leg> _openLegs = [];
    private readonly OrderedDictionary<Sender, List<(double Seconds, double Db)>> _readings = [];
    private readonly Dictionary<Sender, int> _readingsNow = [];
    private ServiceAccount[]? _accounts;

    /// <summary>For observers, which are no part of the firmware.</summary>
    public event Action<Decision>? Decided;

    public TpegReceiver Receiver => receiver;

    public long NowMs => clockMs();

    public IReadOnlyList<Leg> Legs => _legs;

    /// <summary>The transmitter or channel that the latest decision is about.</summary>
    public Sender Subject { get; private set; }

    /// <summary>Each transmitter's margin, or outside a simulation that of each channel while a stream was open there.</summary>
    public IEnumerable<(Sender Sender, Curve Margin)> Signals =>
        simulation?.Scenario.Transmitters.Select(transmitter => (Sender.Of(transmitter), transmitter.Margin))
        ?? _readings.Select(pair => (pair.Key, new Curve([.. pair.Value])));

    /// <summary>One for each followed service, the most wanted first. They are worked out once, so ask only at the end.</summary>
    public IReadOnlyList<ServiceAccount> Accounts => _accounts ??= [.. _histories.Select(AccountOf)];

    public void Note(Decision decision)
    {
        object key = decision.Subscription ?? (object)decision.Tuner;
        Subject = decision.Kind switch
        {
            DecisionKind.Lost when _openLegs.TryGetValue(key, out Leg? leg) => leg.Sender,
            DecisionKind.Trying or DecisionKind.Offered => Sender.Expected(decision.Channel, simulation?.Bench.Air),
            _ => Heard(decision.Tuner, decision.Channel),
        };
        if (decision.Kind == DecisionKind.Lost)
        {
            EndLeg(key, decision.Reason);
        }
        else if (decision.Kind == DecisionKind.Following)
        {
            BeginLeg(key, Subject, decision.Sid);
            if (decision.Subscription != null)
            {
                HistoryOf(decision.Subscription).NoteSource(decision.Sid, Subject);
            }
        }

        Decided?.Invoke(decision);
    }

    public void Note(Component component)
    {
        for (int i = 0; i < receiver.SubscriptionCount; i++)
        {
            Subscription subscription = receiver.SubscriptionAt(i);
            if (IsContentOf(subscription, component))
            {
                // Another transmitter on the same frequency can take over without a decision.
                Sender sender = Heard(component.Visit!.Index, component.Visit.Channel);
                Leg leg = _openLegs.TryGetValue(subscription, out Leg? open) && open.Sender == sender
                    ? open
                    : BeginLeg(subscription, sender, component.Sid);
                HistoryOf(subscription).NoteDelivery(NowMs, leg);
            }
        }
    }

    public void Sample()
    {
        for (int rank = 0; rank < receiver.SubscriptionCount; rank++)
        {
            HistoryOf(receiver.SubscriptionAt(rank)).Sample(NowMs, rank);
        }

        // The receiver uses the object of a dropped service again.
        for (int unused = receiver.SubscriptionCount; unused < receiver.Follower.Subscriptions.Capacity; unused++)
        {
            _followed.Remove(receiver.SubscriptionAt(unused));
        }

        foreach (Leg leg in _openLegs.Values)
        {
            leg.ToMs = NowMs;
        }

        if (simulation == null)
        {
            SampleSignals();
        }
    }

    /// <summary>Whether a delivered component holds messages of that service, which the SNI and keys do not.</summary>
    public static bool IsContentOf(Subscription subscription, Component component) =>
        component.Scid != 0 && component.ApplicationId != Applications.Cai
        && subscription.On(component.Visit!).DeliversService(component.Sid)
        && subscription.Wanted.IndexOf(component.OriginatorSid, component.ContentId, component.ApplicationId) >= 0;

    private ServiceAccount AccountOf(ServiceHistory history) => new GapFinder(
        history, receiver.Tuners,
        simulation is var (scenario, _) ? new ServiceAir(scenario, history, receiver.Tuners) : null).Account();

    private ServiceHistory HistoryOf(Subscription subscription)
    {
        if (!_followed.TryGetValue(subscription, out ServiceHistory? history))
        {
            _histories.Add(_followed[subscription] = history = new ServiceHistory(receiver, subscription, NowMs));
            history.Sample(NowMs, 0);
        }

        return history;
    }

    private Sender Heard(int tuner, Channel channel) =>
        simulation?.Bench.FrontEnds[tuner].Locked is Transmitter locked
        && new Sender(channel.Bearer, channel.FrequencyKHz).IsChannelOf(locked)
            ? Sender.Of(locked)
            : Sender.Expected(channel, simulation?.Bench.Air);

    private Leg BeginLeg(object key, Sender sender, int sid)
    {
        EndLeg(key, Reason.None);
        _legs.Add(_openLegs[key] = new Leg(NowMs, sender, sid));
        return _legs[^1];
    }

    private void EndLeg(object key, Reason reason)
    {
        if (_openLegs.Remove(key, out Leg? leg))
        {
            (leg.ToMs, leg.Ending) = (NowMs, reason);
        }
    }

    private void SampleSignals()
    {
        _readingsNow.Clear();
        for (int i = 0; i < receiver.Tuners.Length; i++)
        {
            Visit visit = receiver.First.Receptions.At(i).Visit;
            if (visit.Tuner.State == TunerState.Receiving)
            {
                var sender = new Sender(visit.Channel.Bearer, visit.Channel.FrequencyKHz);
                _readingsNow[sender] = visit.Tuner.MarginDb;
                _readings.TryAdd(sender, [(0, 0)]);
            }
        }

        foreach (var (sender, steps) in _readings)
        {
            int marginDb = _readingsNow.GetValueOrDefault(sender);
            if (marginDb != steps[^1].Db)
            {
                steps.AddRange((NowMs / 1000.0, steps[^1].Db), (NowMs / 1000.0, marginDb));
            }
        }
    }
}
