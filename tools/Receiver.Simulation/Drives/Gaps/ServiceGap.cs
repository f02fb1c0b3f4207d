using Receiver.Core;
using Receiver.Core.Following;

namespace Receiver.Simulation.Drives;

/// <summary>Why nothing of a service was delivered at some moment.</summary>
internal enum Cause
{
    /// <summary>All was well, and the service's next frame had yet to come.</summary>
    NextFrame,
    NoTransmitter,
    WeakSignal,
    Silent,

    /// <summary>A stronger transmitter was on the same frequency.</summary>
    Interference,

    /// <summary>Only a bearer that no tuner has was clean.</summary>
    OtherBearer,
    Tuning,
    Tables,

    /// <summary>A tuner heard the service, but the receiver had not decided for it.</summary>
    Undecided,

    /// <summary>The station moved the stream to another of its data channels.</summary>
    Rearranged,
    StayedOnWeak,
    StayedOnSilent,
    StayedOnSlow,
    LookedElsewhere,
    TunerHeld,
    TunerNeeded,
    ChipFault,

    /// <summary>It had no source, and what was on air is not known.</summary>
    Searching,
    Stopped,

    /// <summary>Frames were lost although the signal and the tuner were sound.</summary>
    Unexplained,
}

/// <summary>What could have prevented a gap.</summary>
internal enum Remedy
{
    Unknown,
    None,

    /// <summary>Changing to a tuner that already had the service from a clean transmitter.</summary>
    ReadyTuner,

    /// <summary>Not leaving a working source to look for a better one.</summary>
    Staying,

    /// <summary>Going straight to a clean transmitter, which could have saved up to <see cref="ServiceGap.WastedMs"/>.</summary>
    BetterChoice,

    /// <summary>A tuner that had gone to the next transmitter beforehand.</summary>
    WaitingTuner,
    FurtherTuner,
}

/// <summary>The cause at one moment.</summary>
/// <param name="Cause">Its kind.</param>
/// <param name="At">The transmitter that it is about.</param>
/// <param name="Clean">One that had the service with a clean signal meanwhile.</param>
/// <param name="OtherSid">The service that needed the tuner.</param>
/// <param name="WasReady">Whether another tuner stood by on the clean one.</param>
internal readonly record struct Diagnosis(
    Cause Cause, Sender? At = null, Sender? Clean = null, int OtherSid = StreamListener.NoSid, bool WasReady = false);

/// <summary>All the moments of a gap that had one cause.</summary>
internal sealed record GapPart(Cause Cause, long Ms, IReadOnlyList<Diagnosis> Diagnoses);

/// <summary>A span in which a followed service delivered nothing, although it should have.</summary>
internal sealed record ServiceGap(long FromMs, long ToMs)
{
    /// <summary>Whether it is the wait for the service's first data.</summary>
    public bool IsStart { get; init; }

    /// <summary>The source that the receiver gave up during the gap, and its reason.</summary>
    public (Sender Sender, Reason Reason)? Left { get; init; }

    /// <summary>Null if it lasted to the end.</summary>
    public Sender? EndedBy { get; init; }

    /// <summary>In the order in which they first occurred. Their times add up to the gap's.</summary>
    public IReadOnlyList<GapPart> Parts { get; init; } = [];

    public Remedy Remedy { get; init; }

    /// <summary>The time spent in the wrong place while a clean transmitter was on air.</summary>
    public long WastedMs { get; init; }

    /// <summary>The wait at the start is no gap, unless it never ended.</summary>
    public bool IsGap => !IsStart || EndedBy == null;

    public double Seconds => (ToMs - FromMs) / 1000.0;

    /// <summary>The longest part, leaving aside the wait for a frame, which only follows from the others.</summary>
    public GapPart Main => Parts.MaxBy(part => (part.Cause != Cause.NextFrame, part.Ms))!;
}

/// <summary>How one followed service fared.</summary>
/// <param name="Sids">More than one if the receiver chose again, and none if it never found a service.</param>
/// <param name="Handovers">Times that its delivery moved to another source.</param>
/// <param name="Spans">The wait at the start, and then the gaps.</param>
/// <param name="Legs">Where it came from.</param>
/// <param name="Senders">Those that carry it, as far as that is known.</param>
/// <param name="Acids">Its content; empty outside a simulation.</param>
internal sealed record ServiceAccount(
    IReadOnlyList<int> Sids, int Handovers, IReadOnlyList<ServiceGap> Spans, IReadOnlyList<Leg> Legs,
    IReadOnlySet<Sender> Senders, IReadOnlySet<Acid> Acids)
{
    public IEnumerable<ServiceGap> Gaps => Spans.Where(span => span.IsGap);
}
