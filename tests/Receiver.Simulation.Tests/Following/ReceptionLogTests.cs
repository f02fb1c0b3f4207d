using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The gaps of a drive of which only the receiver's side is known, as in a recording.</summary>
public class ReceptionLogTests
{
    [Fact]
    public void Tuners_alone_show_the_gap_of_a_handover_that_the_simulation_shows()
    {
        byte[] frame = Frame([Tec()], [To(A), To(B)]);

        var (simulated, heard) = AccountsOf(From(Ensemble(A, Fading, frame), Ensemble(B, Strong, frame)));

        ServiceGap gap = Assert.Single(heard.Gaps);
        Assert.Equal(simulated.Spans.Select(span => (span.FromMs, span.ToMs)),
            heard.Spans.Select(span => (span.FromMs, span.ToMs)));
        Assert.Equal((new Sender(Bearer.Dab, A), new Sender(Bearer.Dab, B)), (gap.Left.Value.Sender, gap.EndedBy.Value));
        Assert.Contains(gap.Parts, part => part.Cause == Cause.WeakSignal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Pauses_of_a_slow_service_are_no_gaps()
    {
        byte[] everyFiveSeconds = [.. Frame([Tec()]), .. new byte[9000]];

        var (simulated, heard) = AccountsOf(From(Ensemble(A, Strong, everyFiveSeconds)));

        Assert.All([simulated, heard], account => Assert.False(Assert.Single(account.Spans).IsGap));
    }

    private static (ServiceAccount Simulated, ServiceAccount Heard) AccountsOf(Scenario scenario)
    {
        var relay = new Relay();
        using var drive = new Drive(scenario, _ => relay);
        relay.Log = new ReceptionLog(drive.Receiver, () => drive.NowMs);
        relay.Log.Sample();
        while (drive.NowMs < scenario.Seconds * 1000)
        {
            drive.RunUntil(drive.NowMs + DriveMeter.SampleMs);
            relay.Log.Sample();
        }

        return (drive.Reception.Accounts.Single(), relay.Log.Accounts.Single());
    }

    private sealed class Relay : ReceiverListener
    {
        public ReceptionLog Log { get; set; }

        public override void OnDecision(Decision decision) => Log?.Note(decision);

        public override void OnComponent(Component component) => Log.Note(component);
    }
}
