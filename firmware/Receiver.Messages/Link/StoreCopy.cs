using System.Buffers;
using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Messages.Json;
using Receiver.Messages.Store;

namespace Receiver.Messages.Link;

/// <summary>Puts the components and removals that a board sends into the head unit's store.</summary>
internal sealed class StoreCopy : StreamListener
{
    private const int CrcBytes = 2;

    private readonly MessageStore _store;
    private readonly Demultiplexer _tables;
    private readonly Arrival _ordinary = new();
    private readonly Arrival _urgent = new();

    public StoreCopy(MessageStore store)
    {
        _store = store;
        _tables = new Demultiplexer(new ServiceList(new Limits()), new StreamCounters(), this);
    }

    /// <summary>Whether the board has applied the rules of message management, so that its word is final.</summary>
    private bool IsManaged { get; set; }

    public void Restart(bool isManaged)
    {
        IsManaged = isManaged;
        _ordinary.Length = _urgent.Length = 0;
    }

    public void BeginComponent(JsonElement line)
    {
        RecordNotes notes = NotesOf(line, line.GetProperty("applicationID").GetUInt16()) with
        {
            CharacterEncoding = (int)(line.Number("characterEncoding") ?? 0),
            Rank = Urgency.RankOf(line.GetProperty("priority").GetByte(), Urgency.Medium),
            IsRestored = line.Flag("restored"),
        };
        Arrival arrival = notes.Rank == Urgency.High ? _urgent : _ordinary;
        (arrival.Notes, arrival.Length) = (notes, line.GetProperty("bytes").GetInt32());
        arrival.Bytes.ResetWrittenCount();
    }

    /// <summary>Data without a beginning is the rest of a component from before the session, and is passed over.</summary>
    public void TakeData(bool isUrgent, ReadOnlySpan<byte> data)
    {
        Arrival arrival = isUrgent ? _urgent : _ordinary;
        if (arrival.Length is < ComponentHeader.Length + CrcBytes or > ComponentHeader.Length + ushort.MaxValue)
        {
            return;
        }

        arrival.Bytes.Write(data);
        if (arrival.Bytes.WrittenCount >= arrival.Length)
        {
            arrival.Length = 0;
            TakeFrame(arrival.Bytes.WrittenSpan.ToArray(), arrival.Notes);
        }
    }

    public void Remove(JsonElement line)
    {
        string? name = line.Text("application");
        int applicationId = (int)(line.Number("applicationID")
            ?? Array.Find(Layouts.Application.All, application => application.Name == name)?.Id ?? Applications.Unknown);
        RemovalReason reason =
            Array.Find(Enum.GetValues<RemovalReason>(), each => MessageJson.NameOf(each) == line.Text("reason"));
        _store.Remove(NotesOf(line, applicationId), line.GetProperty("messageID").GetUInt32(), reason);
    }

    /// <summary>Takes the SNI of a board without a store, which may reset a component.</summary>
    public override void OnComponent(Component component) => _store.Add(component);

    private static RecordNotes NotesOf(JsonElement line, int applicationId) => new()
    {
        Sid = line.Sid("sid") ?? throw new FormatException("the line has no SID"),
        ApplicationId = applicationId,
        OriginatorSid = line.Sid("originatorServiceID") ?? 0,
        ContentId = (int)(line.Number("contentID") ?? 0),
    };

    private void TakeFrame(byte[] frame, RecordNotes notes)
    {
        int length = frame.Length - ComponentHeader.Length;
        if (ComponentHeader.DataLength(frame, 0) != length || !Crc16.Holds(frame, ComponentHeader.Length, length))
        {
            throw new FormatException("the component is damaged");
        }

        if (frame[0] == 0 && !IsManaged)
        {
            _tables.OnServiceFrame(notes.Sid, 0, frame.Length);
            _tables.OnComponent(frame, 0, dataCrcHolds: true);
            return;
        }

        int start = MessageBatch.ContentOffsetOf(notes.ApplicationId);
        _store.AddMessages(frame, start, frame.Length - CrcBytes - start, notes with { Scid = frame[0] }, IsManaged);
    }

    private sealed class Arrival
    {
        public ArrayBufferWriter<byte> Bytes { get; } = new();

        public RecordNotes Notes { get; set; }

        /// <summary>As announced; 0 while no component is under way.</summary>
        public int Length { get; set; }
    }
}
