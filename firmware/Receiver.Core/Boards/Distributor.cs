using Receiver.Core.Following;

namespace Receiver.Core.Boards;

/// <summary>Hands what is received or injected to the saved state and the head unit, and then to the next listener.</summary>
internal sealed class Distributor(BasicFirmware firmware, ReceiverListener? next) : ForwardingListener(next)
{
    public override void OnDecision(Decision decision)
    {
        firmware.Receiver.Observer?.OnDecision(decision);
        firmware.Memory.Note(decision);
        base.OnDecision(decision);
    }

    public override void OnComponent(Component component)
    {
        firmware.HeadUnit?.Write(component);
        base.OnComponent(component);
    }
}
