using Receiver.Core;
using Receiver.Encoder.Rules;
using Receiver.Messages;
using Receiver.Recordings;

namespace Receiver.Cli.Checking;

/// <summary>Checks the framing of one source, and hands each component to the check of its service.</summary>
internal sealed class SourceCheck(Checker checker, string name, bool isPolled) : StreamListener
{
    private const int FirstReservedSid = 101 << 16;

    // More than a recording has open at once.
    private const int MostStreams = 4 * ReadingLimits.TpegStreams;

    private readonly Findings _findings = checker.Findings;
    private readonly Dictionary<int, StreamMeter> _streams = [];
    private readonly Dictionary<(int? SubChannel, int? Address, int Sid), ServiceCheck> _services = [];

    // The SIDs in the stream directories of each sub-channel and address.
    private readonly Dictionary<(int? SubChannel, int? Address), HashSet<int>> _directories = [];

    /// <summary>Give it to the reading of this source.</summary>
    public FrameTracker Frames { get; } = new();

    public override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        if (BeginFrame(null)?.Place.Frame is not FramePlace frame)
        {
            return;
        }

        if (_directories.Count < MostStreams)
        {
            _directories.TryAdd((frame.SubChannel, frame.Address), []);
        }

        HashSet<int>? listed = _directories.GetValueOrDefault((frame.SubChannel, frame.Address));
        for (int i = 0; i < serviceCount && listed?.Count < 4 * Checker.MostServices; i++)
        {
            listed.Add(Bytes.UInt24At(data, offset + (3 * i)));
        }
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        StreamMeter? stream = BeginFrame(sid);
        Place place = stream?.Place ?? new Place(name, null, sid);
        if (sid >= FirstReservedSid)
        {
            _findings.Add(Rule.ReservedSid, "SIDs from 101.0.0 up are reserved for future use", place);
        }

        (FindService(sid) ?? AddService(place))?.BeginFrame(place, stream);
    }

    public override void OnComponent(Component component) => FindService(component.Sid)?.Add(component);

    public override void OnProblem(Problem problem, int sid, int detail)
    {
        StreamMeter? stream = Frames.Current is FramePlace frame ? _streams.GetValueOrDefault(KeyOf(frame)) : null;
        int? scid = problem is Problem.ComponentDataCrc or Problem.EncryptedComponent ? detail : null;

        // A damaged directory is never announced as a frame, so its place is that of the frame before it.
        Place place = (stream?.Place ?? new Place(name, null)) with { Sid = sid == NoSid ? null : sid, Scid = scid };
        if (problem == Problem.FrameCutOff || (problem == Problem.CompressionDamaged && stream is { IsFrameWhole: false }))
        {
            stream?.CutOffFrame = place;
        }
        else if (RuleFor(problem) is Rule rule)
        {
            _findings.Add(rule, ProblemText.Of(problem), place);
            stream?.IsFrameDamaged |= rule.Severity != Severity.Note;
        }

        if (scid != null)
        {
            FindService(sid)?.NoteUnreadable(scid.Value);
        }
    }

    public void Finish()
    {
        foreach (StreamMeter stream in _streams.Values)
        {
            End(stream);
        }

        foreach (((int? subChannel, int? address, int sid), ServiceCheck service) in _services)
        {
            service.Finish();
            service.SubChannelKbps = Frames.SubChannelKbps.GetValueOrDefault(subChannel ?? -1);
            if (_directories.GetValueOrDefault((subChannel, address))?.Contains(sid) == false)
            {
                _findings.Add(Rule.UnlistedService, "no stream directory lists this service", service.FirstPlace);
            }
        }
    }

    // Faults in tables are left to the rules, which name the cause and count each repeat.
    private static Rule? RuleFor(Problem problem) => problem switch
    {
        Problem.DirectoryCrc => Rule.DirectoryCrc,
        Problem.ComponentHeaderCrc => Rule.HeaderCrc,
        Problem.ComponentDataCrc => Rule.DataCrc,
        Problem.CompressionDamaged => Rule.Compression,
        Problem.EncryptedService or Problem.EncryptedComponent => Rule.Encrypted,
        Problem.MalformedTable or Problem.VersionMismatch => null,
        _ => Rule.OverLimit,
    };

    private int KeyOf(FramePlace frame) => isPolled ? 0 : frame.Stream;

    /// <summary>Null for the frames that stand for a document.</summary>
    private StreamMeter? BeginFrame(int? sid)
    {
        if (Frames.Current is not FramePlace frame)
        {
            return null;
        }

        StreamMeter stream = _streams.GetValueOrDefault(KeyOf(frame)) ?? AddStream(KeyOf(frame));
        Place? cutOff = stream.CutOffFrame ?? (stream.Overlaps(frame) ? stream.Place : null);
        bool isExplained = cutOff != null || stream.IsFrameDamaged;
        if (cutOff != null)
        {
            _findings.Add(Rule.FrameCutOff, "a frame ends before the length in its header", cutOff);
        }

        Frames.CountSkippedBytes();
        long skipped = stream.BeginFrame(new Place(name, frame, sid), Frames.Locator!);
        if (skipped > 0 && !isExplained)
        {
            string text = $"{Wording.Count(skipped, "byte")} before this frame, neither padding nor a frame with a sound header";
            _findings.Add(Rule.StrayBytes, text, stream.Place);
        }

        return stream;
    }

    private StreamMeter AddStream(int key)
    {
        if (_streams.Count == MostStreams && _streams.Remove(_streams.Keys.Min(), out StreamMeter? oldest))
        {
            End(oldest);
        }

        return _streams[key] = new StreamMeter(checker.Stated);
    }

    private void End(StreamMeter stream)
    {
        stream.End();
        if (stream.CutOffFrame is Place place)
        {
            _findings.Add(Rule.EndsInFrame, "the recording ends inside this frame, whose rest was not checked", place);
        }
    }

    private ServiceCheck? FindService(int sid) =>
        _services.GetValueOrDefault((Frames.Current?.SubChannel, Frames.Current?.Address, sid));

    private ServiceCheck? AddService(Place place)
    {
        if (checker.Services.Count == Checker.MostServices)
        {
            string text = $"more than {Checker.MostServices} services; {ServiceId.Format(place.Sid!.Value)} was not checked";
            _findings.Add(Rule.OverLimit, text, place);
            return null;
        }

        checker.Services.Add(new ServiceCheck(checker, place));
        return _services[(place.Frame?.SubChannel, place.Frame?.Address, place.Sid!.Value)] = checker.Services[^1];
    }
}
