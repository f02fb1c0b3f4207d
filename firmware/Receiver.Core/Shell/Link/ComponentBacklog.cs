using Receiver.Core.Boards;
using Receiver.Core.Framing;

namespace Receiver.Core.Shell.Link;

/// <summary>
/// The feed of a board without a store: components wait here in the order of their arrival, and leave in pieces. An urgent one
/// overtakes the others between any two pieces, and pushes them out if there is no room.
/// </summary>
/// <param name="lines">Takes the pieces.</param>
/// <param name="stream">The one-way stream rests during a session, so its queue and counters serve here.</param>
internal sealed class ComponentBacklog(LinkLines lines, HeadUnitWriter stream) : LinkFeed
{
    // An entry is these notes and then the component frame. One that has been sent out of turn stays behind without a rank.
    private const int RankAt = 0;
    private const int SidAt = 1;
    private const int ApplicationAt = 4;
    private const int OriginatorAt = 6;
    private const int ContentAt = 9;
    private const int EncodingAt = 10;
    private const int FrameAt = 11;
    private const int Sent = 0;
    private const int Unannounced = -1;

    private readonly ByteQueue _entries = stream.Queue.Bytes;
    private readonly ComponentNotes _notes = new();

    // From the first urgent entry to the end of the last; empty if there is none. The ordinary entry in turn is the oldest.
    private int _urgentAt;
    private int _urgentEnd;
    private int _urgentSent = Unannounced;
    private int _ordinarySent = Unannounced;

    private bool HasUrgent => _urgentAt < _urgentEnd;

    /// <summary>A new session starts empty. Within one, the reader may have lost the start of the urgent entry.</summary>
    public override void Restart(bool isRequested)
    {
        _urgentSent = Unannounced;
        if (!isRequested)
        {
            _entries.CutTo(0);
            _urgentAt = _urgentEnd = 0;
            _ordinarySent = Unannounced;
        }
    }

    public override void OnComponent(Component component)
    {
        int rank = Urgency.RankOf(component);
        int length = FrameAt + component.FrameLength;
        if (rank == Urgency.High && length <= _entries.Capacity)
        {
            MakeRoom(length);
        }

        if (length > _entries.Room)
        {
            stream.Dropped++;
            return;
        }

        if (rank == Urgency.High)
        {
            _urgentAt = HasUrgent ? _urgentAt : _entries.Count;
            _urgentEnd = _entries.Count + length;
        }

        Add(rank, 1);
        Add(component.Sid, 3);
        Add(component.ApplicationId, 2);
        Add(component.OriginatorSid, 3);
        Add(component.ContentId, 1);
        Add(component.Service.CharacterEncoding, 1);
        _entries.Add(component.Data, component.FrameOffset, component.FrameLength);
    }

    public override bool WriteNext()
    {
        if (HasUrgent)
        {
            _urgentSent = WritePart(_urgentAt, _urgentSent);
            if (_urgentSent == FrameLengthAt(_urgentAt))
            {
                stream.Frames++;
                PassUrgent();
            }
        }
        else if (_entries.Count > 0)
        {
            _ordinarySent = WritePart(0, _ordinarySent);
            if (_ordinarySent == FrameLengthAt(0))
            {
                stream.Frames++;
                RemoveOldest();
            }
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Writes the entry's next line, and returns how many bytes of its frame have then been sent.</summary>
    private int WritePart(int entry, int sent)
    {
        int rank = Read(entry + RankAt, 1);
        lines.BeginUnit();
        if (sent == Unannounced)
        {
            _notes.Rank = rank;
            _notes.Sid = Read(entry + SidAt, 3);
            _notes.ApplicationId = Read(entry + ApplicationAt, 2);
            _notes.OriginatorSid = Read(entry + OriginatorAt, 3);
            _notes.ContentId = Read(entry + ContentAt, 1);
            _notes.CharacterEncoding = Read(entry + EncodingAt, 1);
            lines.WriteComponent(_notes, FrameLengthAt(entry));
            return 0;
        }

        int index = _entries.IndexAt(entry + FrameAt + sent);
        int count = Numbers.Min(FrameLengthAt(entry) - sent, _entries.Capacity - index);
        return sent + lines.WritePiece(rank == Urgency.High, _entries.Data, index, count);
    }

    private void PassUrgent()
    {
        _entries.Data[_entries.IndexAt(_urgentAt + RankAt)] = Sent;
        _urgentSent = Unannounced;
        while (HasUrgent && Read(_urgentAt + RankAt, 1) != Urgency.High)
        {
            _urgentAt = After(_urgentAt);
        }

        if (Read(RankAt, 1) == Sent)
        {
            RemoveOldest();
        }
    }

    // Only the two ends of a ring can be freed.
    private void MakeRoom(int length)
    {
        while (length > _entries.Room && Read(RankAt, 1) != Urgency.High)
        {
            stream.Dropped++;
            RemoveOldest();
        }

        if (length > _entries.Room)
        {
            for (int entry = _urgentEnd; entry < _entries.Count; entry = After(entry))
            {
                stream.Dropped++;
            }

            _entries.CutTo(_urgentEnd);
        }
    }

    private void RemoveOldest()
    {
        do
        {
            int length = After(0);
            _entries.Remove(length);
            _urgentAt = Numbers.Max(_urgentAt - length, 0);
            _urgentEnd = Numbers.Max(_urgentEnd - length, 0);
        }
        while (_entries.Count > 0 && Read(RankAt, 1) == Sent);
        _ordinarySent = Unannounced;
    }

    private int After(int entry) => entry + FrameAt + FrameLengthAt(entry);

    private int FrameLengthAt(int entry) => ComponentHeader.Length + Read(entry + FrameAt + 1, 2);

    private int Read(int at, int bytes)
    {
        int value = 0;
        for (int i = 0; i < bytes; i++)
        {
            value = (value << 8) | _entries.At(at + i);
        }

        return value;
    }

    private void Add(int value, int bytes)
    {
        while (bytes-- > 0)
        {
            _entries.Add(value >> (8 * bytes));
        }
    }
}
