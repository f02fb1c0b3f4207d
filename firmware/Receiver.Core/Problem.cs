namespace Receiver.Core;

/// <summary>Why part of a stream was not delivered, or what is odd about it. Each names what its detail holds.</summary>
public enum Problem
{
    /// <summary>A stream directory failed its CRC.</summary>
    DirectoryCrc,

    /// <summary>A component header failed its CRC.</summary>
    ComponentHeaderCrc,

    /// <summary>A component's data failed its CRC. Detail: the SCID.</summary>
    ComponentDataCrc,

    /// <summary>A frame ended before its announced length.</summary>
    FrameCutOff,

    /// <summary>
    /// A component, or the rest of a compressed frame, is left out because of <see cref="Limits.FrameBytes"/>.
    /// Detail: the frame's length.
    /// </summary>
    FrameTooLong,

    /// <summary>A compressed frame does not inflate. Detail: the encryption indicator.</summary>
    CompressionDamaged,

    /// <summary>
    /// A component, or the rest of its frame, is left out because of <see cref="Limits.InflatedBytes"/>. Detail: that limit.
    /// </summary>
    InflatedTooLong,

    /// <summary>The whole service is encrypted. Detail: the encryption indicator.</summary>
    EncryptedService,

    /// <summary>One component is encrypted. Detail: the SCID.</summary>
    EncryptedComponent,

    /// <summary>An SNI component was refused, and the previous one stays. Detail: its id.</summary>
    MalformedTable,

    /// <summary>An SNI component was passed on but not kept, for lack of room. Detail: its id.</summary>
    TableTooLong,

    /// <summary>A table has another version than GST1, and is used anyway. Detail: its id.</summary>
    VersionMismatch,

    /// <summary>The tables of this service were dropped to make room for another.</summary>
    TooManyServices,

    /// <summary>The followed service has more than <see cref="Limits.Components"/>. Detail: the SCID that is left out.</summary>
    TooManyComponents,

    /// <summary>A link is ignored, as there are more than <see cref="Limits.Candidates"/>. Detail: that limit.</summary>
    TooManyCandidates,

    /// <summary>A station is forgotten, as there are more than <see cref="Limits.Stations"/>. Detail: that limit.</summary>
    TooManyStations,

    /// <summary>A link is ignored, as its URL is longer than <see cref="Limits.UrlBytes"/>. Detail: that limit.</summary>
    UrlTooLong,

    /// <summary>A component that waits for its GST1 finds no room in <see cref="Limits.HeldBytes"/>. Detail: the SCID.</summary>
    HeldTooLong,
}
