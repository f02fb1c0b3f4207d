using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.Core;
using Receiver.Recordings;

namespace Receiver.Cli.Commands;

/// <summary><paramref name="Complaint"/> says why the recording holds nothing usable, if it does not.</summary>
internal sealed record RecordingResult(StreamCounters Counters, string? Complaint);

/// <summary>Streams a recording of any format through the decoder.</summary>
internal static class RecordingInput
{
    /// <summary>
    /// <paramref name="flush"/> is called before each wait for input, so that a live pipe prints as bytes arrive.
    /// </summary>
    public static RecordingResult Read(
        Stream input, string name, StreamListener listener, Action flush, Terminal terminal, SavedFile? saving = null)
    {
        RecordingNotes? notes = listener is Printer printer ? new RecordingNotes(printer) : null;
        RecordingReport report;
        using (var progress = new ProgressLine(terminal, input.CanSeek ? input.Length : 0, Flush, TimeProvider.System))
        {
            report = Recording.Read(input, new RecordingOptions
            {
                Tpeg = listener,
                OnEnsemble = ensemble => notes?.Print(ensemble),
                OnDataService = service => notes?.Print(service),
                OnFrames = saving is { TakesPackets: false } ? saving.Write : null,
                OnPacket = saving is { TakesPackets: true } ? saving.WritePacket : null,
                OnWarning = warning =>
                {
                    progress.Erase();
                    terminal.Warn($"{name}: {warning}");
                },
                BeforeRead = progress.BeforeRead,
            });
        }

        notes?.Print(report);
        Flush();
        if (saving?.Remark is string remark)
        {
            terminal.Warn(remark);
        }

        if (report.Damage is string damage)
        {
            terminal.Warn($"WARNING: {name}: {damage}");
        }

        return new RecordingResult(
            report.Counters, saving is { TakesPackets: true } ? saving.Complaint(name) : report.Complaint(name));

        void Flush()
        {
            saving?.Flush();
            flush();
        }
    }
}
