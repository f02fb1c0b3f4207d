namespace Receiver.Core.Decrypting;

/// <summary>What a <see cref="Decryptor"/> can do with some encrypted content.</summary>
public enum Access
{
    /// <summary>It cannot read it, so the content is worth nothing.</summary>
    Denied,

    /// <summary>It expects to, once a key has come. The content counts as readable, and is left out meanwhile.</summary>
    NotYet,

    /// <summary>It can read it.</summary>
    Granted,
}

/// <summary>
/// The integrator's cipher. TPEG leaves the method to each provider (ISO/TS 18234-7 A.3.4.1), so none comes with the receiver.
/// All calls come from inside the receive loop, for any service that a tuner hears. They must not block or allocate.
/// </summary>
public abstract class Decryptor
{
    /// <summary>Stands for the SCID where a service's frames are encrypted as a whole.</summary>
    public const int WholeFrame = -1;

    /// <summary>What <see cref="Decrypt"/> returns if it gives nothing.</summary>
    public const int Failed = -1;

    /// <summary>Takes the memory for plain bytes.</summary>
    /// <param name="frameBytes">The longest frame that is decrypted as a whole, or 0.</param>
    /// <param name="componentBytes">The longest component that is decrypted on its own, and the longest SNI, or 0.</param>
    protected Decryptor(int frameBytes, int componentBytes)
    {
        PlainFrame = new byte[frameBytes];
        PlainComponent = new byte[componentBytes + Framing.ComponentHeader.Length + 2];
    }

    internal byte[] PlainFrame { get; }

    internal byte[] PlainComponent { get; }

    /// <summary>Says whether the content can be read. It is asked often, also when services are compared.</summary>
    /// <param name="sid">The carrier service.</param>
    /// <param name="scid">The component, or <see cref="WholeFrame"/>.</param>
    /// <param name="encryptionIndicator">That of the frame or of GST1's row; 0 for a component that only GST6 marks.</param>
    public abstract Access Check(int sid, int scid, int encryptionIndicator);

    /// <summary>
    /// Decrypts content to which <see cref="Check"/> has granted access, and returns how many bytes that gave, or
    /// <see cref="Failed"/>. A frame must give its components, plain or as zlib. A component must give its data, and also its
    /// CRC if that was encrypted with them.
    /// </summary>
    /// <param name="sid">The carrier service.</param>
    /// <param name="scid">The component, or <see cref="WholeFrame"/>.</param>
    /// <param name="encryptionIndicator">As for <see cref="Check"/>.</param>
    /// <param name="data">Holds the encrypted bytes, which must not be changed.</param>
    /// <param name="offset">Where they start.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="plain">Takes the result from its start, and has room for at least <paramref name="count"/> bytes.</param>
    public abstract int Decrypt(int sid, int scid, int encryptionIndicator, byte[] data, int offset, int count, byte[] plain);

    /// <summary>Takes a conditional-access component that the service's GST6 names. It is valid only during the call.</summary>
    public virtual void OnAccessComponent(Component component)
    {
    }
}
