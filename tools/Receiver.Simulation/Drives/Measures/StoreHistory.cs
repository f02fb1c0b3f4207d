using Receiver.Core;
using Receiver.Messages;

namespace Receiver.Simulation.Drives;

internal readonly record struct MessageKey(Acid Acid, uint MessageId);

/// <summary>From this time on the store held the message in this version; with null, no longer at all.</summary>
internal readonly record struct StoreChange(long AtMs, MessageKey Key, int? Version);

/// <summary>A message store, and all that it has held during a drive.</summary>
internal sealed class StoreHistory : StoreListener
{
    private readonly MessageStore _store;
    private long _nowMs;

    public StoreHistory() => _store = new MessageStore(this);

    public List<StoreChange> Changes { get; } = [];

    public void SetTime(long nowMs, uint utcSeconds)
    {
        _nowMs = nowMs;
        _store.SetTime(utcSeconds);
    }

    public void Add(Component component) => _store.Add(component);

    public override void OnMessage(Message message, MessageChange change) =>
        Changes.Add(new(_nowMs, KeyOf(message), message.VersionId));

    public override void OnRemoved(Message message, RemovalReason reason) => Changes.Add(new(_nowMs, KeyOf(message), null));

    private static MessageKey KeyOf(Message message) =>
        new(new Acid(message.OriginatorSid, message.ContentId, message.ApplicationId), message.MessageId);
}
