using Receiver.Core;
using Receiver.Messages;
using Receiver.Messages.Store;

namespace Receiver.Maps;

/// <summary>
/// Takes a decoder's components through a store to a map. <paramref name="utcSeconds"/> gives 0 if nothing is to expire.
/// </summary>
internal sealed class MapFeed(TrafficMap map, StoreLimits? limits = null, Func<uint>? utcSeconds = null) : StreamListener
{
    public MessageStore Store { get; } = new(new StoreEvents(map), limits);

    public uint Now() => utcSeconds?.Invoke() ?? 0;

    public override void OnComponent(Component component)
    {
        Store.SetTime(Now());
        Store.Add(component);
    }

    private sealed class StoreEvents(TrafficMap map) : StoreListener
    {
        public override void OnMessage(Message message, MessageChange change) => map.OnMessage(message, change);

        public override void OnRemoved(Message message, RemovalReason reason) => map.OnRemoved(message, reason);

        internal override void OnReceived(Message message, Novelty novelty)
        {
            if (novelty == Novelty.News && message.Header.IsCancellation && !message.IsPiece)
            {
                map.Cancel(message);
            }
        }
    }
}
