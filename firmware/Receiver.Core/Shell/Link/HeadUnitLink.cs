using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell.Link;

/// <summary>
/// The board's side of the head unit's port (docs/head-unit.md). It speaks one way until the head unit says <c>hello</c>. Lines
/// are written only when the one before has left for the port, so that the most important is always chosen as late as possible.
/// </summary>
internal sealed class HeadUnitLink
{
    public const int ProtocolVersion = 1;

    /// <summary>Holds the longest line of a reply or a heartbeat.</summary>
    public const int LeastLineBytes = 768;

    private const int RoundsPerPoll = 8;

    private readonly Firmware _firmware;
    private readonly SerialLine _port;
    private readonly HeadUnitWriter _stream;
    private readonly RequestLine _request = new();
    private readonly LinkCommands _commands;
    private readonly Heartbeat _heartbeat;
    private readonly VersionRows _versions = new();
    private LinkFeed _feed;
    private bool _feedsOneWay;
    private int _seenConnections;
    private bool _isEnding;
    private bool _repliedLast;

    public HeadUnitLink(Firmware firmware, SerialLine port, HeadUnitWriter stream, int lineBytes)
    {
        _firmware = firmware;
        _port = port;
        _stream = stream;
        _commands = new LinkCommands(firmware, this);
        _heartbeat = new Heartbeat(firmware);
        _seenConnections = port.Connections;
        Lines = new LinkLines(new SendQueue(port, lineBytes), firmware.Events);
        _feed = new ComponentBacklog(Lines, stream);
    }

    public LinkLines Lines { get; private set; }

    public bool HasStore { get; private set; }

    /// <summary>Whether input would be read now.</summary>
    public bool IsListening => !_commands.Call.IsOpen && !_isEnding;

    /// <summary>Whether <see cref="LinkFeed.WriteNext"/> is asked.</summary>
    public bool IsFed => (IsInSession || _feedsOneWay) && !_isEnding;

    private bool IsInSession => Lines.Form != LinkForm.OneWay;

    /// <summary>Takes the messages from a store. Call it before the first poll.</summary>
    /// <param name="feed">Its lines may be long, and need no backlog, so they get the stream's queue.</param>
    /// <param name="feedsOneWay">Whether it also speaks while there is no session, in place of the TPEG stream.</param>
    public void UseStore(LinkFeed feed, bool feedsOneWay)
    {
        _feed = feed;
        _feedsOneWay = feedsOneWay;
        _stream.IsResting = feedsOneWay;
        HasStore = true;
        Lines = new LinkLines(_stream.Queue, _firmware.Events);
    }

    public void OnComponent(Component component)
    {
        if (component.Scid != 0)
        {
            _heartbeat.NoteData(Lines.UptimeMs);
        }

        if (IsInSession && (component.Scid == 0 || IsRead(component)))
        {
            _feed.OnComponent(component);
        }
    }

    public void OnDecision(Decision decision)
    {
        if (decision.Kind is not (DecisionKind.Following or DecisionKind.Lost or DecisionKind.Fault) || !IsFed)
        {
            return;
        }

        if (IsInSession)
        {
            // One that finds no room is left out: the next heartbeat has the state.
            Lines.BeginUnit();
            Lines.Begin(decision.KindName).Sid("sid", decision.Sid).Place(decision.Channel).Number("tuner", decision.Tuner)
                .Text("reason", decision.Text);
            Lines.EndObject(LinkLines.NoRequest);
            Lines.CommitUnit();
        }
        else if (decision.Subscription == null || decision.Subscription == _firmware.Receiver.First)
        {
            // A head unit without a session knows of one service, and would take another's loss for that of reception.
            _feed.OnOneWayDecision(decision);
        }
    }

