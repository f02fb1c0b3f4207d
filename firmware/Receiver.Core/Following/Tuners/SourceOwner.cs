using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Takes what a <see cref="Source"/> receives, wanted or not.</summary>
internal abstract class SourceOwner
{
    public abstract void OnBytes(Source source, byte[] data, int offset, int count);

    public abstract void OnDirectory(Source source, byte[] data, int offset, int serviceCount);

    public abstract void OnServiceFrame(Source source, int sid, int encryptionIndicator, int length);

    public abstract void OnSni(Source source, SniComponent component, bool changed);

    /// <summary>An SNI frame has brought a GST1, or an accelerator that says that the last one holds.</summary>
    public abstract void OnTables(Source source, Service service);

    public abstract void OnComponent(Source source, Component component);

    public abstract void OnProblem(Source source, Problem problem, int sid, int detail);

    /// <summary>Bytes are missing or damaged, in a frame of this service or else of an unknown one.</summary>
    public abstract void OnLoss(Source source, int sid);

    /// <summary>The stream has broken off.</summary>
    public abstract void OnBreak(Source source);

    /// <summary>Another station's stream begins, so nothing that is held of the last one can be used.</summary>
    public abstract void OnOtherStream(Source source);
}

/// <summary>Passes a decoder's results to the owner, saying which source they come from.</summary>
internal sealed class SourceListener(Source source, SourceOwner owner) : StreamListener
{
    private bool _hasTables;

    public override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        source.NoteFrame();
        owner.OnDirectory(source, data, offset, serviceCount);
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        source.NoteFrame();
        owner.OnServiceFrame(source, sid, encryptionIndicator, length);
    }

    public override void OnSni(SniComponent component, bool changed)
    {
        _hasTables |= component.Id == SniId.FastTuning || component.Id == SniId.Accelerator;
        owner.OnSni(source, component, changed);
    }

    public override void OnComponent(Component component)
    {
        if (_hasTables && component.Service.IsDescribed)
        {
            source.NoteTables(component.Service);
            owner.OnTables(source, component.Service);
        }

        _hasTables = false;
        owner.OnComponent(source, component);
    }

    public override void OnProblem(Problem problem, int sid, int detail)
    {
        if (problem == Problem.ComponentDataCrc && detail != 0)
        {
            owner.OnLoss(source, sid);
        }
        else if (problem is Problem.ComponentDataCrc or Problem.ComponentHeaderCrc or Problem.FrameCutOff)
        {
            source.NoteLoss();
            owner.OnLoss(source, sid);
        }
        else if (problem is Problem.CompressionDamaged or Problem.EncryptedService)
        {
            // The frame's length still holds, so no other service has lost anything.
            source.TrustOf(sid)?.NoteLoss(source.Visit.NowMs);
            owner.OnLoss(source, sid);
        }

        owner.OnProblem(source, problem, sid, detail);
    }
}
