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
        firmware.InjectedSid = decision.Kind == DecisionKind.Following ? NoSid : firmware.InjectedSid;
        listener?.OnDecision(decision);
    }

    public override void OnBytes(byte[] data, int offset, int count)
    {
        events.Capture(data, offset, count);
        listener?.OnBytes(data, offset, count);
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length) =>
        listener?.OnServiceFrame(sid, encryptionIndicator, length);

    public override void OnSni(SniComponent component, bool changed)
    {
        if (changed)
        {
            events.Table(component);
        }

        firmware.InjectedSid = firmware.IsInjecting ? component.Sid : firmware.InjectedSid;
        listener?.OnSni(component, changed);
    }

    public override void OnComponent(Component component)
    {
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
