using Receiver.Core.Boards;
using Receiver.Core.Framing;

namespace Receiver.Core.Shell.Link;

/// <summary>
/// Writes the lines of a session (docs/head-unit.md). Each ends with its number and a CRC, by which the head unit notices noise
/// and loss. Lines are written in units, and a unit that finds no room is taken back whole.
/// </summary>
internal sealed class LinkLines
{
    public const int NoRequest = -1;
    public const int OrdinaryLead = '*';
    public const int UrgentLead = '!';
    public const int Escape = '}';
    public const int EscapedBit = 0x20;
    public const int SequenceMask = 0xFFFF;

    private const int LongestPieceBytes = 1024;

    private readonly EventLines _clock;
    private int _sequence;
    private int _unitAt;
    private int _unitSequence;
    private int _lineAt;

    public LinkLines(SendQueue queue, EventLines clock)
    {
        Queue = queue;
        Writer = new ConsoleWriter(queue) { IsJson = true };
        _clock = clock;
    }

    public SendQueue Queue { get; }

    public ConsoleWriter Writer { get; }

    public LinkForm Form { get; set; }

    public long UptimeMs => _clock.NowMs - _clock.StartedAtMs;

    public void BeginUnit()
    {
        _unitAt = Queue.Count;
        _lineAt = _unitAt;
        _unitSequence = _sequence;
        Queue.CutTo(_unitAt);
    }

    /// <summary>False if the unit had to be taken back.</summary>
    public bool CommitUnit()
    {
        bool fits = !Queue.Overflowed;
        if (!fits)
        {
            Queue.CutTo(_unitAt);
            _sequence = _unitSequence;
        }

        return fits;
    }

    public ConsoleWriter Begin(string kind) => Writer.Begin(kind).Seconds("t", UptimeMs);

    /// <summary>Ends the JSON object that was written last, if there is one, whoever wrote it.</summary>
    public void EndObject(int request)
    {
        Writer.End();
        if (Form == LinkForm.OneWay || Queue.Overflowed || Queue.Count == _lineAt)
        {
            return;
        }

        int brace = Queue.Count - 1;
        while (brace > _lineAt && Queue.Bytes.At(brace) != '}')
        {
            brace--;
        }

        Queue.CutTo(brace);
        if (request != NoRequest)
        {
            Writer.Number("request", request);
        }

        Writer.Number("sequence", NextSequence());
        int crc = LineCrc();
        Writer.Raw(",\"crc\":\"").HexNumber(crc).Put('"').Put('}');
        EndLine();
    }

    /// <summary>Announces a service component frame, whose bytes follow by <see cref="WritePiece"/>.</summary>
    public void WriteComponent(ComponentNotes notes, int length)
    {
        Writer.Begin("component").Sid("sid", notes.Sid).Number("applicationID", notes.ApplicationId);
        if (notes.ApplicationId != Applications.Sni)
        {
            Writer.Sid("originatorServiceID", notes.OriginatorSid).Number("contentID", notes.ContentId)
                .Number("characterEncoding", notes.CharacterEncoding);
        }

        Writer.Number("priority", notes.Rank).Number("bytes", length);
        if (notes.IsRestored)
        {
            Writer.Flag("restored", true);
        }

        EndObject(NoRequest);
    }

    /// <summary>Writes one line with the first of these bytes, and returns how many it has.</summary>
    public int WritePiece(bool isUrgent, byte[] data, int offset, int count)
    {
        // A line may be twice as long as its bytes, and leaves room for a decision or two.
        count = Numbers.Min(count, Numbers.Min(Queue.Capacity / (Form == LinkForm.Json ? 6 : 3), LongestPieceBytes));
        if (Form == LinkForm.Json)
        {
            Writer.Begin("data").Flag("urgent", isUrgent).Hex(data, offset, count);
            EndObject(NoRequest);
            return count;
        }

        Queue.Add(isUrgent ? UrgentLead : OrdinaryLead);
        for (int i = offset; i < offset + count; i++)
        {
            // With the brace escaped, no bytes from the air can pass for a JSON line.
            int value = data[i];
            if (value is '\n' or '\r' or '{' or Escape)
            {
                Queue.Add(Escape);
                value ^= EscapedBit;
            }

            Queue.Add(value);
        }

        Writer.HexNumber(NextSequence());
        Writer.HexNumber(LineCrc());
        EndLine();
        return count;
    }

    public void EndLine()
    {
        Writer.Put('\r').Put('\n');
        _lineAt = Queue.Count;
    }

    private int NextSequence() => _sequence = (_sequence + 1) & SequenceMask;

    private int LineCrc()
    {
        ByteQueue bytes = Queue.Bytes;
        int count = bytes.Count - _lineAt;
        int start = bytes.IndexAt(_lineAt);
        int first = Numbers.Min(count, bytes.Capacity - start);
        return Crc16.Finish(Crc16.Update(Crc16.Update(Crc16.Start, bytes.Data, start, first), bytes.Data, 0, count - first));
    }
}

/// <summary>What a head unit must know to read a component without the service's tables.</summary>
internal sealed class ComponentNotes
{
    public int Sid { get; set; }

    public int ApplicationId { get; set; }

    public int OriginatorSid { get; set; }

    public int ContentId { get; set; }

    public int CharacterEncoding { get; set; }

    /// <summary>By <see cref="Urgency"/>.</summary>
    public int Rank { get; set; }

    public bool IsRestored { get; set; }
}
