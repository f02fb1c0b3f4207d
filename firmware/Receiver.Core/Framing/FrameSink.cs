namespace Receiver.Core.Framing;

/// <summary>Takes what the framer finds. Ranges are valid only during the call.</summary>
internal abstract class FrameSink
{
    public abstract void OnDirectory(byte[] data, int offset, int serviceCount);

    public abstract void OnServiceFrame(int sid, int encryptionIndicator, int length);

    /// <summary>A component of the last service frame whose header CRC holds; <paramref name="at"/> is its header.</summary>
    public abstract void OnComponent(byte[] data, int at, bool dataCrcHolds);

    public abstract void OnProblem(Problem problem, int detail);

    public abstract void OnSkipped(int count);
}
