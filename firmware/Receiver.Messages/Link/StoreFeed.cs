using System.Runtime.CompilerServices;
using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Shell.Link;
using Receiver.Messages.Content;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages.Link;

/// <summary>
/// Keeps the head unit's copy of a board's store up to date: urgent messages first, then removals, then the rest. If the reader
/// is new or something was lost, a <c>start</c> line begins the copy afresh. Nothing here waits or allocates.
/// </summary>
internal sealed class StoreFeed : LinkFeed, IDisposable
{
    private readonly StoreChanges _changes;
    private readonly QueueStream _output = new();
    private readonly JsonLines _json;
    private readonly MessageBatch _batch = new();
    private readonly Message _removed = new();
    private readonly Carousel _removedFrom = new(0);
    private HeadUnitLink _link = null!;
    private TpegReceiver _receiver = null!;
    private string? _startReason = "started";
    private bool _owesSynced;

    public StoreFeed(StoreLimits limits)
    {
        _changes = new StoreChanges(limits);
        _json = new JsonLines(_output);
        Rehearse();
    }

    public MessageStore Store => _changes.Store;

    /// <summary>Messages that have been queued.</summary>
    public long Sent { get; private set; }

    /// <summary>Times that the copy began afresh because a line was lost.</summary>
    public int Overflows { get; private set; }

    /// <summary>Messages left out because they are longer than the queue.</summary>
    public int TooLong { get; private set; }

    public int Waiting => _changes.Messages;

    /// <summary>Whether the store has changed since the firmware's poll, and the port could take that now.</summary>
    public bool WantsPoll => (Waiting > 0 || _changes.HasRemovals) && _link.IsFed && Lines.Queue.Count == 0;

    private LinkLines Lines => _link.Lines;

    /// <summary>Gives the firmware's head unit this store's messages. Call it before the first poll.</summary>
    /// <param name="firmware">It has a port for a head unit.</param>
    /// <param name="speaksOneWay">Whether a head unit without a session gets JSON lines in place of the TPEG stream.</param>
    public void Attach(Firmware firmware, bool speaksOneWay)
    {
        (_link, _receiver) = (firmware.Link!, firmware.Receiver);
        _link.UseStore(this, speaksOneWay);
        _output.Queue = Lines.Queue;
        _json.ClockMs = () => Lines.UptimeMs;
        _startReason = speaksOneWay ? _startReason : null;
    }

    public override void Restart(bool isRequested) => _startReason ??= isRequested ? "requested" : "connected";

    public override bool WriteNext()
    {
        if (_changes.Choose(Lines.Form == LinkForm.OneWay ? null : _receiver.Applications))
        {
            Restart(isRequested: true);
        }

        if (_changes.HasOverflowed)
        {
            NoteOverflow();
        }

        if (_startReason != null)
        {
            WriteStart(_startReason);
        }
        else if (_owesSynced && _changes.IsCopyWhole)
        {
            _owesSynced = false;
            Begin("synced");
            End();
        }
        else if (_changes.HasRemovals && !_changes.HasUrgent)
        {
            WriteRemoval(_changes.TakeRemoval());
        }
        else if (Waiting > 0)
        {
            WriteMessages(_changes.Next);
        }
        else
        {
            return false;
        }

        return true;
    }

    public override void OnOneWayDecision(Decision decision)
    {
        if (_startReason == null)
        {
            Lines.BeginUnit();
            _json.WriteDecision(decision);
            if (!Commit())
            {
                NoteOverflow();
            }
        }
    }

    /// <summary>Says that nothing more will come. <see cref="Drain"/> sends it.</summary>
    public void WriteSummary(long components, long allocatedBytes)
    {
        Lines.BeginUnit();
        _json.BeginSummary(_receiver.Counters, components, Sent).WriteNumber("allocatedBytes"u8, allocatedBytes);
        End();
    }

    /// <summary>Offers the port the lines that are written, and no more. True when none is left.</summary>
    public bool Drain()
    {
        Lines.Queue.Send();
        return Lines.Queue.Count == 0;
    }

    public void Dispose()
    {
        _json.Dispose();
        _output.Dispose();
    }

    // The libraries allocate a little on first use, which would otherwise be in the loop.
    private void Rehearse()
    {
        _json.ClockMs = () => 1;
        _json.PrepareForMessages();
        RuntimeHelpers.RunClassConstructor(typeof(MessageTree).TypeHandle);
        _json.WriteDecision(new Decision { Kind = DecisionKind.Following, Text = ReasonText.Of(Reason.Requested) });
        _json.Flush();
    }

    private void NoteOverflow()
    {
        Overflows += _startReason == null ? 1 : 0;
        _startReason ??= "overflow";
    }

    private void WriteStart(string reason)
    {
        _changes.Start();
        _startReason = null;
        _owesSynced = Lines.Form != LinkForm.OneWay;
        Utf8JsonWriter json = Begin("start");
        json.WriteString("reason"u8, reason);
        json.WriteNumber("messages"u8, Waiting);
        json.WriteBoolean("following"u8, _receiver.Service != null);
        End();
    }

    private void WriteRemoval(Removal removal)
    {
        // A message that has come back may have been sent already, and is otherwise about to be.
        RecordNotes notes = removal.Notes;
        if (Store.Holds(notes, removal.MessageId))
        {
            return;
        }

        _removedFrom.Open(Application.Find(notes.ApplicationId)!, notes.ApplicationId, notes.OriginatorSid, notes.ContentId);
        (_removedFrom.Sid, _removedFrom.Scid) = (notes.Sid, notes.Scid);
        _removed.Open(_removedFrom, [], new MessageHeader { MessageId = removal.MessageId, Version = removal.Version }, 0);
        WriteRemoved(_removed, removal.Reason);
    }

    private void WriteRemoved(Message message, RemovalReason reason)
    {
        Lines.BeginUnit();
        _json.WriteRemoved(message, reason);
        Commit();
    }

    private void WriteMessages(SlotSet waiting)
    {
        int slot = waiting.Next();
        _changes.Unmark(slot);
        Lines.BeginUnit();
        int count = Lines.Form == LinkForm.Compact ? WriteBatch(slot, waiting) : WriteJson(slot);
        if (Commit() && count > 0)
        {
            Sent += count;
            return;
        }

        // The head unit may have an earlier version, which it must not take for the latest.
        TooLong++;
        if (Lines.Form != LinkForm.OneWay)
        {
            WriteRemoved(Store.At(slot)!, RemovalReason.Dropped);
        }
    }

    private int WriteJson(int slot)
    {
        _json.WriteMessage(Store.At(slot)!);
        return 1;
    }

    private int WriteBatch(int first, SlotSet waiting)
    {
        Message message = Store.At(first)!;
        _batch.Begin(message);
        if (!_batch.TryAdd(message))
        {
            return 0;
        }

        int group = Store.GroupAt(first);
        for (int slot = first; (slot = waiting.After(slot)) != SlotSet.None;)
        {
            if (Store.GroupAt(slot) != group)
            {
                continue;
            }

            if (!_batch.TryAdd(Store.At(slot)!))
            {
                break;
            }

            _changes.Unmark(slot);
        }

        _batch.WriteTo(Lines);
        return _batch.Count;
    }

    private Utf8JsonWriter Begin(string eventName)
    {
        Lines.BeginUnit();
        return _json.Begin(eventName);
    }

    private void End()
    {
        _json.End();
        Commit();
    }

    private bool Commit()
    {
        _json.Flush();
        Lines.EndObject(LinkLines.NoRequest);
        return Lines.CommitUnit();
    }
}
