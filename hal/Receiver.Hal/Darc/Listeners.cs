namespace Receiver.Hal.Darc;

/// <summary>Takes layer 2's information blocks, 22 bytes each, in the order in which they were sent.</summary>
internal abstract class BlockListener
{
    public abstract void OnBlock(byte[] data, int offset);
}

/// <summary>Takes what layers 3 and 4 find. The bytes are valid during the call only.</summary>
internal abstract class MessageListener
{
    public abstract void OnLongMessage(int address, byte[] data, int offset, int count);

    public virtual void OnShortMessage(int address, byte[] data, int offset, int count)
    {
    }

    /// <summary>Long messages are missing here. Nothing tells to which addresses they went.</summary>
    public virtual void OnGap()
    {
    }

    /// <summary>A service channel table has arrived, changed or not, and <paramref name="tables"/> now holds it.</summary>
    public virtual void OnTable(TableType type, ServiceTables tables)
    {
    }
}
