using System.Net;
using Receiver.Recordings.Containers;

namespace Receiver.Recordings.Captures;

/// <summary>One direction of a TCP connection, or the UDP datagrams from one port to another.</summary>
internal sealed record Direction(IPEndPoint Source, IPEndPoint Destination, bool IsTcp);

/// <summary>A TCP segment or a UDP datagram. SYN opens, and FIN or RST closes.</summary>
internal readonly record struct Segment(
    Direction Direction, ArraySegment<byte> Payload, uint Sequence = 0, bool Opens = false, bool Closes = false);

/// <summary>Reads each direction of a capture as a recording of its own.</summary>
internal sealed class Connections(Reading reading)
{
    public const int MostAtOnce = 64;

    private readonly Dictionary<Direction, Connection> _open = [];
    private readonly Parts _parts = new();
    private long _segments;

    public void Take(Segment segment)
    {
        if (_open.TryGetValue(segment.Direction, out Connection? connection) && connection.IsReplacedBy(segment))
        {
            Remove(segment.Direction);
            connection = null;
        }

        if (connection == null && (segment.Payload.Count > 0 || segment.Opens))
        {
            MakeRoom();
            _open[segment.Direction] = connection = new Connection(reading, _parts, segment);
        }

        connection?.UsedAt = ++_segments;
        connection?.Take(segment);
    }

    public Parts Finish()
    {
        foreach (Connection connection in _open.Values.OrderBy(connection => connection.UsedAt))
        {
            connection.Close();
        }

        return _parts;
    }

    // A closed connection stays listed as long as there is room, so that a late repeat does not open it again.
    private void MakeRoom()
    {
        if (_open.Count < MostAtOnce)
        {
            return;
        }

        (Direction direction, Connection connection) =
            _open.MinBy(entry => (entry.Value.IsClosed ? 0 : entry.Value.HasTpeg ? 2 : 1, entry.Value.UsedAt));
        if (!connection.IsClosed && (direction.IsTcp || connection.HasTpeg))
        {
            reading.Warn(
                $"more than {MostAtOnce} connections at once; the quietest were cut off (filter the capture by port first)");
        }

        Remove(direction);
    }

    private void Remove(Direction direction)
    {
        _open[direction].Close();
        _open.Remove(direction);
    }
}
