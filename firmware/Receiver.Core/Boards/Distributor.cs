using Receiver.Core.Following;
using Receiver.Core.Shell;
using Receiver.Core.Sni;

namespace Receiver.Core.Boards;

/// <summary>Hands what is received or injected to the console, the saved state, the head unit and the board's listener.</summary>
internal sealed class Distributor(Firmware firmware, EventLines events, ReceiverListener? listener) : ReceiverListener
{
    public override void OnDecision(Decision decision)
    {
        events.Decision(decision);
        firmware.Memory.Note(decision);
        if (decision.Kind == DecisionKind.Following)
        {
            firmware.InjectedSid = NoSid;
        }

        listener?.OnDecision(decision);
    }

    public override void OnBytes(byte[] data, int offset, int count)
    {
        events.Capture(data, offset, count);
        listener?.OnBytes(data, offset, count);
    }

    public override void OnDirectory(byte[] data, int offset, int serviceCount) =>
        listener?.OnDirectory(data, offset, serviceCount);

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length) =>
        listener?.OnServiceFrame(sid, encryptionIndicator, length);

    public override void OnSni(SniComponent component, bool changed)
    {
        if (changed)
        {
            events.Table(component);
        }

        if (firmware.IsInjecting)
        {
            firmware.InjectedSid = component.Sid;
        }

        listener?.OnSni(component, changed);
    }

    public override void OnComponent(Component component)
    {
        // What the self-test receives is of any service, and must not reach the driver of the car.
        if (firmware.SelfTest.IsRunning)
        {
            firmware.SelfTest.OnComponent(component);
            return;
        }

        events.Component(component);
        firmware.Tally.Note(component);
        firmware.HeadUnit?.Write(component);
        listener?.OnComponent(component);
    }

    public override void OnProblem(Problem problem, int sid, int detail)
    {
        events.Problem(problem, sid, detail);
        listener?.OnProblem(problem, sid, detail);
    }
}
