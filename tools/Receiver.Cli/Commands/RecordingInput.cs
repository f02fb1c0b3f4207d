using System.Diagnostics;
using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.Core;
using Receiver.Messages;
using Receiver.Recordings;

namespace Receiver.Cli.Commands;

/// <summary><paramref name="Complaint"/> says why the recording holds nothing usable, if it does not.</summary>
internal sealed record RecordingResult(StreamCounters Counters, string? Complaint);

/// <summary>Streams sources of any format through decoders into one listener.</summary>
/// <param name="listener">Takes what the sources hold. A <see cref="Printer"/> also gets the notes on the recordings.</param>
/// <param name="terminal">Takes the warnings.</param>
internal sealed class RecordingInput(StreamListener listener, Terminal terminal)
{
    private readonly List<StreamCounters> _counters = [];
    private readonly RecordingNotes? _notes = listener is Printer printer ? new RecordingNotes(printer) : null;
    private int _numberedSources;
    private uint _references;

    /// <summary>The listener's store, from which a feed's full snapshot removes what it lacks.</summary>
    public MessageStore? Store { get; init; }

    /// <summary>Is kept up to date for the listener.</summary>
    public FrameTracker? Frames { get; init; }

    public SavedFile? Saving { get; init; }

    /// <summary>Is called before each wait for input, so that a live pipe prints as bytes arrive.</summary>
    public Action? Flush { get; init; }

    /// <summary>The sums over the sources that have finished.</summary>
    public StreamCounters Counters => _counters is [StreamCounters only] ? only : RecordingReport.Sum(_counters);

    /// <summary>Reads one stream to its end.</summary>
    public static RecordingResult Read(Stream input, string name, StreamListener listener, Action flush, Terminal terminal)
    {
        var recordings = new RecordingInput(listener, terminal) { Flush = flush, Frames = (listener as Printer)?.Frames };
        using var source = new FileSource(name, input);
        ISourceReader reader = recordings.Open(source);
        source.Run(reader, CancellationToken.None);
        string? complaint = reader.Finish();
        return new RecordingResult(recordings.Counters, complaint);
    }

    public ISourceReader Open(Source source) =>
        new Reader(this, source, source.IsPolled ? NumberSource() : 0, listener, terminal);

    /// <summary>A source that sends all that it has needs a number of its own in the store.</summary>
    public int NumberSource() => ++_numberedSources;

    private void FlushAll()
    {
        Saving?.Flush();
        Flush?.Invoke();
    }

    private sealed class Reader : ISourceReader
    {
        private readonly RecordingInput _input;
        private readonly Source _source;
        private readonly int _numberInStore;
        private readonly Terminal _terminal;
        private readonly ProgressLine _progress;
        private readonly Recording _recording;
        private long? _firstArrival;
        private bool _isInPart;

        public Reader(RecordingInput input, Source source, int numberInStore, StreamListener listener, Terminal terminal)
        {
            (_input, _source, _numberInStore, _terminal) = (input, source, numberInStore, terminal);
            _progress = new ProgressLine(terminal, source.Length ?? 0, input.FlushAll, TimeProvider.System);
            _recording = new Recording(new RecordingOptions
            {
                Tpeg = listener,
                Frames = input.Frames,
                NumberReference = () => ++input._references,
                OnEnsemble = ensemble => input._notes?.Print(ensemble),
                OnDataService = service => input._notes?.Print(service),
                OnFrames = input.Saving is { TakesPackets: false } ? input.Saving.Write : null,
                OnPacket = input.Saving is { TakesPackets: true } ? input.Saving.WritePacket : null,
                OnWarning = warning =>
                {
                    _progress.Erase();
                    terminal.Warn($"{source.Name}: {warning}");
                },
            });
        }

        public bool Write(byte[] data, int count)
        {
            _input.Store?.SetSource(_numberInStore);
            if (_source.IsPolled && !_isInPart)
            {
                _input.Store?.BeginSnapshot();
            }

            _isInPart = true;
            _recording.Write(data, 0, count, _source.IsLive ? Now() : null);
            _progress.BeforeRead(_recording.Bytes);
            return !_recording.IsStopped;
        }

        public PartEnd EndPart(bool isWhole)
        {
            _input.Store?.SetSource(_numberInStore);
            PartEnd end = _recording.EndPart(isAnswer: _source.IsPolled);
            if (_source.IsPolled && isWhole && end == PartEnd.Snapshot)
            {
                _input.Store?.EndSnapshot();
            }

            _isInPart = false;
            _input.FlushAll();
            return end;
        }

        public string? Finish()
        {
            _input.Store?.SetSource(_numberInStore);
            RecordingReport report = _recording.Finish();
            _progress.Erase();
            _input._counters.Add(report.Counters);
            _input._notes?.Print(report);
            _input.FlushAll();
            if (_input.Saving?.Remark is string remark)
            {
                _terminal.Warn(remark);
            }

            if (report.Damage is string damage)
            {
                _terminal.Warn($"WARNING: {_source.Name}: {damage}");
            }

            return _input.Saving is { TakesPackets: true } packets
                ? packets.Complaint(_source.Name)
                : report.Complaint(_source.Name);
        }

        private RecordingTime Now() => new(Stopwatch.GetElapsedTime(_firstArrival ??= Stopwatch.GetTimestamp()), DateTime.UtcNow);
    }
}
