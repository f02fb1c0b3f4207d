using System.Net;
using Receiver.Recordings.Containers;

namespace Receiver.Recordings.Captures;

/// <summary>One direction of a TCP connection, or the UDP datagrams from one port to another.</summary>
internal sealed record Direction(IPEndPoint Source, IPEndPoint Destination, bool IsTcp);

/// <summary>A TCP segment or a UDP datagram. SYN opens, and FIN or RST closes.</summary>
internal readonly record struct Segment(
    Direction Direction, ArraySegment<byte> Payload, uint Sequence = 0, bool Opens = false, bool Closes = false)
{
    /// <summary>RST ends the other direction too.</summary>
    public bool Resets { get; init; }

    public RecordingTime? Time { get; init; }
}

/// <summary>Reads each direction of a capture as a recording of its own.</summary>
internal sealed class Connections(Reading reading)
{
    public const int MostAtOnce = 64;
    public const int MostLoneDatagrams = 8;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);

    private readonly Dictionary<Direction, Connection> _open = [];
    private readonly List<Segment> _loneDatagrams = [];
    private readonly Parts _parts = new();
    private long _segments;

    public void Take(Segment segment)
    {
        Direction direction = segment.Direction;
        if (direction.IsTcp || _open.ContainsKey(direction))
        {
            Pass(segment);
        }
        else
        {
            TakeFromNewPort(segment);
        }

        if (segment.Resets)
        {
            _open.GetValueOrDefault(new Direction(direction.Destination, direction.Source, IsTcp: true))?.IsReset = true;
        }
    }

    public Parts Finish()
    {
        _loneDatagrams.ForEach(PassLone);
        foreach (Connection connection in _open.Values.OrderBy(connection => connection.UsedAt))
        {
            connection.Close();
        }

        return _parts;
    }

    /// <summary>
    /// A script may send each datagram of one stream from a new port. A port's second datagram shows that it is a sender of its
    /// own, so the first waits a while for that.
    /// </summary>
    private void TakeFromNewPort(Segment datagram)
    {
        if (_loneDatagrams.FindIndex(lone => lone.Direction == datagram.Direction) is >= 0 and int index)
        {
            Pass(_loneDatagrams[index]);
            Pass(datagram);
            _loneDatagrams.RemoveAt(index);
            return;
        }

        _loneDatagrams.Add(datagram);
        if (_loneDatagrams.Count > MostLoneDatagrams)
        {
            PassLone(_loneDatagrams[0]);
            _loneDatagrams.RemoveAt(0);
        }
    }

    private void PassLone(Segment datagram)
    {
        Direction fromAnyPort = datagram.Direction with { Source = new IPEndPoint(datagram.Direction.Source.Address, 0) };
        Pass(datagram with { Direction = fromAnyPort });
    }

    private void Pass(Segment segment)
    {
        if (_open.TryGetValue(segment.Direction, out Connection? connection) && connection.IsReplacedBy(segment))
        {
            Remove(segment.Direction);
            connection = null;
        }

        if (connection == null && (segment.Payload.Count > 0 || segment.Opens))
        {
            CloseAbandoned(segment.Time);
            MakeRoom();
            _open[segment.Direction] = connection = new Connection(reading, _parts, segment);
        }

        connection?.UsedAt = ++_segments;
        connection?.Take(segment);
    }

    // Data may still be on its way when the other end resets, so that counts only when the next connection begins.
    private void CloseAbandoned(RecordingTime? now)
    {
        foreach ((Direction direction, Connection connection) in _open)
        {
            if ((connection.IsReset && !connection.IsClosed) || now?.Elapsed - connection.LastTime?.Elapsed > LongestSilence)
            {
                Remove(direction);
            }
        }
    }

    // A closed connection stays listed as long as there is room, so that a late repeat does not open it again.
    private void MakeRoom()
    {
        if (_open.Count < MostAtOnce)
        {
            return;
        }

        (Direction direction, Connection connection) = _open.MinBy(entry => (RankOf(entry.Value), entry.Value.UsedAt));
        if (!connection.IsClosed && (direction.IsTcp || connection.HasTpeg))
        {
            reading.Warn(
                $"more than {MostAtOnce} connections at once; the quietest were cut off (filter the capture by port first)");
        }

        Remove(direction);
    }

    // One that has only just begun has had no chance to show TPEG, and must not lose its place to those that once had some.
    private int RankOf(Connection connection) => connection.IsClosed ? 0
        : _segments - connection.UsedAt < MostAtOnce / 4 ? 3
        : connection.HasTpeg ? 2
        : 1;

    private void Remove(Direction direction)
    {
        _open[direction].Close();
        _open.Remove(direction);
    }
}
