namespace Receiver.Hal.Dab;

/// <summary>Takes the data groups of an ensemble's service guide (SPI, user application 0x007).</summary>
public abstract class DataGroupListener
{
    /// <summary>A carousel begins. <paramref name="ensemble"/> is ECC &lt;&lt; 16 | EId.</summary>
    public abstract void OnStart(uint ensemble);

    /// <summary>One whole group with its header and CRC, unchecked. The bytes are valid only during the call.</summary>
    public abstract void OnGroup(byte[] data, int offset, int count);
}
