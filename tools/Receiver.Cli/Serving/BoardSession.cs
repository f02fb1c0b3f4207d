using Receiver.Cli.Sources;
using Receiver.Core.Text;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Recordings;

namespace Receiver.Cli.Serving;

/// <summary>
/// Reads a port through a <see cref="BoardClient"/>, and passes on what the board says of its reception. Until a board
/// answers, the bytes are also read as any other source's: it may be an earlier release, or no board at all.
/// </summary>
internal sealed class BoardSession : BoardListener, ISourceReader
{
    private readonly Action<string, bool> _report;
    private readonly BoardOrRecording _oneWay;
    private readonly BoardClient _client;
    private readonly int _numberInStore;
    private bool _hasAnswered;

    /// <param name="port">Takes the client's commands.</param>
    /// <param name="report">Is told the state of reception, and whether that is trouble.</param>
    /// <param name="store">It is shared with the other sources.</param>
    /// <param name="numberInStore">Tells this board's messages from theirs.</param>
    /// <param name="utcSeconds">The store's clock.</param>
    /// <param name="oneWay">Reads what comes before the board has answered.</param>
    public BoardSession(
        Source port, Action<string, bool> report, MessageStore store, int numberInStore, Func<uint> utcSeconds,
        BoardOrRecording oneWay)
    {
        (_report, _numberInStore, _oneWay) = (report, numberInStore, oneWay);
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
        string lacking = status.IsScanning ? "no reception; scanning" : "no reception";
        _report(received.Length == 0 ? lacking : $"receiving {string.Join(", ", received)}", received.Length == 0);
    }

    public override void OnSilence() => _report("the board is silent", true);

    private static string NameOf(ServiceStatus service) =>
        string.IsNullOrWhiteSpace(service.Name) ? ServiceId.Format(service.Sid ?? 0) : TextDecoder.Printable(service.Name);
}
