using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>For each cause that a gap can have, a drive on which it is the true one.</summary>
public class GapCauseTests
{
    private const int SmallFrameBytes = 1024;

    private static readonly byte[] Plain = Frame([Tec()]);
    private static readonly byte[] Other = Frame([Tec()], sid: OtherSid);
    private static readonly byte[] Linked = Frame([Tec()], [To(A), To(C)]);
    private static readonly byte[] Large = Frame([Tec()], payload: 1900);
    private static readonly byte[] WithoutSni = FrameWriter.Service(Sid, [FrameWriter.Component(1, new byte[22])]);

    // A simulation knows what is on air, so it is never "searching". The wait for a frame only follows from other causes.
    public static TheoryData<string> Causes =>
        [.. Enum.GetNames<Cause>().Except([nameof(Cause.Searching), nameof(Cause.NextFrame)])];

    private static Curve Gone => new((20, 20), (20.1, -10));

    [Theory]
    [MemberData(nameof(Causes))]
    public void Last_time_without_data_has_its_true_cause(string name)
    {
        Cause cause = Enum.Parse<Cause>(name);
        Limits limits = cause == Cause.Unexplained ? new() { FrameBytes = SmallFrameBytes } : null;
        ReceptionLog log = null;

        Trip.Of(DriveWith(cause), drive =>
        {
            log = drive.Reception;
            if (cause == Cause.Stopped)
            {
                drive.RunUntil(20_000);
                drive.Receiver.Stop();
            }
        }, limits);

        Assert.Equal(cause, log.Accounts[^1].Spans[^1].Main.Cause);
    }

    private static Scenario DriveWith(Cause cause) => cause switch
    {
        Cause.NoTransmitter => From(Ensemble(A, Gone, Plain)),
        Cause.WeakSignal => From(Ensemble(A, new((20, 20), (21, 0.1)), Large)),
        Cause.Silent => From(Ensemble(A, Strong, Plain, silent: [(20, 30)])),
        Cause.Interference => From(Ensemble(A, Strong, Plain), Ensemble(A, new((20, -10), (21, 30)), Other, "Stranger")),
        Cause.OtherBearer => From(Ensemble(A, Gone, Plain), Hd("Coast", 98500, 1, Strong, Plain)) with { Tuners = ["si4684"] },
        Cause.Tuning or Cause.Stopped => From(Ensemble(A, Strong, Plain)),
        Cause.Tables => From(Ensemble(A, Strong, Cycle(Plain, WithoutSni, 19))),
        Cause.Undecided => From(Ensemble(A, Strong, Frame([Tec()], sid: 0x000001))) with { Follow = null },
        Cause.Rearranged => From(new Transmitter
        {
            Name = "A",
            Bearer = Bearer.Dab,
            FrequencyKHz = A,
            Feed = Ensemble(A, Strong, [.. Plain, .. new byte[3000]]).Feed,
            Margin = Strong,
            TableChangeSeconds = 20,
        }),
        Cause.StayedOnWeak => From(Ensemble(A, new((20, 20), (21, 2)), Large), Ensemble(C, Strong, Large)) with
        {
            // It ends before the search for C outlasts the stay.
            Seconds = 25,
        },
        Cause.StayedOnSilent => From(Ensemble(A, Strong, Linked, silent: [(20, 60)]), Ensemble(C, Strong, Linked)),
        Cause.StayedOnSlow => From(Ensemble(A, Strong, [.. Plain, .. new byte[23_000]]), Ensemble(C, Strong, Plain)),
        Cause.LookedElsewhere => From(Ensemble(A, Gone, Plain), Ensemble(C, Strong, Plain)),
        Cause.TunerHeld => From(Ensemble(A, Strong, Plain)) with { Holds = [new PlannedHold(20, 0, Bearer.Dab, B)] },
        Cause.TunerNeeded => From(Ensemble(A, Strong, Plain), Ensemble(B, Strong, Other)) with
        {
            FollowAlso = [new Memory(OtherSid, Bearer.Dab, B)],
        },
        Cause.ChipFault => From(Ensemble(A, Strong, Plain)) with { Faults = [new PlannedFault(20, 0, "hang")] },
        Cause.Unexplained => From(Ensemble(A, Strong, Cycle(Plain, Frame([Tec()], payload: SmallFrameBytes + 500), 9))),
        _ => throw new ArgumentException($"{cause} has no drive yet"),
    };
}
