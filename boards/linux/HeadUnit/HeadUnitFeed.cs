using System.Runtime.CompilerServices;
using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Hal.Linux.Lines;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;

namespace Receiver.Boards.Linux.HeadUnit;

/// <summary>
/// Keeps the head unit's copy of the store up to date, in JSON lines. A serial line is slower than the air, so a change
/// only marks its message, which is written from the store when the line has room. If any other line is lost, or the
/// reader is new, a "start" line begins the copy afresh. Nothing here waits or allocates.
/// </summary>
internal sealed class HeadUnitFeed : StoreListener, IDisposable
{
    /// <summary>Also the longest line.</summary>
    public const int QueueBytes = 256 << 10;

    // Little enough that a warning does not wait long behind other messages: 0.4 s at 115200 baud.
    private const int BacklogBytes = 4096;
    private const int MessagesPerPoll = 16;
    private const int HighPriority = 3;

    private readonly LineSender _sender;
    private readonly LineSink _sink;
    private readonly JsonLines _lines;
    private readonly SlotSet _urgent;
    private readonly SlotSet _ordinary;
    private string? _startReason = "started";
    private int _seenOpenings;
    private bool _awaitsEmptyQueue;
    private bool _isFollowing;

    public HeadUnitFeed(LineSender sender, StoreLimits limits, Func<long> clockMs)
    {
        _sender = sender;
        _sink = new LineSink(sender);
        _lines = new JsonLines(_sink) { ClockMs = clockMs };
        Rehearse();
        Store = new MessageStore(this, limits);
        _urgent = new SlotSet(Store.SlotCount);
        _ordinary = new SlotSet(Store.SlotCount);
        _seenOpenings = sender.Openings;
    }

    public MessageStore Store { get; }

    /// <summary>Message lines that have been queued.</summary>
    public long Sent { get; private set; }

    /// <summary>Times that the copy began afresh because a line was lost.</summary>
    public int Overflows { get; private set; }

    /// <summary>Messages left out because their line is longer than the queue.</summary>
    public int TooLong { get; private set; }

    public int Waiting => _urgent.Count + _ordinary.Count;

    private bool HasRoom => _awaitsEmptyQueue ? _sender.IsIdle : _sender.Waiting < BacklogBytes;

    private bool CanSendMessage => _startReason == null && Waiting > 0 && HasRoom;

    public override void OnMessage(Message message, MessageChange change) => Mark(message);

    public override void OnRemoved(Message message, RemovalReason reason)
    {
        Unmark(message.Slot);
        if (_startReason == null)
        {
            _lines.WriteRemoved(message, reason);
            SendOrStartAfresh();
        }
    }

    public void OnDecision(Decision decision)
    {
        _isFollowing = decision.Kind == DecisionKind.Following || (_isFollowing && decision.Kind != DecisionKind.Lost);
        if (_startReason == null && decision.Kind is DecisionKind.Following or DecisionKind.Lost or DecisionKind.Fault)
        {
            _lines.WriteDecision(decision);
            SendOrStartAfresh();
        }
    }

    public void Resend() => _startReason ??= "requested";

    /// <summary>Queues what the line has room for. True if there is more, and room for it.</summary>
    public bool Poll()
    {
        if (_seenOpenings != _sender.Openings)
        {
            _seenOpenings = _sender.Openings;
            _startReason ??= "connected";
        }

        if (_startReason != null && HasRoom)
        {
            Start(_startReason);
        }

        for (int i = 0; i < MessagesPerPoll && CanSendMessage; i++)
        {
            SendMessage((_urgent.Count > 0 ? _urgent : _ordinary).Next());
        }

        return CanSendMessage;
    }

    public void WriteSummary(StreamCounters counters, long components, long allocatedBytes)
    {
        _lines.BeginSummary(counters, components, Sent).WriteNumber("allocatedBytes"u8, allocatedBytes);
        _lines.End();
        Send();
    }

    public void Dispose() => _lines.Dispose();

    // The libraries allocate a little on first use, which would otherwise be in the loop.
    private void Rehearse()
    {
        _lines.PrepareForMessages();
        RuntimeHelpers.RunClassConstructor(typeof(MessageTree).TypeHandle);
        _lines.WriteDecision(new Decision { Kind = DecisionKind.Following, Text = ReasonText.Of(Reason.Requested) });
        _lines.Flush();
        _sink.IsConnected = true;
    }

    private void Start(string reason)
    {
        Utf8JsonWriter json = _lines.Begin("start");
        json.WriteString("reason"u8, reason);
        json.WriteNumber("messages"u8, Store.Count);
        json.WriteBoolean("following"u8, _isFollowing);
        _lines.End();
        Send();
        _startReason = null;
        foreach (Message message in Store)
        {
            Mark(message);
        }
    }

    private void SendMessage(int slot)
    {
        bool hasWholeQueue = _sender.IsIdle;
        if (Store.At(slot) is Message message)
        {
            _lines.WriteMessage(message);
            bool sent = Send();
            _awaitsEmptyQueue = !sent && !hasWholeQueue;
            if (_awaitsEmptyQueue)
            {
                return;
            }

            if (sent)
            {
                Sent++;
            }
            else
            {
                TooLong++;
            }
        }

        Unmark(slot);
    }

    private void Mark(Message message) =>
        (message.Priority == HighPriority || message.ApplicationId == Applications.Eaw ? _urgent : _ordinary).Add(message.Slot);

    private void Unmark(int slot)
    {
        _urgent.Remove(slot);
        _ordinary.Remove(slot);
    }

    private void SendOrStartAfresh()
    {
        if (!Send())
        {
            _startReason = "overflow";
            Overflows++;
        }
    }

    private bool Send()
    {
        _lines.Flush();
        return !_sink.TakeRefusal();
    }
}
