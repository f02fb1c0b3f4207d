using Receiver.Core.Tuning;
using Receiver.Messages.Content;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>What a transmitter of a service offers the car, from the least to the most.</summary>
internal enum Offer
{
    /// <summary>It is out of range, or has nothing that is readable, in its operating time and about this area.</summary>
    Nothing,
    Interfered,
    Silent,
    Weak,
    Clean,
}

/// <summary>What was really on air of one service. It must be asked for offers in the order of time.</summary>
internal sealed class ServiceAir
{
    private readonly Scenario _scenario;
    private readonly Dictionary<Transmitter, IdealTuner> _decoders;
    private readonly Dictionary<Transmitter, Carrier> _carriers;
    private readonly Tuner[] _tuners;

    public ServiceAir(Scenario scenario, ServiceHistory history, Tuner[] tuners)
    {
        (_scenario, _tuners) = (scenario, tuners);
        _decoders = scenario.Transmitters.Where(one => one.Feed != null).ToDictionary(one => one, one => new IdealTuner(one));

        // A receiver that has yet to choose would take any service.
        Choice[] choices = history.Choices.Count > 0
            ? [.. history.Choices.Values]
            : [.. _decoders.Values.SelectMany(decoder => decoder.Sids).Select(sid => new Choice(sid, null))];
        var map = new ContentMap(scenario.Transmitters);
        Acids = map.Wanted(choices);
        _carriers = map.Carriers(choices, history.ToMs).Where(carrier => carrier.IsDueBetween(-1, long.MaxValue))
            .ToDictionary(carrier => carrier.Transmitter);
    }

    public HashSet<Acid> Acids { get; }

    public IEnumerable<Transmitter> Transmitters => _carriers.Keys;

    public IEnumerable<PlannedFault> Faults => _scenario.Faults;

    public Carrier? CarrierOf(Sender? sender) => sender?.Transmitter is { } one ? _carriers.GetValueOrDefault(one) : null;

    public bool HasTunerFor(Transmitter transmitter) => _tuners.Any(tuner => tuner.Supports(transmitter.Bearer));

    /// <summary>The transmitter that a tuner on this channel hears, whichever service it has.</summary>
    public Transmitter? Heard(Sender channel, long nowMs) =>
        _scenario.Transmitters.Where(one => channel.IsChannelOf(one) && one.Margin.At(nowMs) >= 0).Reverse()
            .MaxBy(one => one.Margin.At(nowMs));

    /// <param name="transmitter">One of <see cref="Transmitters"/>.</param>
    /// <param name="nowMs">Not earlier than in the call before.</param>
    /// <param name="isForAnyArea">Whether content about another area than the car's will do.</param>
    public Offer OfferOf(Transmitter transmitter, long nowMs, bool isForAnyArea) =>
        transmitter.Margin.At(nowMs) < 0 || !HasContent(transmitter, nowMs, isForAnyArea) ? Offer.Nothing
        : IsInterfered(transmitter, nowMs) ? Offer.Interfered
        : transmitter.IsSilentAt(nowMs) ? Offer.Silent
        : IsClean(transmitter, nowMs) ? Offer.Clean
        : Offer.Weak;

    /// <summary>Whether the signal is clean for long enough around this time that tuning to it pays.</summary>
    public bool IsSteady(Transmitter transmitter, long nowMs)
    {
        int needed = RetuneMs(transmitter.Bearer) / DriveMeter.SampleMs;
        int CleanSamples(int stepMs) =>
            Enumerable.Range(1, needed).TakeWhile(step => IsClean(transmitter, nowMs + (step * stepMs))).Count();
        return CleanSamples(DriveMeter.SampleMs) + CleanSamples(-DriveMeter.SampleMs) >= needed;
    }

    public bool IsClean(Transmitter transmitter, long nowMs) =>
        _carriers[transmitter].IsCleanAt(nowMs) && !IsInterfered(transmitter, nowMs);

    /// <summary>About what the models take from a tune to the first data.</summary>
    public static int RetuneMs(Bearer bearer) => bearer is Bearer.HdFm or Bearer.HdAm ? 6000 : 3000;

    private bool IsInterfered(Transmitter transmitter, long nowMs) =>
        transmitter.Bearer != Bearer.Url && Heard(Sender.Of(transmitter), nowMs) != transmitter;

    private bool HasContent(Transmitter transmitter, long nowMs, bool isForAnyArea)
    {
        IdealTuner decoder = _decoders[transmitter];
        decoder.RunUntil(nowMs, _ => { });
        uint utcSeconds = (uint)(_scenario.Start.ToUnixTimeSeconds() + (nowMs / 1000));
        Position? car = isForAnyArea ? null : _scenario.Route?.At(nowMs);

        // Content about another area keeps only a thousandth of its worth.
        return decoder.Sids.Any(sid =>
            decoder.WorthOf(sid, Acids.Contains, car, utcSeconds) > decoder.WorthOf(sid, Acids.Contains, null, utcSeconds) / 100);
    }
}
