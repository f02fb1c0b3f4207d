namespace Receiver.Core.Framing;

/// <summary>Takes what the framer finds. Ranges are valid only during the call.</summary>
internal abstract class FrameSink
{
    /// <summary>Holds what <see cref="Decrypt"/> gave, from its start.</summary>
    public abstract byte[] PlainFrame { get; }

    public abstract void OnDirectory(byte[] data, int offset, int serviceCount);

    public abstract void OnServiceFrame(int sid, int encryptionIndicator, int length);

    /// <summary>Returns the plain length of the last service frame, or a negative number if it stays as it is.</summary>
    public abstract int Decrypt(int encryptionIndicator, byte[] data, int offset, int count);

    /// <summary>A component of the last service frame whose header CRC holds; <paramref name="at"/> is its header.</summary>
    public abstract void OnComponent(byte[] data, int at, bool dataCrcHolds);

    public abstract void OnProblem(Problem problem, int detail);

    public abstract void OnSkipped(int count);
}
