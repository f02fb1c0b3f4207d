using Receiver.Cli.Sources;
using Receiver.Core.Text;
using Receiver.Maps;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Recordings;

namespace Receiver.Cli.Serving;

/// <summary>
/// Reads a port through a <see cref="BoardClient"/>, and tells the map what the board says of its reception. Until a board
/// answers, the bytes are also read as any other source's: it may be an earlier release, or no board at all.
/// </summary>
internal sealed class BoardSession : BoardListener, ISourceReader
{
    private readonly TrafficMap _map;
    private readonly BoardOrRecording _oneWay;
    private readonly BoardClient _client;
    private readonly int _numberInStore;
    private bool _hasAnswered;

    /// <param name="port">Takes the client's commands.</param>
    /// <param name="map">The store's messages go to it.</param>
    /// <param name="store">It is shared with the other sources.</param>
    /// <param name="numberInStore">Tells this board's messages from theirs.</param>
    /// <param name="utcSeconds">The store's clock.</param>
    /// <param name="oneWay">Reads what comes before the board has answered.</param>
    public BoardSession(
        Source port, TrafficMap map, MessageStore store, int numberInStore, Func<uint> utcSeconds, BoardOrRecording oneWay)
    {
        (_map, _numberInStore, _oneWay) = (map, numberInStore, oneWay);
        _client = new BoardClient(store, this, port.Send) { Clock = utcSeconds };
    }

    public bool Write(byte[] data, int count)
    {
        _client.Store.SetSource(_numberInStore);
        _client.Receive(data.AsSpan(0, count), Environment.TickCount64);
        return _hasAnswered || _oneWay.Write(data, count);
    }

    public void Tick() => _client.Poll(Environment.TickCount64);

    public PartEnd EndPart(bool isWhole)
    {
        _client.Reconnect();
        return _oneWay.EndPart(isWhole);
    }

    public string? Finish()
    {
        if (_client.Board != null)
        {
            _client.SayBye();
        }

        string? complaint = _oneWay.Finish();
        return _hasAnswered ? null : complaint;
    }

    public override void OnConnected(BoardInfo board)
    {
        if (!_hasAnswered)
        {
            _hasAnswered = true;
            _oneWay.Abandon();
        }
    }

    public override void OnHeartbeat(BoardStatus status)
    {
        string[] received = [.. status.Services.Where(service => service.State == ReceptionState.Following).Select(NameOf)];
        _map.SetStatus(received.Length == 0 ? "no reception" : $"receiving {string.Join(", ", received)}");
    }

    public override void OnSilence() => _map.SetStatus("the board is silent");

    private static string NameOf(ServiceStatus service) =>
        string.IsNullOrWhiteSpace(service.Name) ? ServiceId.Format(service.Sid ?? 0) : TextDecoder.Printable(service.Name);
}
