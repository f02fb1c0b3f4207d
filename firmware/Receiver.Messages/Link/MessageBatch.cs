using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Shell.Link;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages.Link;

/// <summary>Packs stored messages of one content into a service component frame, for the compact form.</summary>
internal sealed class MessageBatch
{
    // Large enough that the line which announces it costs little, and small enough that a warning does not wait long behind it.
    private const int UsualBytes = 2048;
    private const int CrcBytes = 2;
    private const int LongestLengths = 16;

    private readonly byte[] _frame = GC.AllocateUninitializedArray<byte>(ComponentHeader.Length + ushort.MaxValue);
    private readonly ComponentNotes _notes = new();
    private int _length;
    private int _countAt;

    public int Count => _frame[_countAt];

    /// <summary>Where the messages start in a component frame of this application.</summary>
    public static int ContentOffsetOf(int applicationId) =>
        ComponentHeader.Length + (Applications.Variant(applicationId) == FrameVariant.PrioritisedCounted ? 2 : 1);

    public void Begin(Message first)
    {
        (_notes.Sid, _notes.ApplicationId, _notes.OriginatorSid) = (first.Sid, first.ApplicationId, first.OriginatorSid);
        (_notes.ContentId, _notes.CharacterEncoding) = (first.ContentId, first.CharacterEncoding);
        (_notes.Rank, _notes.IsRestored) = (first.Rank, first.IsRestored);
        _length = ContentOffsetOf(first.ApplicationId);
        _countAt = _length - 1;
        _frame[0] = (byte)first.Scid;
        _frame[ComponentHeader.Length] = (byte)first.Rank;
        _frame[_countAt] = 0;
    }

    /// <summary>Takes a message of the same group (<see cref="MessageStore.GroupAt"/>), if it fits.</summary>
    public bool TryAdd(Message message)
    {
        Extent whole = message.Header.Whole;
        int room = (Count == 0 ? _frame.Length : UsualBytes) - CrcBytes - _length;
        if (Count == byte.MaxValue || message.IsRestored != _notes.IsRestored || whole.End - whole.Start > room)
        {
            return false;
        }

        if (message.IsAssembled)
        {
            AddAsWhole(message.Data, message.Header);
        }
        else
        {
            Add(message.Data.AsSpan(whole.Start..whole.End));
        }

        _frame[_countAt]++;
        return true;
    }

    public void WriteTo(LinkLines lines)
    {
        int length = _length + CrcBytes;
        Put16(1, length - ComponentHeader.Length);
        Put16(_length, Crc16.Compute(_frame, ComponentHeader.Length, _length - ComponentHeader.Length));
        Put16(3, ComponentHeader.Crc(_frame, 0));
        lines.WriteComponent(_notes, length);
        for (int sent = 0; sent < length;)
        {
            sent += lines.WritePiece(_notes.Rank == Urgency.High, _frame, sent, length - sent);
        }
    }

    // A master that has its parts merged in loses its directory, or a decoder would wait for those parts. It only gets shorter.
    private void AddAsWhole(byte[] data, in MessageHeader header)
    {
        ReadOnlySpan<byte> attributes = data.AsSpan(header.Management.AttributeStart..header.DirectoryStart);
        Span<byte> head = stackalloc byte[LongestLengths];
        head[0] = (byte)MessageRole.Whole;
        int headLength = 1 + WriteNumber(head[1..], 1 + attributes.Length);
        headLength += WriteNumber(head[headLength..], attributes.Length);
        ReadOnlySpan<byte> before = data.AsSpan(header.Whole.BodyStart..header.Management.Start);
        ReadOnlySpan<byte> after = data.AsSpan(header.Management.End..header.Whole.End);
        _frame[_length++] = Application.MessageId;
        _length += WriteNumber(_frame.AsSpan(_length), before.Length + headLength + attributes.Length + after.Length);
        Add(before);
        Add(head[..headLength]);
        Add(attributes);
        Add(after);
    }

    // An IntUnLoMB.
    private static int WriteNumber(Span<byte> target, int value, int more = 0)
    {
        int length = value < 0x80 ? 0 : WriteNumber(target, value >> 7, 0x80);
        target[length] = (byte)((value & 0x7F) | more);
        return length + 1;
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_frame.AsSpan(_length));
        _length += bytes.Length;
    }

    private void Put16(int at, int value) => (_frame[at], _frame[at + 1]) = ((byte)(value >> 8), (byte)value);
}
