using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages;

/// <summary>
/// Keeps the valid messages of all PKI, TEC, TFP and EAW components by the rules of ISO/TS 18234-7 Annex B. Give it every
/// component, the SNI's included. Unless it <see cref="StoreLimits.Grows"/>, it takes all its memory when it is made. It reads
/// no clock. Use it from one thread.
/// </summary>
public sealed class MessageStore
{
    /// <summary>How many sources <see cref="SetSource"/> can tell apart.</summary>
    internal const int MostSources = 8;

    private readonly StoreListener _listener;
    private readonly HeldMessages _held;
    private readonly Carousel[] _carousels;
    private readonly Message _received = new();
    private readonly FastTuningRows _row = new();
    private readonly VersionRows _versions = new();
    private readonly ResetRows _resets = new();
    private readonly MessageCountRows _counts = new();
    private long _uses;

    /// <summary>Makes an empty store that tells <paramref name="listener"/> of every change.</summary>
    public MessageStore(StoreListener listener, StoreLimits? limits = null)
    {
        limits ??= new StoreLimits();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limits.Messages);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limits.Bytes);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limits.Carousels);
        _listener = listener;
        SlotCount = RecordTable.First + limits.Messages;
        _carousels = [.. Enumerable.Range(0, limits.Carousels).Select(index => new Carousel(index))];
        _held = new HeldMessages(limits, _carousels, Counters, listener);
    }

    /// <summary>Totals since the store was made.</summary>
    public StoreCounters Counters { get; } = new();

    /// <summary>The number of valid messages.</summary>
    public int Count => _held.AnnouncedCount;

    /// <summary>Every <see cref="Message.Slot"/> is below this.</summary>
    internal int SlotCount { get; }

    /// <summary>No slot from here on has ever held a record.</summary>
    internal int UsedSlots => _held.UsedSlots;

    /// <summary>Goes up whenever a record is added, replaced or removed.</summary>
    internal long Changes => _held.Changes;

    /// <summary>Gives the time in seconds since 1970, and removes what has expired. While it is 0, nothing expires.</summary>
    public void SetTime(uint utcSeconds)
    {
        if (utcSeconds != _held.UtcSeconds)
        {
            _held.SetTime(utcSeconds);
            foreach (Carousel carousel in _carousels)
            {
                ResetIfDue(carousel);
            }
        }
    }

    /// <summary>Takes a component from <see cref="StreamListener.OnComponent"/>.</summary>
    public void Add(Component component)
    {
        if (component.Scid == 0)
        {
            ReadTables(component.Service);
        }
        else if (CarouselOf(component.Service, component.Scid) is Carousel carousel && CheckVersion(component.Service, carousel))
        {
            int encoding = carousel.Application.IsInDocuments ? TextDecoder.Utf8 : component.Service.CharacterEncoding;
            var notes = new RecordNotes { CharacterEncoding = encoding, Rank = Urgency.RankOf(component) };
            ReadMessages(carousel, component.Data, component.ContentOffset, component.ContentLength, notes, areFinal: false);
        }
        else
        {
            Counters.SkippedComponents++;
        }
    }

    /// <summary>Removes all messages, as a reset does.</summary>
    public void Clear()
    {
        foreach (Carousel carousel in _carousels)
        {
            _held.Clear(carousel, RemovalReason.Reset);
        }
    }

    /// <summary>The valid messages, in no promised order. Do not feed the store meanwhile.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>The valid message in a slot, or null: for a reader that walks the store at its own pace.</summary>
    internal Message? At(int slot) => _held.At(slot);

    /// <summary>
    /// Copies the whole message, master, part or cancellation in a slot as it was sent, and returns its length: 0 for a free
    /// slot, and at most 65,535.
    /// </summary>
    internal int CopyRecord(int slot, Span<byte> buffer, out RecordNotes notes) => _held.CopyRecord(slot, buffer, out notes);

    /// <summary>Takes what <see cref="CopyRecord"/> gave, by the same rules as from the air. False if it is no message.</summary>
    internal bool AddRecord(byte[] data, int offset, int length, in RecordNotes notes)
    {
        if (Application.Find(notes.ApplicationId) is not Application application
            || length > ushort.MaxValue || notes.Rank is < 0 or >= RecordTable.Ranks
            || !new Cursor(data, offset, offset + length).Next(out Extent message) || message.Id != Application.MessageId
            || !MessageHeader.TryRead(application, data, message, out MessageHeader header))
        {
            return false;
        }

        Carousel carousel = CarouselOf(application, notes.ApplicationId, notes.OriginatorSid, notes.ContentId);
        (carousel.Sid, carousel.Scid) = (notes.Sid, notes.Scid);
        _received.Open(carousel, data, header, notes.CharacterEncoding);
        _received.IsRestored = notes.IsRestored;
        _held.Receive(carousel, _received, notes);
        return true;
    }

    /// <summary>Takes the messages of a component that a board has described, in place of a GST1.</summary>
    /// <param name="data">Holds the messages.</param>
    /// <param name="offset">Where they start.</param>
    /// <param name="length">Their bytes.</param>
    /// <param name="notes">Its rank is that of the component.</param>
    /// <param name="areFinal">Whether they come from the board's store, and replace what is held whatever its version.</param>
    internal void AddMessages(byte[] data, int offset, int length, in RecordNotes notes, bool areFinal)
    {
        if (Application.Find(notes.ApplicationId) is not Application application)
        {
            Counters.SkippedComponents++;
            return;
        }

        Carousel carousel = CarouselOf(application, notes.ApplicationId, notes.OriginatorSid, notes.ContentId);
        (carousel.Sid, carousel.Scid) = (notes.Sid, notes.Scid);
        ReadMessages(carousel, data, offset, length, notes, areFinal);
    }

    /// <summary>Whether the message with this id is valid in the content that the notes name.</summary>
    internal bool Holds(in RecordNotes content, uint messageId) => SlotOf(content, messageId) != 0;

    /// <summary>Removes such a message, because a board's store has.</summary>
    internal void Remove(in RecordNotes content, uint messageId, RemovalReason reason)
    {
        if (SlotOf(content, messageId) is not 0 and int slot)
        {
            _held.Remove(slot, reason);
        }
    }

    /// <summary>Is the same for two slots whose messages can share a component. It is quicker than opening them.</summary>
    internal int GroupAt(int slot) => _held.GroupAt(slot);

    /// <summary>Says which of several sources the next components and snapshots come from, counted from 0.</summary>
    internal void SetSource(int source) => _held.SourceBit = (byte)(1 << source);

    /// <summary>The source begins to send what may turn out to be all that it has.</summary>
    internal void BeginSnapshot() => _held.BeginSnapshot();

    /// <summary>It was. Removes what only this source had sent, and has not sent again.</summary>
    internal void EndSnapshot() => _held.EndSnapshot();

    /// <summary>Whether <see cref="Add"/> would read the component's messages.</summary>
    internal bool CanRead(Component component) =>
        Application.Find(component.ApplicationId) is Application application
        && IsVersionKnown(component.Service, component.Scid, application);

    private void ReadMessages(Carousel carousel, byte[] data, int offset, int length, in RecordNotes notes, bool areFinal)
    {
        var cursor = new Cursor(data, offset, offset + Math.Max(0, length));
        while (cursor.Next(out Extent message))
        {
            if (message.Id == Application.MessageId
                && MessageHeader.TryRead(carousel.Application, data, message, out MessageHeader header))
            {
                Counters.Received++;
                _received.Open(carousel, data, header, notes.CharacterEncoding);
                _received.IsRestored = notes.IsRestored;
                _held.Receive(
                    carousel, _received, header.IsCancellation ? 0 : Urgency.RankOf(header.Priority, notes.Rank), areFinal);
            }
            else if (data[message.Start] == Application.MessageId)
            {
                Counters.Malformed++;
            }
        }

        Counters.Malformed += cursor.Failed ? 1 : 0;
        NoteIfComplete(carousel);
    }

    private int SlotOf(in RecordNotes content, uint messageId)
    {
        foreach (Carousel carousel in _carousels)
        {
            if (carousel.ApplicationId == content.ApplicationId && carousel.OriginatorSid == content.OriginatorSid
                && carousel.ContentId == content.ContentId && _held.SlotOf(carousel, messageId) is not 0 and int slot)
            {
                return slot;
            }
        }

        return 0;
    }

    private void ReadTables(Service service)
    {
        ForgetWithdrawnRows(service);
        for (_resets.Open(service); _resets.Next();)
        {
            if (CarouselOf(service, _resets.Scid) is Carousel carousel)
            {
                carousel.ResetAnnounced = _resets.ResetTime;
                ResetIfDue(carousel);
            }
        }

        for (_counts.Open(service); _counts.Next() && _counts.TableVersion == service.VersionOf(SniId.FastTuning);)
        {
            if (CarouselOf(service, _counts.Scid) is Carousel carousel)
            {
                carousel.Announce(_counts.NumberOfMessages);
                NoteIfComplete(carousel);
            }
        }
    }

    private void ForgetWithdrawnRows(Service service)
    {
        for (int i = 0; i < _carousels.Length && _carousels[i].LastUse > 0; i++)
        {
            Carousel carousel = _carousels[i];
            if (carousel.Sid != service.Sid)
            {
                continue;
            }

            if (_resets.Open(service) && !_resets.Seek(carousel.Scid))
            {
                carousel.ResetAnnounced = 0;
            }

            if (_counts.Open(service) && !_counts.Seek(carousel.Scid))
            {
                carousel.Announce(Carousel.NotAnnounced);
            }
        }
    }

    private void ResetIfDue(Carousel carousel)
    {
        bool isDue = _held.UtcSeconds == 0 || carousel.ResetAnnounced <= _held.UtcSeconds;
        if (isDue && carousel.ResetAnnounced > carousel.ResetDone)
        {
            carousel.ResetDone = carousel.ResetAnnounced;
            _held.Reset(carousel, carousel.ResetDone);
        }
    }

    private void NoteIfComplete(Carousel carousel)
    {
        if (!carousel.IsComplete && carousel.AnnouncedMessages >= 0 && carousel.Heard >= carousel.AnnouncedMessages)
        {
            carousel.IsComplete = true;
            _listener.OnComplete(carousel);
        }
    }

    // tpegML names each element, so it is understood in any version.
    private bool IsVersionKnown(Service service, int scid, Application application) =>
        service.IsFromDocument || !_versions.Open(service) || !_versions.Seek(scid) || _versions.Major == application.MajorVersion;

    private bool CheckVersion(Service service, Carousel carousel)
    {
        bool known = IsVersionKnown(service, carousel.Scid, carousel.Application);
        if (!known && !carousel.IsVersionReported)
        {
            _listener.OnUnknownVersion(carousel, _versions.Major, _versions.Minor);
        }

        carousel.IsVersionReported = !known;
        return known;
    }

    private Carousel? CarouselOf(Service service, int scid)
    {
        if (!service.Describe(scid, _row)
            || Application.Find(_row.ApplicationId, service.IsFromDocument) is not Application application)
        {
            return null;
        }

        Carousel carousel = CarouselOf(application, _row.ApplicationId, _row.OriginatorSid, _row.ContentId);
        (carousel.Sid, carousel.Scid) = (service.Sid, scid);
        return carousel;
    }

    private Carousel CarouselOf(Application application, int applicationId, int originatorSid, int contentId)
    {
        Carousel? found = null;
        Carousel spare = _carousels[0];
        for (int i = 0; found == null && spare.LastUse > 0 && i < _carousels.Length; i++)
        {
            Carousel next = _carousels[i];
            if (next.Application == application && next.ApplicationId == applicationId
                && next.OriginatorSid == originatorSid && next.ContentId == contentId)
            {
                found = next;
            }

            if (next.LastUse < spare.LastUse)
            {
                spare = next;
            }
        }

        if (found == null)
        {
            found = spare;
            _held.Clear(found, RemovalReason.Dropped);
            found.Open(application, applicationId, originatorSid, contentId);
        }

        found.LastUse = ++_uses;
        return found;
    }

    /// <summary>Walks the valid messages without allocating.</summary>
    public struct Enumerator
    {
        private readonly MessageStore _store;
        private int _slot;

        internal Enumerator(MessageStore store) => _store = store;

        /// <summary>Valid until the next step.</summary>
        public readonly Message Current => _store._held.Message;

        /// <summary>Steps to the next message; false after the last.</summary>
        public bool MoveNext()
        {
            while (++_slot < _store._held.UsedSlots && _store.At(_slot) == null)
            {
            }

            return _slot < _store._held.UsedSlots;
        }
    }
}
