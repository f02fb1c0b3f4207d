namespace Receiver.Core.Shell;

/// <summary>Joins wrapped buses, which are made before the firmware, to its <c>trace bus</c>.</summary>
public sealed class BusTrace
{
    private readonly byte[] _nothing = new byte[0];
    private EventLines? _events;

    internal void Attach(EventLines events) => _events = events;

    internal void Note(string device, string action, byte[] data, int offset, int count) =>
        _events?.Bus(device, action, data, offset, count);

    internal void Note(string device, string action) => Note(device, action, _nothing, 0, 0);

    /// <summary>Notes a transfer that failed, and passes the result on.</summary>
    internal bool Check(string device, bool transferred)
    {
        if (!transferred)
        {
            Note(device, "failed");
        }

        return transferred;
    }
}
