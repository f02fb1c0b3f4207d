using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Messages;
using Receiver.Simulation.Drives;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Cli.Output;

/// <summary>A gap's causes and consequences in plain words.</summary>
internal static class GapText
{
    private const int MostNames = 3;

    // The ideal receiver has a message up to this much sooner merely because it has no bus and no chip.
    private const double NotableDelaySeconds = 1;

    public static string Of(GapPart part)
    {
        string at = Names(part.Diagnoses.Select(diagnosis => diagnosis.At), "and");
        string clean = part.Diagnoses.Any(one => one.At != null && part.Diagnoses.Any(other => other.Clean == one.At))
            ? "another transmitter"
            : Names(part.Diagnoses.Select(diagnosis => diagnosis.Clean), "or");
        string? meanwhile = clean == "" ? null : $", while {clean} had a clean signal";
        return part.Cause switch
        {
            Cause.NextFrame => "the receiver waited for the service's next whole frame",
            Cause.NoTransmitter => "no transmitter with usable data of this service was in range",
            Cause.WeakSignal => $"the signal of {at} was too weak or unsteady",
            Cause.Silent => $"{at} had a signal, but had stopped sending",
            Cause.Interference => $"a stronger transmitter was on the frequency of {at}",
            Cause.OtherBearer => $"only {clean} was in range, on a bearer that none of the tuners receives",
            Cause.Tuning => $"the tuner was starting or locking on to {at}",
            Cause.Tables => $"the receiver waited for the tables (SNI) of {at}, which say what its data is",
            Cause.Undecided => $"the receiver heard {at}, but had not yet chosen a service",
            Cause.Rearranged => $"{at} had moved the stream, and the tuner had to find it again",
            Cause.StayedOnWeak => $"the signal of {at} was too weak, and the receiver stayed there{meanwhile}",
            Cause.StayedOnSilent => $"{at} had stopped sending the service, and the receiver stayed there{meanwhile}",
            Cause.StayedOnSlow => $"the receiver stayed on {at}, while {clean} sent the service more often",
            Cause.LookedElsewhere => $"the receiver looked elsewhere{(at == "" ? "" : $" (at {at})")}{meanwhile}",
            Cause.TunerHeld => $"the host held the tuner on another channel{meanwhile}",
            Cause.TunerNeeded => $"the tuner was needed for {Service(part.Diagnoses[0].OtherSid)}{meanwhile}",
            Cause.ChipFault => "the tuner's chip had a fault",
            Cause.Searching => "the receiver had no source, and searched for one",
            Cause.Stopped => "the receiver had been told to stop",
            _ => $"frames from {at} were lost or unusable, although the signal was clean",
        };
    }

    /// <summary>Null if the receiver did not give its source up.</summary>
    public static string? Leaving(ServiceGap gap) =>
        gap.Left is var (sender, reason) ? $"Left {ChannelText.NameOf(sender)}: {ReasonText.Of(reason)}" : null;

    /// <summary>The answer to "could it have been avoided?"; null where nobody can know.</summary>
    public static string? Avoidable(ServiceGap gap) => gap.Remedy switch
    {
        Remedy.None => "No",
        Remedy.ReadyTuner => "Yes: another tuner already had a clean signal",
        Remedy.Staying => "Yes, by not looking for something better",
        Remedy.BetterChoice => $"Partly: up to {gap.WastedMs / 1000.0:0.0} s, by taking the clean transmitter at once",
        Remedy.WaitingTuner => "With a tuner that was already on the clean transmitter",
        Remedy.FurtherTuner => "With one more tuner",
        _ => null,
    };

    /// <summary>What became of the service's messages that an ideal receiver got as new or changed during the gap.</summary>
    public static string LateMessages(ServiceGap gap, ServiceAccount service, StoreComparison store)
    {
        Wait[] late =
        [
            .. store.Waits.Where(wait => wait.FromMs >= gap.FromMs && wait.FromMs <= gap.ToMs
                && wait.Seconds >= NotableDelaySeconds && service.Acids.Contains(wait.Key.Acid)),
        ];
        return late.Length == 0 ? "None" : $"{late.Length}, by up to {late.Max(wait => wait.Seconds):0.0} s";
    }

    public static string NameOf(ServiceAccount service) =>
        service.Sids.Count == 0 ? "any service" : Join(", then ", service.Sids.Select(Service));

    private static string Service(int sid) => sid == StreamListener.NoSid ? "another service" : ServiceId.Format(sid);

    private static string Names(IEnumerable<Sender?> senders, string conjunction)
    {
        string[] names = [.. senders.OfType<Sender>().Distinct().Select(ChannelText.NameOf)];
        names = names.Length > MostNames ? [.. names[..(MostNames - 1)], $"{names.Length - MostNames + 1} others"] : names;
        return names.Length < 2 ? string.Concat(names) : $"{string.Join(", ", names[..^1])} {conjunction} {names[^1]}";
    }
}
