using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell;

/// <summary>Tells the console and the head unit what is received or injected, on its way to the board's listener.</summary>
internal sealed class ConsoleListener(Firmware firmware, ReceiverListener? next) : ForwardingListener(next)
{
    public override void OnDecision(Decision decision)
    {
        firmware.Events.Decision(decision);
        firmware.Link?.OnDecision(decision);
        if (decision.Kind == DecisionKind.Following)
        {
            firmware.InjectedSid = NoSid;
        }

        base.OnDecision(decision);
    }

    public override void OnBytes(byte[] data, int offset, int count)
    {
        firmware.Events.Capture(data, offset, count);
        base.OnBytes(data, offset, count);
    }

    public override void OnSni(SniComponent component, bool changed)
    {
        if (changed)
        {
            firmware.Events.Table(component);
        }

        base.OnSni(component, changed);
    }

    public override void OnComponent(Component component)
    {
        firmware.Events.Component(component);
        firmware.Tally.Note(component);
        firmware.Link?.OnComponent(component);
        base.OnComponent(component);
    }

    public override void OnProblem(Problem problem, int sid, int detail)
    {
        firmware.Events.Problem(problem, sid, detail);
        base.OnProblem(problem, sid, detail);
    }
}
