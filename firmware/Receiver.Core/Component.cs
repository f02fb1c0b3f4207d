using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Core;

/// <summary>A checked service component frame, with what its service's tables say about it.</summary>
public sealed class Component
{
    /// <summary>Stands for a field that the frame or the tables do not give.</summary>
    public const int Absent = -1;

    internal Component(Service service) => Service = service;

    /// <summary>The carrier service.</summary>
    public Service Service { get; private set; }

    /// <summary>The carrier service's id.</summary>
    public int Sid => Service.Sid;

    /// <summary>The component's number in its service; 0 is the SNI.</summary>
    public int Scid => Data[FrameOffset];

    /// <summary>The SCID that this content had where the receiver first followed it.</summary>
    public int HomeScid { get; internal set; }

    /// <summary>The length field: all bytes after the header, the data CRC included.</summary>
    public int Length => ComponentHeader.DataLength(Data, FrameOffset);

    /// <summary>The decoder's own buffer, which holds the component only during the call.</summary>
    public byte[] Data { get; private set; } = new byte[0];

    /// <summary>Where the component's header starts in <see cref="Data"/>.</summary>
    public int FrameOffset { get; private set; }

    /// <summary>The component's length with its header.</summary>
    public int FrameLength => ComponentHeader.Length + Length;

    /// <summary>Where the application's messages start in <see cref="Data"/>.</summary>
    public int ContentOffset { get; private set; }

    /// <summary>The number of bytes at <see cref="ContentOffset"/>.</summary>
    public int ContentLength { get; private set; }

    /// <summary>Table typ007, or <see cref="Absent"/> if the frame variant has none.</summary>
    public int GroupPriority { get; private set; }

    /// <summary>As the frame announces it, or <see cref="Absent"/> if the frame variant has none.</summary>
    public int MessageCount { get; private set; }

    /// <summary>The AID, or <see cref="Applications.Unknown"/> while no current GST1 describes the component.</summary>
    public int ApplicationId { get; private set; }

    /// <summary>With <see cref="ContentId"/> and <see cref="ApplicationId"/> the ACID, which names content worldwide.</summary>
    public int OriginatorSid { get; private set; }

    /// <summary>The originator's number for the content (COID), or <see cref="Absent"/>.</summary>
    public int ContentId { get; private set; }

    /// <summary>Whether GST1 marks the component as carrying safety messages.</summary>
    public bool IsSafetyRelated { get; private set; }

    internal bool IsDecrypted { get; set; }

    /// <summary>Where a receiver heard it; null for a component that was decoded or injected.</summary>
    internal Following.Visit? Visit { get; set; }

    /// <summary>
    /// Splits the data by a variant. The decoder does so for the applications that it knows, and takes the others as
    /// <see cref="FrameVariant.Protected"/>. False if the data is too short for the variant.
    /// </summary>
    public bool ReadAs(FrameVariant variant)
    {
        int at = FrameOffset + ComponentHeader.Length;
        int end = at + Length - 2;
        bool hasPriority = variant == FrameVariant.Prioritised || variant == FrameVariant.PrioritisedCounted;
        bool hasCount = variant == FrameVariant.Counted || variant == FrameVariant.PrioritisedCounted;
        GroupPriority = hasPriority && at < end ? Data[at++] : Absent;
        MessageCount = hasCount && at < end ? Data[at++] : Absent;
        ContentOffset = at;
        ContentLength = end - at;
        return hasPriority == (GroupPriority != Absent) && hasCount == (MessageCount != Absent);
    }

    internal void Open(Service service, byte[] data, int at, FastTuningRows? row)
    {
        Service = service;
        Data = data;
        FrameOffset = at;
        HomeScid = Scid;
        ApplicationId = Scid == 0 ? Applications.Sni : row == null ? Applications.Unknown : row.ApplicationId;
        OriginatorSid = row == null ? service.Sid : row.OriginatorSid;
        ContentId = row == null ? Absent : row.ContentId;
        IsSafetyRelated = row != null && row.IsSafetyRelated;
        ReadAs(Applications.Variant(ApplicationId));
    }
}
