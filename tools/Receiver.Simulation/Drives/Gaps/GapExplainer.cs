using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Simulation.Drives;

/// <summary>Adds up the causes of a gap's moments, and judges whether it could have been avoided.</summary>
internal sealed class GapExplainer(ServiceHistory history, Tuner[] tuners, ServiceAir? air)
{
    private const int NotableMs = 1000;

    // A tuner that is between two channels for this long has not looked anywhere.
    private const int BetweenChannelsMs = 250;

    /// <param name="pause">Not earlier than the one before.</param>
    /// <param name="faster">The transmitter that sent more, if the source's own slowness makes the gap.</param>
    public ServiceGap Explain(Pause pause, Sender? faster = null)
    {
        GapPart[] parts = Tidy(pause, AddUp(pause, faster));
        long wastedMs = WastedMs(pause, parts);
        return new ServiceGap(pause.FromMs, pause.ToMs)
        {
            IsStart = pause.Before == null,
            Left = pause.Left,
            EndedBy = pause.After?.Sender,
            Parts = parts,
            WastedMs = wastedMs,
            Remedy = air == null ? Remedy.Unknown : RemedyOf(pause, parts, wastedMs, air),
        };
    }

    private static bool IsStay(GapPart part) => part.Cause is Cause.StayedOnWeak or Cause.StayedOnSilent or Cause.StayedOnSlow;

    // Where the source came back, leaving it would have cost a retune that staying did not.
    private static long WastedMs(Pause pause, GapPart[] parts)
    {
        long stayedMs = parts.Where(IsStay).Sum(part => part.Ms);
        if (stayedMs > 0 && pause.Before?.Sender == (pause.After ?? pause.Before)?.Sender)
        {
            stayedMs = Math.Max(0, stayedMs - ServiceAir.RetuneMs(parts.First(IsStay).Diagnoses[0].Clean!.Value.Bearer));
        }

        return stayedMs + parts.Where(part => part.Cause is Cause.LookedElsewhere or Cause.Undecided).Sum(part => part.Ms);
    }

    private static Remedy RemedyOf(Pause pause, GapPart[] parts, long wastedMs, ServiceAir air)
    {
        bool nextWasClean = pause.Before != null && pause.After?.Sender != pause.Before.Sender
            && air.CarrierOf(pause.After?.Sender) is Carrier next && air.IsClean(next.Transmitter, pause.FromMs);
        bool leftByChoice = pause.Left is (_, Reason.PartialService or Reason.Reviewing)
            && air.CarrierOf(pause.Before!.Sender) is Carrier last
            && pause.Samples.All(atMs => air.IsClean(last.Transmitter, atMs));
        return leftByChoice ? Remedy.Staying
            : parts[0].Diagnoses[0].WasReady ? Remedy.ReadyTuner
            : wastedMs >= NotableMs ? Remedy.BetterChoice
            : parts.Any(part => part.Cause is Cause.TunerHeld or Cause.TunerNeeded or Cause.ChipFault or Cause.OtherBearer)
                ? Remedy.FurtherTuner
            : nextWasClean || parts.Any(IsStay) ? Remedy.WaitingTuner
            : parts[0].Cause == Cause.Unexplained ? Remedy.Unknown
            : Remedy.None;
    }

    private List<GapPart> AddUp(Pause pause, Sender? faster)
    {
        var causes = new OrderedDictionary<Cause, (long Ms, HashSet<Diagnosis> Diagnoses)>();
        (Diagnosis Diagnosis, long SinceMs) run = default;
        foreach (long atMs in pause.Samples)
        {
            Moment moment = history.At(atMs);
            Diagnosis diagnosis = air == null || moment.IsStopped
                ? CauseRule.FromTuners(moment, pause.After?.Sender)
                : CauseRule.FromAir(moment, atMs, air, tuners);
            run = diagnosis == run.Diagnosis ? run : (diagnosis, atMs);
            if (diagnosis.Cause == Cause.NextFrame)
            {
                diagnosis = Reconsider(diagnosis, pause, run.SinceMs, atMs, faster);
            }

            var (ms, diagnoses) = causes.TryGetValue(diagnosis.Cause, out var known) ? known : (0, []);
            diagnoses.Add(diagnosis);
            causes[diagnosis.Cause] = (ms + pause.NextSampleMs(atMs) - atMs, diagnoses);
        }

        return [.. causes.Select(pair => new GapPart(pair.Key, pair.Value.Ms, [.. pair.Value.Diagnoses]))];
    }

    // The tuner has seemed to wait for a frame since then. If a whole one went by, something else is the matter.
    private Diagnosis Reconsider(Diagnosis waiting, Pause pause, long sinceMs, long nowMs, Sender? faster)
    {
        Moment moment = history.At(nowMs);
        bool wentBy = air?.CarrierOf(waiting.At)?.SentBetween(sinceMs, nowMs - DriveMeter.LatencyMs)
            .Any(sent => sent.FrameStartMs >= sinceMs) == true;
        return HasFault(pause.FromMs, nowMs, moment) ? new(Cause.ChipFault)
            : pause.Left is (var left, Reason.StreamMoved) && waiting.At == left ? waiting with { Cause = Cause.Rearranged }
            : faster != null && waiting.At == pause.Before!.Sender ? waiting with { Cause = Cause.StayedOnSlow, Clean = faster }
            : wentBy && !moment.Tuners.Any(view => view.Delivers) ? waiting with { Cause = Cause.Undecided }
            : waiting;
    }

    private GapPart[] Tidy(Pause pause, List<GapPart> parts)
    {
        if (parts is [{ Cause: Cause.NextFrame } only] && pause.Before != null)
        {
            Cause cause = HasFault(0, pause.ToMs, history.At(pause.FromMs)) ? Cause.ChipFault : Cause.Unexplained;
            return [only with { Cause = cause }];
        }

        int tuning = parts.FindIndex(part => part.Cause == Cause.Tuning);
        if (tuning >= 0 && parts.Find(part => part.Cause is Cause.LookedElsewhere or Cause.Searching) is
            { Ms: <= BetweenChannelsMs } between)
        {
            parts[tuning] = parts[tuning] with { Ms = parts[tuning].Ms + between.Ms };
            parts.Remove(between);
        }

        return [.. parts.OrderBy(part => part.Cause == Cause.NextFrame)];
    }

    // Whether the source's chip was given a fault in this span, which its driver has not noticed since.
    private bool HasFault(long fromMs, long toMs, Moment moment)
    {
        int tuner = Array.FindIndex(moment.Tuners, view => view.Delivers);
        return air?.Faults.Where(fault => fault.Tuner == tuner && fault.Seconds * 1000 <= toMs).MaxBy(fault => fault.Seconds)
            is { Name: not "none" } last
            && last.Seconds * 1000 >= fromMs
            && history.At((long)(last.Seconds * 1000) - 1).Tuners[tuner].Faults == moment.Tuners[tuner].Faults;
    }
}
