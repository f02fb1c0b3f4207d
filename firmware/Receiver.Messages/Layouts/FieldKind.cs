namespace Receiver.Messages.Layouts;

/// <summary>
/// How a field is sent. The types are those of ISO/TS 18234-7 A.4, in groups: whole numbers first, bytes and nested fields last.
/// </summary>
internal enum FieldKind : byte
{
    UInt8,
    UInt16,
    Int16,
    MultiByte,
    SignedMultiByte,
    Float,
    Time,

    /// <summary>One byte, counted from 1970.</summary>
    Year,

    /// <summary>Major and minor number in one byte.</summary>
    Version,
    Sid,
    Code,

    /// <summary>A code whose table depends on the first code of the same structure.</summary>
    SubCode,

    /// <summary>24 bits for the full circle.</summary>
    Longitude,
    Latitude,

    /// <summary>16 bits of 0.00001 degree from the point before.</summary>
    LongitudeStep,
    LatitudeStep,
    ShortString,
    LongString,

    /// <summary>Bytes after a 16-bit count.</summary>
    Bytes,

    /// <summary>A whole component inside the attributes, kept as its bytes.</summary>
    Opaque,

    /// <summary>A BitArray. The fields after it take its bits in turn.</summary>
    Selector,

    /// <summary>A selector bit that is itself the value.</summary>
    Flag,

    /// <summary>Fields without a header.</summary>
    Structure,

    /// <summary>A component inside the attributes.</summary>
    Embedded,

    /// <summary>A component after the attributes.</summary>
    Child,
}