    /// <summary>Runs one command at most, sends what the port takes, and returns when it next wants to run.</summary>
    public long Poll(long nowMs)
    {
        // In this order, so that a new connection never ends the session that its own first line has begun.
        bool hasRequest = IsListening && _request.Read(_port);
        if (_seenConnections != _port.Connections)
        {
            _seenConnections = _port.Connections;
            Discard();
            BeginOneWay(false);
        }

        if (hasRequest)
        {
            _commands.Take(_request, IsInSession);
        }

        bool hasMore = Write();
        if (_isEnding && !hasMore && Lines.Queue.Count == 0)
        {
            BeginOneWay(false);
            hasMore = true;
        }

        long nextMs = (IsInSession ? Lines.Queue : _stream.Queue).Poll(nowMs);
        if (hasMore || (IsListening && _request.MayHaveMore))
        {
            return nowMs;
        }

        // Behind a line that has stalled, the heartbeat is overdue and can only be tried again later.
        long dueInMs = Numbers.Later(_heartbeat.DueMs - Lines.UptimeMs, _port.RefillMs);
        return IsInSession ? Numbers.Earlier(nextMs, nowMs + (Lines.Queue.Count > 0 ? Heartbeat.PeriodMs : dueInMs)) : nextMs;
    }

    public void BeginSession(LinkForm form)
    {
        bool isNew = !IsInSession;
        if (isNew)
        {
            Discard();
            _stream.IsResting = true;
        }

        // The head unit may have heard half a line, or noise.
        Lines.Form = form;
        Lines.BeginUnit();
        Lines.EndLine();
        Lines.CommitUnit();
        _heartbeat.SendAtOnce();
        _feed.Restart(!isNew);
    }

    public void Resend()
    {
        _heartbeat.SendAtOnce();
        _feed.Restart(true);
    }

    /// <summary>The session ends when the reply has left.</summary>
    public void EndSessionSoon() => _isEnding = true;

    public void BeginOneWay(bool isRequested)
    {
        if (IsInSession && !HasStore)
        {
            // The rest of a line is of no use in a TPEG stream, and the stream's queue holds the backlog.
            Lines.Queue.CutTo(0);
            _stream.Queue.CutTo(0);
        }

        Lines.Form = LinkForm.OneWay;
        _isEnding = false;
        _stream.IsResting = _feedsOneWay;
        _commands.Call.Abandon();
        if (_feedsOneWay)
        {
            _feed.Restart(isRequested);
        }
    }

    private bool IsRead(Component component)
    {
        bool hasVersion = _versions.Open(component.Service) && _versions.Seek(component.Scid);
        return _firmware.Receiver.Applications.Reads(
            component.ApplicationId, hasVersion ? _versions.Major : ApplicationList.AnyVersion);
    }

    private void Discard()
    {
        Lines.Queue.CutTo(0);
        _stream.Queue.CutTo(0);
        _port.DiscardOutput();
    }

    /// <summary>True if it stopped only to let reception have its turn.</summary>
    private bool Write()
    {
        for (int round = 0; round < RoundsPerPoll; round++)
        {
            Lines.Queue.Send();
            if (Lines.Queue.Count > 0 || !WriteNext())
            {
                return false;
            }
        }

        return true;
    }

    // A reply takes turns with the messages, since it may be a long list. The answer to "hello" comes before all else.
    private bool WriteNext()
    {
        CommandCall call = _commands.Call;
        bool replies = call.IsOpen && !call.IsWaiting;
        if (replies && (!_repliedLast || _commands.IsGreeting))
        {
            _repliedLast = true;
            ContinueReply(call);
            return true;
        }

        _repliedLast = false;
        if (IsFed && IsInSession && Lines.UptimeMs >= _heartbeat.DueMs)
        {
            _heartbeat.WriteNext(Lines);
            return true;
        }

        return (IsFed && _feed.WriteNext()) || replies;
    }

    private void ContinueReply(CommandCall call)
    {
        Lines.BeginUnit();
        bool isLast = !call.WriteLine(Lines.Writer);
        if (isLast)
        {
            ConsoleWriter reply = Lines.Writer.Begin("reply").Flag("ok", call.Error == null);
            if (call.Error != null)
            {
                call.WriteError(reply.Raw(",\"reason\":\""), true);
                reply.Put('"');
            }
        }

        Lines.EndObject(_request.Number);
        if (Lines.CommitUnit())
        {
            call.Advance(isLast);
        }
        else
        {
            call.Error = CommandCall.LineTooLong;
        }
    }
}
