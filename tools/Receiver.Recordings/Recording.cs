using Receiver.Recordings.Containers;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings;

internal enum PartEnd
{
    Other,

    /// <summary>Its content shows that something is missing.</summary>
    CutOff,

    /// <summary>It is whole, and says that it has all the messages of its source.</summary>
    Snapshot,
}

/// <summary>
/// Reads a recording of any known format as its bytes are pushed in, in bounded memory. That of a live source may have several
/// parts, such as connections, and each is read as a file of its own.
/// </summary>
internal sealed class Recording(RecordingOptions options)
{
    private readonly SharedReading _shared = new(options);
    private readonly Parts _parts = new();
    private readonly Tally _tally = new();
    private (Reading Reading, Detector Detector)? _part;

    public long Bytes => _shared.InputBytes;

    /// <summary>Whether the rest of this part is left out.</summary>
    public bool IsStopped => _shared.IsStopped;

    public static RecordingReport Read(Stream input, RecordingOptions options)
    {
        var recording = new Recording(options);
        byte[] buffer = new byte[DetectionWindow.Length];
        while (!recording.IsStopped)
        {
            options.BeforeRead?.Invoke(recording.Bytes);
            int count = input.Read(buffer.AsSpan());
            if (count == 0)
            {
                break;
            }

            recording.Write(buffer, 0, count);
        }

        return recording.Finish();
    }

    /// <summary><paramref name="arrivedAt"/> is given by a live source.</summary>
    public void Write(byte[] data, int offset, int count, RecordingTime? arrivedAt = null)
    {
        _shared.InputBytes += count;
        _shared.ArrivalTime = arrivedAt;
        (_part ??= BeginPart()).Detector.Write(data, offset, count);
    }

    /// <summary>Passes on what is still held, and says what the part turned out to be.</summary>
    /// <param name="isAnswer">Whether it is one answer of a feed. The next then goes on with its services' tables.</param>
    public PartEnd EndPart(bool isAnswer)
    {
        if (_part is not var (reading, detector))
        {
            return PartEnd.Other;
        }

        Contents contents = detector.Finish();
        if (isAnswer && contents.Format == null)
        {
            _shared.Warn($"an answer is {contents.Description}, {contents.Absence}");
        }

        _parts.Add(contents);
        _tally.Add(reading.Tally);
        bool IsAll(Counted part, Counted whole) => reading.Tally[part] > 0 && reading.Tally[part] >= reading.Tally[whole];

        // Bare references have no ids by which a later answer could change them, so it replaces them all.
        bool isFull = IsAll(Counted.FullRepositories, Counted.Documents) || IsAll(Counted.References, Counted.DocumentMessages);
        PartEnd end = reading.Tally[Counted.CutDocuments] > 0 ? PartEnd.CutOff
            : isFull && !IsStopped ? PartEnd.Snapshot
            : PartEnd.Other;
        (_part, _shared.IsStopped) = (null, false);
        if (!isAnswer)
        {
            _shared.ForgetTables();
        }

        return end;
    }

    public RecordingReport Finish()
    {
        _part ??= _parts.Count == 0 ? BeginPart() : null;
        EndPart(isAnswer: false);
        Contents contents = _parts.Sum!;
        _shared.Counters.SkippedBytes += contents.SkippedBytes;
        _tally[Counted.TpegBytes] += contents.SkippedBytes;
        return new RecordingReport(contents, Bytes, _shared.Counters, _tally, _shared.Warnings);
    }

    private (Reading Reading, Detector Detector) BeginPart()
    {
        var reading = new Reading(_shared);
        return (reading, new Detector(reading));
    }
}
