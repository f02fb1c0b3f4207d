using Receiver.Messages.Layouts;

namespace Receiver.Messages.Store;

/// <summary>How a message stands to the one with its key that the store holds.</summary>
internal enum Novelty
{
    News,
    Repeat,
    Outdated,
}

/// <summary>A message's management container, ISO/TS 18234-7 B.4. It is read for every repeat, so it is read by hand.</summary>
internal struct MessageHeader
{
    /// <summary>The part id under which a whole message or a master is kept.</summary>
    public const int Head = 256;

    public Extent Whole;
    public Extent Management;
    public MessageRole Role;
    public uint MessageId;
    public uint ExpiryTime;

    /// <summary>0 if it is not given.</summary>
    public uint GenerationTime;

    /// <summary>Of all attributes, since any of them may change without a new version (B.4.1).</summary>
    public int Hash;
    public int Version;
    public int Priority;
    public bool IsCancellation;
    public int PartId;
    public int UpdateMode;

    // A master's directory, two bytes an entry, or the master versions that a part is for.
    public int ListStart;
    public int ListEnd;

    /// <summary>Where the attributes end that a whole message has too.</summary>
    public int DirectoryStart;

    public static bool TryRead(Application application, byte[] data, Extent message, out MessageHeader header)
    {
        header = new MessageHeader { Whole = message, PartId = Head };
        for (Cursor children = message.Children(data); header.Role == MessageRole.None && children.Next(out header.Management);)
        {
            header.Role = application.RoleOf(header.Management.Id);
        }

        if (header.Role == MessageRole.None)
        {
            return false;
        }

        var hash = default(HashCode);
        hash.AddBytes(data.AsSpan(header.Management.AttributeStart..header.Management.ChildStart));
        header.Hash = hash.ToHashCode();
        return header.Read(header.Management.Attributes(data));
    }

    /// <summary>
    /// B.4.1. A higher version is outdated only if it is nearer from behind and expires earlier: it is from before a wrap.
    /// </summary>
    public readonly Novelty CompareWith(in Record held, uint utcSeconds)
    {
        if (held.IsCancellation && !IsCancellation && Version == held.CancelledVersion && ExpiryTime == held.CancelledExpiryTime)
        {
            return Novelty.Outdated;
        }

        // Once it has expired, a cancellation keeps out only the message that it removed.
        if (held.ExpiryTime < utcSeconds && ExpiryTime >= utcSeconds)
        {
            return Novelty.News;
        }

        if (Version != held.Version)
        {
            bool newer = Version < held.Version
                ? ExpiryTime > held.ExpiryTime
                : Version - held.Version < 128 || ExpiryTime >= held.ExpiryTime;
            return newer ? Novelty.News : Novelty.Outdated;
        }

        return held.IsCancellation && !IsCancellation ? Novelty.Outdated
            : Hash == held.ManagementHash && ExpiryTime == held.ExpiryTime ? Novelty.Repeat
            : Novelty.News;
    }

    private bool Read(Cursor cursor)
    {
        MessageId = cursor.MultiByte();
        Version = cursor.UInt8();
        ExpiryTime = cursor.UInt32();
        if (cursor.Remaining == 0)
        {
            return false;
        }

        ulong selector = cursor.Selector();
        IsCancellation = (selector & Cursor.MaskOf(0)) != 0;
        GenerationTime = (selector & Cursor.MaskOf(1)) != 0 ? cursor.UInt32() : 0;
        Priority = (selector & Cursor.MaskOf(2)) != 0 ? cursor.UInt8() : 0;
        DirectoryStart = cursor.Position;
        long listLength = 0;
        if (Role == MessageRole.Master && !IsCancellation)
        {
            listLength = 2L * cursor.MultiByte();
        }
        else if (Role == MessageRole.Part)
        {
            PartId = cursor.UInt8();
            UpdateMode = cursor.UInt8();
            listLength = (selector & Cursor.MaskOf(3)) != 0 ? cursor.MultiByte() : 0;
        }

        ListStart = cursor.Take(listLength);
        ListEnd = cursor.Position;
        return !cursor.Failed;
    }
}
