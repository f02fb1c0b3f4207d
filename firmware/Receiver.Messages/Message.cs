using Receiver.Core;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages;

/// <summary>
/// A message in a <see cref="MessageStore"/>. The store reuses this object, so it is valid only during the call or the step of
/// the enumeration that gave it. Reading its properties allocates nothing; <see cref="Decode"/> gives a copy to keep.
/// </summary>
public sealed class Message
{
    private readonly byte[] _partIds = new byte[256];
    private MessageHeader _header;
    private int _partCount;

    internal Message()
    {
    }

    /// <summary>The carrier service in which it was last heard.</summary>
    public int Sid { get; private set; }

    public int Scid { get; private set; }

    /// <summary>With <see cref="OriginatorSid"/>, <see cref="ContentId"/> and <see cref="MessageId"/> the message's key.</summary>
    public int ApplicationId { get; private set; }

    public int OriginatorSid { get; private set; }

    public int ContentId { get; private set; }

    public uint MessageId => _header.MessageId;

    public int VersionId => _header.Version;

    /// <summary>Seconds since 1970.</summary>
    public uint ExpiryTime => _header.ExpiryTime;

    /// <summary>Table typ007: 0 undefined, 1 low, 2 medium, 3 high.</summary>
    public int Priority => _header.Priority;

    /// <summary>Where the store keeps it, until it is removed. See <see cref="MessageStore.At"/>.</summary>
    internal int Slot { get; set; }

    internal Application Application { get; private set; } = Application.All[0];

    internal byte[] Data { get; private set; } = [];

    internal int CharacterEncoding { get; private set; }

    internal ref readonly MessageHeader Header => ref _header;

    /// <summary>Whether this is a master with its parts merged in.</summary>
    internal bool IsAssembled { get; private set; }

    /// <summary>Whether this is a master or a part as it was sent.</summary>
    internal bool IsPiece => _header.Role != MessageRole.Whole && !IsAssembled;

    internal ReadOnlySpan<byte> PartIds => _partIds.AsSpan(0, _partCount);

    public MessageContent Decode()
    {
        Element root = new MessageTree().Read(this, keepCopy: true).Root;
        return Application.Id switch
        {
            Applications.Pki => new ParkingSite(root),
            Applications.Tec => new TrafficEvent(root),
            Applications.Tfp => new TrafficFlow(root),
            _ => new Warning(root),
        };
    }

    /// <summary>One English sentence, safe to print on a terminal.</summary>
    public override string ToString() => _header.IsCancellation ? "cancelled" : Decode().ToString();

    internal void Open(Carousel carousel, byte[] data, in MessageHeader header, int characterEncoding)
    {
        (Sid, Scid, Application) = (carousel.Sid, carousel.Scid, carousel.Application);
        (ApplicationId, OriginatorSid, ContentId) = (carousel.ApplicationId, carousel.OriginatorSid, carousel.ContentId);
        (Data, _header, CharacterEncoding, IsAssembled, _partCount) = (data, header, characterEncoding, false, 0);
    }

    internal void NoteParts(ReadOnlySpan<byte> partIds)
    {
        partIds.CopyTo(_partIds);
        (IsAssembled, _partCount) = (true, partIds.Length);
    }
}
