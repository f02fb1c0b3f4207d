using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>Says why a service delivers nothing at one moment.</summary>
internal static class CauseRule
{
    /// <summary>Goes by what the tuners report, as a recorded drive must.</summary>
    /// <param name="moment">What they did.</param>
    /// <param name="next">The source that ends the gap.</param>
    public static Diagnosis FromTuners(Moment moment, Sender? next)
    {
        TunerView[] views = moment.Tuners;
        TunerView? nearest = Furthest(views.Where(view => view.Delivers || (view.IsListening && view.Channel == next)));
        return moment.IsStopped ? new(Cause.Stopped)
            : nearest is not TunerView view ? Obstacle(views) ?? new(Cause.Searching)
            : view.IsWeak && (view.Delivers || view.State != TunerState.Tuning) ? new(Cause.WeakSignal, view.Channel)
            : new(StepOf(view), view.Channel);
    }

    /// <summary>Compares what the tuners did with what was on air.</summary>
    public static Diagnosis FromAir(Moment moment, long nowMs, ServiceAir air, Tuner[] tuners)
    {
        TunerView[] views = moment.Tuners;
        ILookup<Offer, Transmitter> offers = Offers(views, nowMs, air);
        Transmitter? CleanOn(TunerView view) => offers[Offer.Clean].FirstOrDefault(one => IsOn(view, one));

        // A tuner that stands by has done its part, and does not explain the gap.
        TunerView[] onClean = [.. views.Where(view => view.IsListening && CleanOn(view) != null)];
        if (Furthest(onClean.Where(view => view.Delivers || view.Progress != SourceState.Confirmed)) is TunerView working)
        {
            return new(StepOf(working), Sender.Of(CleanOn(working)!));
        }

        Transmitter[] steady = [.. offers[Offer.Clean].Where(one => air.IsSteady(one, nowMs))];
        if (steady.Length == 0)
        {
            return Shortage(views, offers, nowMs, air);
        }

        TunerView[] AbleFor(Transmitter transmitter) => [.. views.Where((_, i) => tuners[i].Supports(transmitter.Bearer))];
        Transmitter? reachable = steady.OrderByDescending(one => onClean.Any(view => IsOn(view, one)))
            .FirstOrDefault(one => Obstacle(AbleFor(one)) == null || onClean.Any(view => IsOn(view, one)));
        if (reachable == null)
        {
            return Obstacle(AbleFor(steady[0]))!.Value with { Clean = Sender.Of(steady[0]) };
        }

        var clean = Sender.Of(reachable);
        if (Furthest(views.Where(view => view.Delivers || (view.Progress >= SourceState.Confirming && onClean.Length == 0)))
                is TunerView source
            && air.Transmitters.Where(one => IsOn(source, one)).MaxBy(one => one.Margin.At(nowMs)) is Transmitter failing)
        {
            return new(air.IsClean(failing, nowMs) || failing.IsSilentAt(nowMs) ? Cause.StayedOnSilent : Cause.StayedOnWeak,
                Sender.Of(failing), clean, WasReady: onClean.Length > 0);
        }

        Transmitter? tried = AbleFor(reachable).Where(view => view.IsOurs && view.Channel != null)
            .Select(view => air.Heard(view.Channel!.Value, nowMs)).FirstOrDefault(heard => heard != null);
        return new(Cause.LookedElsewhere, tried == null ? null : Sender.Of(tried), clean);
    }

    // The strongest first. Content about another area counts where the receiver takes it, or where nothing better is clean.
    private static ILookup<Offer, Transmitter> Offers(TunerView[] views, long nowMs, ServiceAir air)
    {
        Transmitter[] all = [.. air.Transmitters.Where(air.HasTunerFor).OrderByDescending(one => one.Margin.At(nowMs))];
        bool hasLocal = all.Any(one => air.OfferOf(one, nowMs, isForAnyArea: false) == Offer.Clean);
        return all.ToLookup(one => air.OfferOf(one, nowMs, !hasLocal || views.Any(view => view.Delivers && IsOn(view, one))));
    }

    private static bool IsOn(TunerView view, Transmitter transmitter) => view.Channel?.IsChannelOf(transmitter) == true;

    private static TunerView? Furthest(IEnumerable<TunerView> views) =>
        views.OrderByDescending(view => (view.Delivers, view.State)).Cast<TunerView?>().FirstOrDefault();

    private static Cause StepOf(TunerView view) =>
        view.State != TunerState.Receiving ? Cause.Tuning
        : view.Progress == SourceState.Confirming ? Cause.Tables
        : Cause.NextFrame;

    /// <summary>Why none of these tuners can be used; null if one can, or if a log names none.</summary>
    private static Diagnosis? Obstacle(TunerView[] views) =>
        views.Length == 0 || views.Any(view => view is { State: not TunerState.Faulted, IsHeld: false, NeededFor: null }) ? null
        : views.Any(view => view.State == TunerState.Faulted) ? new(Cause.ChipFault)
        : views.Any(view => view.IsHeld) ? new(Cause.TunerHeld)
        : new(Cause.TunerNeeded, OtherSid: views[0].NeededFor!.Value);

    /// <summary>Why no transmitter is worth tuning to.</summary>
    private static Diagnosis Shortage(TunerView[] views, ILookup<Offer, Transmitter> offers, long nowMs, ServiceAir air)
    {
        Transmitter? WeakOn(TunerView view) => offers[Offer.Weak].FirstOrDefault(one => IsOn(view, one));
        if (Furthest(views.Where(view => view.IsListening && WeakOn(view) != null)) is TunerView tuned)
        {
            return new(tuned.State == TunerState.Tuning ? Cause.Tuning : Cause.WeakSignal, Sender.Of(WeakOn(tuned)!));
        }

        Offer best = offers.Select(group => group.Key).DefaultIfEmpty().Max();
        if (best != Offer.Nothing)
        {
            Cause cause = best == Offer.Interfered ? Cause.Interference : best == Offer.Silent ? Cause.Silent : Cause.WeakSignal;
            return new(cause, Sender.Of(offers[best].First()));
        }

        return air.Transmitters.FirstOrDefault(one => !air.HasTunerFor(one) && air.OfferOf(one, nowMs, true) == Offer.Clean)
            is Transmitter beyond
            ? new(Cause.OtherBearer, Clean: Sender.Of(beyond))
            : new(Cause.NoTransmitter);
    }
}
