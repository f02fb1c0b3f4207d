using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Simulation.Drives;

/// <summary>
/// Finds the pauses of one service in which something was missed. A service's own pauses are no gap, and neither is a handover
/// between two of its frames. <paramref name="air"/> is null if only the receiver's side is known.
/// </summary>
internal sealed class GapFinder(ServiceHistory history, Tuner[] tuners, ServiceAir? air)
{
    // A source's own pause is a gap from this length on, if another transmitter sent several frames meanwhile.
    private const int LongPauseMs = 10000;
    private const int SeveralFrames = 3;

    private const int UsualPauseMs = 1000;

    private readonly GapExplainer _explainer = new(history, tuners, air);

    public ServiceAccount Account()
    {
        List<Arrival> arrivals = history.Arrivals;
        Pause[] pauses =
        [
            .. arrivals.Select((last, i) => i + 1 < arrivals.Count
                ? new Pause(last.AtMs, arrivals[i + 1].AtMs, last.Leg, arrivals[i + 1].Leg)
                : new Pause(last.AtMs, history.ToMs, last.Leg, null)),
        ];
        Pause start = arrivals is [Arrival first, ..]
            ? new Pause(history.FromMs, first.AtMs, null, first.Leg)
            : new Pause(history.FromMs, history.ToMs, null, null);
        ServiceGap[] spans = [_explainer.Explain(start), .. air == null ? GapsByTuners(pauses) : GapsByAir(pauses, air)];
        Leg[] legs = [.. arrivals.Select(arrival => arrival.Leg).Distinct()];
        HashSet<Sender> senders = [.. air?.Transmitters.Select(Sender.Of) ?? [], .. legs.Select(leg => leg.Sender)];
        return new ServiceAccount([.. history.Choices.Keys], history.Handovers, spans, legs, senders, air?.Acids ?? []);
    }

    // Between the two sources, the frames of either count.
    private static bool MissesFrame(Pause pause, ServiceAir air)
    {
        var (fromMs, toMs) = (pause.FromMs + DriveMeter.LatencyMs, pause.ToMs - DriveMeter.LatencyMs);
        var (leftMs, takenMs) = (pause.Before!.ToMs, pause.After?.FromMs ?? pause.ToMs);
        return air.CarrierOf(pause.Before.Sender)?.IsDueBetween(fromMs, Math.Min(toMs, Math.Max(leftMs, takenMs))) == true
            || air.CarrierOf(pause.After?.Sender)?.IsDueBetween(Math.Max(fromMs, Math.Min(leftMs, takenMs)), toMs) == true;
    }

    private static Sender? FasterThan(Pause pause, ServiceAir air) => pause.Ms < LongPauseMs ? null : air.Transmitters
        .Where(one => air.HasTunerFor(one) && air.CarrierOf(Sender.Of(one))!.SentBetween(pause.FromMs, pause.ToMs)
            .Where(sent => air.IsClean(one, sent.ArrivalMs)).DistinctBy(sent => sent.FrameStartMs).Count() >= SeveralFrames)
        .Select(one => (Sender?)Sender.Of(one)).FirstOrDefault(other => other != pause.Before!.Sender);

    private IEnumerable<ServiceGap> GapsByAir(Pause[] pauses, ServiceAir air)
    {
        foreach (Pause pause in pauses)
        {
            if (MissesFrame(pause, air))
            {
                yield return _explainer.Explain(pause);
            }
            else if (FasterThan(pause, air) is Sender faster)
            {
                yield return _explainer.Explain(pause, faster);
            }
        }
    }

    // What was sent is unknown, so a pause counts if it was disturbed, and longer than any undisturbed one of its sources.
    private IEnumerable<ServiceGap> GapsByTuners(Pause[] pauses)
    {
        ILookup<bool, Pause> byDisturbance = pauses.ToLookup(pause => pause.Before != (pause.After ?? pause.Before)
            || pause.Samples.Any(atMs => CauseRule.FromTuners(history.At(atMs), null).Cause != Cause.NextFrame));
        Dictionary<Sender, long> longestMs = byDisturbance[false].GroupBy(pause => pause.Before!.Sender)
            .ToDictionary(group => group.Key, group => group.Max(pause => pause.Ms));
        long UsualMs(Leg? leg) => leg == null ? 0 : longestMs.GetValueOrDefault(leg.Sender, UsualPauseMs);
        return byDisturbance[true]
            .Where(pause => pause.Ms > Math.Max(UsualMs(pause.Before), UsualMs(pause.After)) + DriveMeter.LatencyMs)
            .Select(pause => _explainer.Explain(pause));
    }
}

/// <summary>The time between two deliveries, with their sources. One is null at the start, and the other at the end.</summary>
internal sealed record Pause(long FromMs, long ToMs, Leg? Before, Leg? After)
{
    public long Ms => ToMs - FromMs;

    /// <summary>Its start, and each time within it at which the tuners were sampled.</summary>
    public IEnumerable<long> Samples
    {
        get
        {
            long atMs = FromMs;
            do
            {
                yield return atMs;
                atMs = NextSampleMs(atMs);
            }
            while (atMs < ToMs);
        }
    }

    public (Sender Sender, Reason Reason)? Left => Before is { Ending: not Reason.None } && Before.ToMs <= ToMs && Before != After
        ? (Before.Sender, Before.Ending)
        : null;

    public long NextSampleMs(long atMs) => Math.Min(ToMs, atMs - (atMs % DriveMeter.SampleMs) + DriveMeter.SampleMs);
}
