using System.Text;
using Receiver.Messages.Content;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages;

/// <summary>
/// A message in a <see cref="MessageStore"/>. The store reuses this object, so it is valid only during the call or the step of
/// the enumeration that gave it. Reading its properties allocates nothing; <see cref="Decode"/> gives a copy to keep.
/// </summary>
public sealed class Message
{
    // A writer's buffers are large, so each thread keeps one.
    [ThreadStatic]
    private static JsonLines? _jsonWriter;

    [ThreadStatic]
    private static MemoryStream? _jsonLine;

    private byte[] _partIds = new byte[256];
    private MessageHeader _header;
    private int _partCount;

    internal Message()
    {
    }

    /// <summary>The carrier service in which it was last heard.</summary>
    public int Sid { get; private set; }

    /// <summary>The component in which it was last heard.</summary>
    public int Scid { get; private set; }

    /// <summary>The AID. With the originator, the content id and the message id it is the message's key.</summary>
    public int ApplicationId { get; private set; }

    /// <summary>The service that made the message.</summary>
    public int OriginatorSid { get; private set; }

    /// <summary>The originator's number for the content (COID).</summary>
    public int ContentId { get; private set; }

    /// <summary>Stays the same through all versions of the message.</summary>
    public uint MessageId => _header.MessageId;

    /// <summary>Counts up with each change of content, and wraps after 255.</summary>
    public int VersionId => _header.Version;

    /// <summary>Seconds since 1970.</summary>
    public uint ExpiryTime => _header.ExpiryTime;

    /// <summary>Table typ007: 0 undefined, 1 low, 2 medium, 3 high.</summary>
    public int Priority => _header.Priority;

    /// <summary>Whether it, or one of its parts, was saved before the receiver restarted and has not been heard since.</summary>
    public bool IsRestored { get; internal set; }

    /// <summary>Where the store keeps it, until it is removed. See <see cref="MessageStore.At"/>.</summary>
    internal int Slot { get; set; }

    /// <summary>By <see cref="Core.Urgency"/>, once it is stored.</summary>
    internal int Rank { get; set; }

    /// <summary>Where it comes from.</summary>
    internal RecordNotes Notes =>
        new() { Sid = Sid, Scid = Scid, ApplicationId = ApplicationId, OriginatorSid = OriginatorSid, ContentId = ContentId };

    internal Application Application { get; private set; } = Application.All[0];

    internal byte[] Data { get; private set; } = [];

    internal int CharacterEncoding { get; private set; }

    internal ref readonly MessageHeader Header => ref _header;

    /// <summary>Whether this is a master with its parts merged in.</summary>
    internal bool IsAssembled { get; private set; }

    /// <summary>Whether this is a master or a part as it was sent.</summary>
    internal bool IsPiece => _header.Role != MessageRole.Whole && !IsAssembled;

    internal ReadOnlySpan<byte> PartIds => _partIds.AsSpan(0, _partCount);

    /// <summary>What the message says, as a copy that may be kept or handed to another thread.</summary>
    public MessageContent Decode()
    {
        MessageContent content = Application.CreateContent(new MessageTree().Read(this, keepCopy: true).Root);
        content.IsOfTestService = ApplicationId != Application.Id;
        return content;
    }

    /// <summary>The whole message as a JSON object on one line, as <c>tpeg decode --json</c> prints it.</summary>
    public string ToJson()
    {
        MemoryStream line = _jsonLine ??= new MemoryStream();
        _jsonWriter ??= new JsonLines(line);
        line.SetLength(0);
        _jsonWriter.WriteMessage(this);
        _jsonWriter.Flush();
        return Encoding.UTF8.GetString(line.GetBuffer(), 0, (int)line.Length - 1);
    }

    /// <summary>One English sentence with times in UTC, safe to print on a terminal.</summary>
    public override string ToString() => _header.IsCancellation ? "cancelled" : Decode().ToString();

    internal void Open(Carousel carousel, byte[] data, in MessageHeader header, int characterEncoding)
    {
        (Sid, Scid, Application) = (carousel.Sid, carousel.Scid, carousel.Application);
        (ApplicationId, OriginatorSid, ContentId) = (carousel.ApplicationId, carousel.OriginatorSid, carousel.ContentId);
        (Data, _header, CharacterEncoding, IsAssembled, _partCount) = (data, header, characterEncoding, false, 0);
        IsRestored = false;
    }

    /// <summary>A message that stays valid when the store reuses this one.</summary>
    internal Message Copy()
    {
        var copy = (Message)MemberwiseClone();
        (copy.Data, copy._partIds) = (Data[.._header.Whole.End], [.. PartIds]);
        return copy;
    }

    internal void NoteParts(ReadOnlySpan<byte> partIds)
    {
        partIds.CopyTo(_partIds);
        (IsAssembled, _partCount) = (true, partIds.Length);
    }
}
