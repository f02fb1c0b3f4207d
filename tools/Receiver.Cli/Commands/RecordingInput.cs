using Receiver.Cli.Output;
using Receiver.Core;
using Receiver.Recordings;

namespace Receiver.Cli.Commands;

/// <summary><paramref name="Complaint"/> says why the recording holds nothing usable, if it does not.</summary>
internal sealed record RecordingResult(StreamCounters Counters, string? Complaint);

/// <summary>Streams a recording of any format through the decoder.</summary>
internal static class RecordingInput
{
    /// <summary><paramref name="flush"/> is called before each wait for input, so that a live pipe prints as bytes arrive.</summary>
    public static RecordingResult Read(Stream input, string name, StreamListener listener, Action flush, Terminal terminal)
    {
        RecordingNotes? notes = listener is Printer printer ? new RecordingNotes(printer) : null;
        RecordingReport report;
        using (var progress = new ProgressLine(terminal, input.CanSeek ? input.Length : 0, flush, TimeProvider.System))
        {
            report = Recording.Read(input, new RecordingOptions
            {
                Tpeg = listener,
                OnEnsemble = ensemble => notes?.Print(ensemble),
                OnDataService = service => notes?.Print(service),
                BeforeRead = progress.BeforeRead,
            });
        }

        notes?.Print(report);
        flush();
        foreach (string warning in report.Warnings)
        {
            terminal.Warn($"{name}: {warning}");
        }

        return new RecordingResult(report.Counters, report.Complaint(name));
    }
}
