using System.Collections;
using System.Net;

namespace Receiver.Recordings.Captures;

internal sealed record DatagramId(IPAddress Source, IPAddress Destination, int Number);

/// <summary>Joins the fragments of IP datagrams, which may come in any order (RFC 791 3.2, RFC 8200 4.5).</summary>
internal sealed class FragmentedDatagrams
{
    public const int MostAtOnce = 16;

    // Numbers are used again, so a datagram that lacks a fragment must be gone before its number comes round.
    private const int LongestWaitInFragments = 1024;
    private const int LongestDatagram = 1 << 16;
    private const int Unit = 8;

    private readonly List<Datagram> _waiting = [];
    private long _fragments;
    private long _givenUp;

    /// <summary>Datagrams that were given up, or still wait.</summary>
    public long Incomplete => _givenUp + _waiting.Count;

    /// <summary>Returns the datagram's payload if this fragment completes it.</summary>
    public ArraySegment<byte>? Add(DatagramId id, int offset, ReadOnlySpan<byte> bytes, bool isLast)
    {
        int end = offset + bytes.Length;
        if (end > LongestDatagram)
        {
            return null;
        }

        Datagram datagram = FindOrBegin(id);
        if (datagram.Bytes.Length < end)
        {
            Array.Resize(ref datagram.Bytes, Math.Min(2 * end, LongestDatagram));
        }

        bytes.CopyTo(datagram.Bytes.AsSpan(offset));
        for (int unit = offset / Unit; unit < (isLast ? end + Unit - 1 : end) / Unit; unit++)
        {
            datagram.Received[unit] = true;
        }

        if (isLast)
        {
            datagram.Length = end;
        }

        while (datagram.WholeUnits < datagram.Received.Length && datagram.Received[datagram.WholeUnits])
        {
            datagram.WholeUnits++;
        }

        if (datagram.Length is not int length || Unit * datagram.WholeUnits < length)
        {
            return null;
        }

        _waiting.Remove(datagram);
        return new ArraySegment<byte>(datagram.Bytes, 0, length);
    }

    private Datagram FindOrBegin(DatagramId id)
    {
        _fragments++;
        _givenUp += _waiting.RemoveAll(datagram => _fragments - datagram.BegunAt > LongestWaitInFragments);
        if (_waiting.Find(datagram => datagram.Id == id) is Datagram found)
        {
            return found;
        }

        if (_waiting.Count == MostAtOnce)
        {
            _waiting.RemoveAt(0);
            _givenUp++;
        }

        _waiting.Add(new Datagram(id, _fragments));
        return _waiting[^1];
    }

    private sealed class Datagram(DatagramId id, long begunAt)
    {
        public byte[] Bytes = [];

        public DatagramId Id => id;

        public long BegunAt => begunAt;

        public BitArray Received { get; } = new(LongestDatagram / Unit);

        /// <summary>The units from the first on that have all been received.</summary>
        public int WholeUnits { get; set; }

        public int? Length { get; set; }
    }
}
