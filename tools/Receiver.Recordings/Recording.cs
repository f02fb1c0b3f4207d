using Receiver.Recordings.Detection;

namespace Receiver.Recordings;

/// <summary>Reads a recording of any known format from start to end, in bounded memory.</summary>
internal static class Recording
{
    public static RecordingReport Read(Stream input, RecordingOptions options)
    {
        var shared = new SharedReading(options);
        var reading = new Reading(shared);
        var detector = new Detector(reading);
        byte[] buffer = new byte[DetectionWindow.Length];
        while (!shared.IsStopped)
        {
            options.BeforeRead?.Invoke(shared.InputBytes);
            int count = input.Read(buffer.AsSpan());
            if (count == 0)
            {
                break;
            }

            shared.InputBytes += count;
            detector.Write(buffer, 0, count);
        }

        Contents contents = detector.Finish();
        shared.Counters.SkippedBytes += contents.SkippedBytes;
        reading.Tally[Counted.TpegBytes] += contents.SkippedBytes;
        return new RecordingReport(contents, shared.InputBytes, shared.Counters, reading.Tally, shared.Warnings);
    }
}
