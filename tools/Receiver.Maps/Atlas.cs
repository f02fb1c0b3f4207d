using Receiver.Messages.Content;

namespace Receiver.Maps;

/// <summary>All that the user has given for placing messages and for showing them. Any thread may use it.</summary>
internal sealed class Atlas(LocationTables? tables = null)
{
    public LocationTables Tables { get; } = tables ?? LocationTables.Load();

    /// <summary>Adds what is known about the message's place to its <see cref="Location"/>.</summary>
    public Placement Place(MessageContent content) => Tables.Place(content);

    /// <summary>For a place beside a message's main one.</summary>
    public void Place(Location location) => Tables.Place(location);
}
