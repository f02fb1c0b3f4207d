using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages.Link;

/// <summary>A message that has left the store, with what a <c>removed</c> line says of it.</summary>
internal readonly record struct Removal(RecordNotes Notes, uint MessageId, int Version, RemovalReason Reason);

/// <summary>
/// What the head unit has yet to hear of a store. A serial line is slower than the air, so a change only marks its message, which
/// is sent in the version that it has when its turn comes.
/// </summary>
internal sealed class StoreChanges : StoreListener
{
    private const int MostRemovals = 2048;

    private readonly SlotSet _urgent;
    private readonly SlotSet _ordinary;
    private readonly SlotSet _owedSinceStart;
    private readonly Queue<Removal> _removals = new(MostRemovals);
    private int _applications = -1;

    public StoreChanges(StoreLimits limits)
    {
        Store = new MessageStore(this, limits);
        _urgent = new SlotSet(Store.SlotCount);
        _ordinary = new SlotSet(Store.SlotCount);
        _owedSinceStart = new SlotSet(Store.SlotCount);
    }

    public MessageStore Store { get; }

    public int Messages => _urgent.Count + _ordinary.Count;

    public bool HasUrgent => _urgent.Count > 0;

    public bool HasRemovals => _removals.Count > 0;

    /// <summary>Whether a removal found no room, so that only a new start can put the copy right.</summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>Whether every message that was there at the last start has been sent or has gone.</summary>
    public bool IsCopyWhole => _owedSinceStart.Count == 0;

    /// <summary>The set whose turn it is.</summary>
    public SlotSet Next => HasUrgent ? _urgent : _ordinary;

    public override void OnMessage(Message message, MessageChange change)
    {
        // A message may have become less urgent, or more.
        (message.Rank == Urgency.High ? _ordinary : _urgent).Remove(message.Slot);
        Mark(message);
    }

    public override void OnRemoved(Message message, RemovalReason reason)
    {
        Unmark(message.Slot);
        HasOverflowed |= _removals.Count == MostRemovals;
        if (!HasOverflowed && IsRead(message))
        {
            _removals.Enqueue(new Removal(message.Notes, message.MessageId, message.VersionId, reason));
        }
    }

    /// <summary>Keeps to these applications, or without a list to all. True if that is a change.</summary>
    public bool Choose(ApplicationList? list)
    {
        int before = _applications;
        _applications = -1;
        foreach (Application application in Application.All)
        {
            _applications &= list?.Reads(application.Id, application.MajorVersion) == false ? ~BitOf(application) : -1;
        }

        return _applications != before;
    }

    /// <summary>Marks every message, and forgets all else.</summary>
    public void Start()
    {
        _removals.Clear();
        HasOverflowed = false;
        foreach (Message message in Store)
        {
            Unmark(message.Slot);
            if (Mark(message))
            {
                _owedSinceStart.Add(message.Slot);
            }
        }
    }

    public void Unmark(int slot)
    {
        _urgent.Remove(slot);
        _ordinary.Remove(slot);
        _owedSinceStart.Remove(slot);
    }

    public Removal TakeRemoval() => _removals.Dequeue();

    private static int BitOf(Application application) => 1 << application.Id;

    private bool IsRead(Message message) => (_applications & BitOf(message.Application)) != 0;

    private bool Mark(Message message)
    {
        if (IsRead(message))
        {
            (message.Rank == Urgency.High ? _urgent : _ordinary).Add(message.Slot);
        }

        return IsRead(message);
    }
}
