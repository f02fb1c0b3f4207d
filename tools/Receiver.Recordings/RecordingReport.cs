using Receiver.Core;

namespace Receiver.Recordings;

/// <summary>What a recording turned out to be, inside any gzip, hex dump or bit-per-byte wrapping.</summary>
internal enum RecordingFormat
{
    // Where the start of a recording shows signs of several formats, the later one in this list wins.
    Unknown,
    Text,
    Bits,
    Tpeg,
    Fic,
    Packets,
    DarcBits,
    DarcBlocks,
    Edi,
    Eti,
}

/// <summary>
/// <paramref name="Description"/> says what the recording is and holds, such as "ETI, ensemble 9200: SPI and Journaline".
/// <paramref name="Absence"/> ends that sentence if no TPEG frame was found.
/// </summary>
internal sealed record Contents(RecordingFormat Format, string Description, string Absence = "no TPEG");

/// <summary>The outcome of reading a recording. <paramref name="Counters"/> are the sums over all its TPEG streams.</summary>
internal sealed record RecordingReport(Contents Contents, long Bytes, StreamCounters Counters, Tally Tally, IReadOnlyList<string> Warnings)
{
    public RecordingFormat Format => Contents.Format;

    public string Description => Contents.Description;

    /// <summary>Why no TPEG component came out, as a sentence about the file; null if one did.</summary>
    public string? Complaint(string name) => Counters.Components > 0 ? null
        : Bytes == 0 ? $"{name} is empty"
        : Counters.Frames == 0 ? $"{name} is {Description}, {Contents.Absence}"
        : Counters.Encrypted > 0 ? $"{name} holds TPEG, but all of it is encrypted"
        : $"{name} holds TPEG frames, but no component that passes its CRCs";
}
