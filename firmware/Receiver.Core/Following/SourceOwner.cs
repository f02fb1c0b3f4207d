using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Takes what a source decodes, confirmed or not.</summary>
internal abstract class SourceOwner
{
    public abstract void OnBytes(Source source, byte[] data, int offset, int count);

    public abstract void OnServiceFrame(Source source, int sid, int encryptionIndicator, int length);

    public abstract void OnSni(Source source, SniComponent component, bool changed);

    public abstract void OnComponent(Source source, Component component);

    public abstract void OnProblem(Source source, Problem problem, int sid, int detail);

    public abstract void OnAlternative(Source source, int frequencyKHz);

    public abstract void OnFault(Source source, string cause);
}

/// <summary>Passes a decoder's results to the owner, saying which source they come from.</summary>
internal sealed class SourceListener(Source source, SourceOwner owner) : StreamListener
{
    public override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        for (int i = 0; i < serviceCount; i++)
        {
            source.Attempt.NoteService(Bytes.UInt24At(data, offset + (3 * i)));
        }
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        source.Attempt.NoteService(sid);
        source.Hear(sid);
        owner.OnServiceFrame(source, sid, encryptionIndicator, length);
    }

    public override void OnSni(SniComponent component, bool changed) => owner.OnSni(source, component, changed);

    public override void OnComponent(Component component) => owner.OnComponent(source, component);

    public override void OnProblem(Problem problem, int sid, int detail) => owner.OnProblem(source, problem, sid, detail);
}
