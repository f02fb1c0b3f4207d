using Receiver.IO;
using Receiver.Messages;
using Receiver.Messages.Store;

namespace Receiver.Boards.Linux.Saving;

/// <summary>When a store was saved, by the board's trusted clock and by the system's. Either is 0 if it was not known.</summary>
internal readonly record struct SaveTime(uint UtcSeconds, uint SystemSeconds);

/// <summary>The format of a saved store: a header, the records, and a trailer. docs/linux-board.md describes it.</summary>
internal static class SavedStore
{
    public const int Version = 1;
    public const int HeaderBytes = 8;
    public const int LengthBytes = 2;
    public const int NotesBytes = 21;
    public const int LongestRecordBytes = LengthBytes + NotesBytes + ushort.MaxValue;
    public const int TrailerBytes = LengthBytes + TimeBytes + CrcBytes;

    private const uint Magic = ('T' << 16) | ('P' << 8) | 'M';
    private const int TimeBytes = 8;
    private const int CrcBytes = 4;

    public static int WriteHeader(Span<byte> target, uint sequence)
    {
        var fields = new Fields(target);
        fields.Put(3, Magic);
        fields.Put(1, Version);
        fields.Put(4, sequence);
        return HeaderBytes;
    }

    /// <summary>Returns the bytes written, which are none for a free slot.</summary>
    public static int WriteRecord(Span<byte> target, MessageStore store, int slot, bool keepsRestored)
    {
        int length = store.CopyRecord(slot, target[(LengthBytes + NotesBytes)..], out RecordNotes notes);
        if (length == 0 || (notes.IsRestored && !keepsRestored))
        {
            return 0;
        }

        var fields = new Fields(target);
        fields.Put(LengthBytes, length);
        fields.Put(3, notes.Sid);
        fields.Put(1, notes.Scid);
        fields.Put(2, notes.ApplicationId);
        fields.Put(3, notes.OriginatorSid);
        fields.Put(1, notes.ContentId);
        fields.Put(1, notes.CharacterEncoding);
        fields.Put(1, notes.Rank);
        fields.Put(4, notes.DataTime);
        fields.Put(1, notes.CancelledVersion);
        fields.Put(4, notes.CancelledExpiryTime);
        return LengthBytes + NotesBytes + length;
    }

    /// <summary><paramref name="crc"/> is that of all before the trailer.</summary>
    public static int WriteTrailer(Span<byte> target, SaveTime time, uint crc)
    {
        var fields = new Fields(target);
        fields.Put(LengthBytes, 0);
        fields.Put(4, time.UtcSeconds);
        fields.Put(4, time.SystemSeconds);
        fields.Put(CrcBytes, Crc32C.Update(crc, target[..(LengthBytes + TimeBytes)]));
        return TrailerBytes;
    }

    /// <summary>What the file's header says. The version is 0 if it has no header.</summary>
    public static (int Version, uint Sequence) ReadHeader(Stream file)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        var fields = new Fields(header);
        file.Position = 0;
        return TryRead(file, header) && fields.Take(3) == Magic ? ((int)fields.Take(1), fields.Take(4)) : default;
    }

    /// <summary>When the file was saved, or null unless it is whole. The buffer has <see cref="LongestRecordBytes"/>.</summary>
    public static SaveTime? Check(Stream file, byte[] buffer) => Read(file, buffer, null);

    /// <summary>Adds the records of a file that has passed <see cref="Check"/>.</summary>
    public static void Restore(Stream file, byte[] buffer, MessageStore store) => Read(file, buffer, store);

    private static SaveTime? Read(Stream file, byte[] buffer, MessageStore? store)
    {
        (int version, uint sequence) = ReadHeader(file);
        uint crc = Crc32C.Update(0, buffer.AsSpan(0, WriteHeader(buffer, sequence)));
        while (version == Version && TryRead(file, buffer.AsSpan(0, LengthBytes)))
        {
            var fields = new Fields(buffer);
            int length = (int)fields.Take(LengthBytes);
            int end = length == 0 ? TrailerBytes : LengthBytes + NotesBytes + length;
            if (!TryRead(file, buffer.AsSpan(LengthBytes..end)))
            {
                return null;
            }

            if (length == 0)
            {
                var time = new SaveTime(fields.Take(4), fields.Take(4));
                return fields.Take(CrcBytes) == Crc32C.Update(crc, buffer.AsSpan(0, end - CrcBytes)) ? time : null;
            }

            crc = Crc32C.Update(crc, buffer.AsSpan(0, end));
            store?.AddRecord(buffer, end - length, length, ReadNotes(fields));
        }

        return null;
    }

    private static RecordNotes ReadNotes(Fields fields) => new()
    {
        Sid = (int)fields.Take(3),
        Scid = (int)fields.Take(1),
        ApplicationId = (int)fields.Take(2),
        OriginatorSid = (int)fields.Take(3),
        ContentId = (int)fields.Take(1),
        CharacterEncoding = (int)fields.Take(1),
        Rank = (int)fields.Take(1),
        DataTime = fields.Take(4),
        CancelledVersion = (int)fields.Take(1),
        CancelledExpiryTime = fields.Take(4),
        IsRestored = true,
    };

    private static bool TryRead(Stream file, Span<byte> target) =>
        file.ReadAtLeast(target, target.Length, throwOnEndOfStream: false) == target.Length;

    /// <summary>Numbers in a row, each with its highest byte first.</summary>
    private ref struct Fields(Span<byte> data)
    {
        private readonly Span<byte> _data = data;
        private int _at;

        public void Put(int bytes, long value)
        {
            while (bytes-- > 0)
            {
                _data[_at++] = (byte)(value >> (8 * bytes));
            }
        }

        public uint Take(int bytes)
        {
            uint value = 0;
            while (bytes-- > 0)
            {
                value = (value << 8) | _data[_at++];
            }

            return value;
        }
    }
}
