using Receiver.Core.Following;
using Receiver.Core.Sni;

namespace Receiver.Core.Boards;

/// <summary>A link in a chain of listeners. It passes everything on, and a subclass looks at what concerns it.</summary>
internal abstract class ForwardingListener(ReceiverListener? next) : ReceiverListener
{
    public override void OnDecision(Decision decision) => next?.OnDecision(decision);

    public override void OnBytes(byte[] data, int offset, int count) => next?.OnBytes(data, offset, count);

    public override void OnDirectory(byte[] data, int offset, int serviceCount) => next?.OnDirectory(data, offset, serviceCount);

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length) =>
        next?.OnServiceFrame(sid, encryptionIndicator, length);

    public override void OnSni(SniComponent component, bool changed) => next?.OnSni(component, changed);

    public override void OnComponent(Component component) => next?.OnComponent(component);

    public override void OnProblem(Problem problem, int sid, int detail) => next?.OnProblem(problem, sid, detail);
}
