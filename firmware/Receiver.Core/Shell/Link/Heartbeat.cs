using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Shell.Commands;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell.Link;

/// <summary>
/// Tells the state of reception at intervals and when it changes: an <c>also</c> line for each further service, as in
/// <c>status</c>, and then the <c>heartbeat</c> with the most wanted one.
/// </summary>
internal sealed class Heartbeat(Firmware firmware)
{
    public const int PeriodMs = 2000;

    private const int ShortestPeriodMs = 250;

    private readonly StatusCommand _status = new(firmware);
    private long _sentAtMs;
    private long _dataAtMs = -1;
    private int _toldState;
    private int _nextRank = 1;

    /// <summary>In the time of <see cref="LinkLines.UptimeMs"/>.</summary>
    public long DueMs => _sentAtMs + (_nextRank > 1 || StateDigest() != _toldState ? ShortestPeriodMs : PeriodMs);

    public void NoteData(long uptimeMs) => _dataAtMs = uptimeMs;

    public void SendAtOnce()
    {
        _sentAtMs = -PeriodMs;
        _nextRank = 1;
    }

    public void WriteNext(LinkLines lines)
    {
        TpegReceiver receiver = firmware.Receiver;
        _toldState = _nextRank == 1 ? StateDigest() : _toldState;
        lines.BeginUnit();
        if (_nextRank < receiver.SubscriptionCount)
        {
            _status.WriteService(receiver.SubscriptionAt(_nextRank++), lines.Writer.Begin("also").Number("priority", _nextRank));
        }
        else
        {
            ConsoleWriter line = lines.Begin("heartbeat");
            _status.WriteService(receiver.First, line);
            line.Number("services", receiver.SubscriptionCount).Flag("scanning", receiver.IsScanning)
                .Time("time", receiver.UtcSeconds);
            if (_dataAtMs >= 0)
            {
                line.Seconds("dataAgeSeconds", lines.UptimeMs - _dataAtMs);
            }

            _sentAtMs = lines.UptimeMs;
            _nextRank = 1;
        }

        lines.EndObject(LinkLines.NoRequest);
        lines.CommitUnit();
    }

    // A change that this misses is told with the next heartbeat.
    private int StateDigest()
    {
        TpegReceiver receiver = firmware.Receiver;
        int digest = (receiver.IsScanning ? 1 : 0) + (receiver.IsStopped ? 2 : 0);
        for (int i = 0; i < receiver.SubscriptionCount; i++)
        {
            Subscription followed = receiver.SubscriptionAt(i);
            digest = (digest * 31) + followed.Sid + 2;
            if (followed.Service != null)
            {
                digest += followed.Channel!.FrequencyKHz + followed.Service.Tables.LengthOf(SniId.ServiceInformation) + 1;
            }
        }

        return digest;
    }
}
