using Receiver.Core.Boards;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell;

/// <summary>Takes what the console's own decoder finds, in the bytes of <c>inject</c> or of the self-test.</summary>
internal sealed class InjectionListener(Firmware firmware, ReceiverListener next) : ForwardingListener(next)
{
    public override void OnSni(SniComponent component, bool changed)
    {
        firmware.InjectedSid = component.Sid;
        base.OnSni(component, changed);
    }

    public override void OnComponent(Component component)
    {
        // What the self-test receives is of any service, and must not reach the driver of the car.
        if (firmware.SelfTest.IsRunning)
        {
            firmware.SelfTest.OnComponent(component);
        }
        else
        {
            base.OnComponent(component);
        }
    }
}
