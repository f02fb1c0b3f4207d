using Receiver.Core;

namespace Receiver.Recordings;

/// <summary>The outcome of reading a recording. <paramref name="Counters"/> are the sums over all its TPEG streams.</summary>
internal sealed record RecordingReport(
    Contents Contents, long Bytes, StreamCounters Counters, Tally Tally, IReadOnlyList<string> Warnings)
{
    public string? Format => Contents.Format;

    public string Description => Contents.Description;

    /// <summary>Says how much was lost and what the likely cause is, if it is much; otherwise null.</summary>
    public string? Damage
    {
        get
        {
            string? loss = Counters.Frames == 0 ? null
                : Share(Counters.CrcErrors, Counters.CrcErrors + Counters.Components, 10, "its TPEG checksums fail")
                ?? Share(Counters.SkippedBytes, Tally[Counted.TpegBytes], 20, "its bytes are in no TPEG frame")
                ?? BadUnits ?? LostFrames;
            return loss == null ? null : $"{loss}, so messages are missing. Likely cause: {Cause}";
        }
    }

    private string? BadUnits =>
        Share(Counted.BadPackets, Counted.Packets, "its packets are damaged")
        ?? Share(Counted.BadDarcBlocks, Counted.DarcBlocks, "its blocks are damaged");

    private string? LostFrames => Share(
        Tally[Counted.LostFrames] + Tally[Counted.CutFrames], Tally[Counted.LostFrames] + Tally[Counted.EtiFrames], 10,
        "its ETI frames are lost or cut short");

    private string Cause =>
        Tally[Counted.LostSegments] + Tally[Counted.LostFragments] > 0 ? "the network or the capture lost packets"
        : LostFrames != null ? "the recorder or its connection could not keep up"
        : BadUnits != null || Tally[Counted.BadFibs] + Tally[Counted.BadPackets] + Tally[Counted.BadDarcBlocks] > 0
            ? "weak reception"
        : Counters.CrcErrors == 0 ? "the recording starts or ends inside a long frame, or other data lies between its frames"
        : "a program has put its own framing into the stream, or bytes were lost, as on a serial line without flow control";

    /// <summary>Why no TPEG component came out, or most messages did not, as a sentence about the file; else null.</summary>
    public string? Complaint(string name) => Counters.Components > 0 ? LostMessages(name)
        : Bytes == 0 ? $"{name} is empty"
        : Counters.Frames == 0 ? $"{name} is {Description}, {Contents.Absence}"
        : Counters.Encrypted > 0 ? $"{name} holds TPEG, but all of it is encrypted"
        : $"{name} holds TPEG frames, but no component that passes its CRCs";

    private string? LostMessages(string name)
    {
        (long lost, long read) = (Tally[Counted.LostMessages], Tally[Counted.DocumentMessages]);
        return lost > read ? $"{name}: most of its messages are left out ({lost} of {lost + read})" : null;
    }

    /// <summary>The counts of several recordings together.</summary>
    public static StreamCounters Sum(IReadOnlyList<StreamCounters> all) => new()
    {
        Frames = all.Sum(counters => counters.Frames),
        Components = all.Sum(counters => counters.Components),
        CrcErrors = all.Sum(counters => counters.CrcErrors),
        SkippedBytes = all.Sum(counters => counters.SkippedBytes),
        Encrypted = all.Sum(counters => counters.Encrypted),
        OverLimit = all.Sum(counters => counters.OverLimit),
        RefusedTables = all.Sum(counters => counters.RefusedTables),
    };

    private static string? Share(long part, long whole, int leastPercent, string what) =>
        part > 0 && 100 * part >= leastPercent * whole ? $"{100 * part / Math.Max(part, whole)} % of {what}" : null;

    private string? Share(Counted bad, Counted good, string what) => Share(Tally[bad], Tally[bad] + Tally[good], 10, what);
}
