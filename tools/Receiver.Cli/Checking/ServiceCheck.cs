using Receiver.Core;

namespace Receiver.Cli.Checking;

/// <summary>One service in one source, sub-channel and address: its components, its SNI and its timing.</summary>
internal sealed class ServiceCheck
{
    private readonly Checker _checker;
    private readonly SortedList<int, ComponentCheck> _components = [];
    private Place _place;
    private StreamMeter? _stream;

    public ServiceCheck(Checker checker, Place place)
    {
        (_checker, FirstPlace, _place) = (checker, place, place);
        Sni = new SniCheck(checker, this);
    }

    public Place FirstPlace { get; }

    public int Sid => FirstPlace.Sid!.Value;

    /// <summary>Whether it came as text, so that its frames and some of its tables are of our making.</summary>
    public bool IsDocument => FirstPlace.Frame == null;

    public long Frames { get; private set; }

    public int? SubChannelKbps { get; set; }

    public SniCheck Sni { get; }

    public ServiceTiming Timing { get; } = new();

    /// <summary>The SCIDs that were heard or that a table names, in their order.</summary>
    public IList<ComponentCheck> Components => _components.Values;

    /// <summary>Null if the source has no clock.</summary>
    public uint? UtcSeconds => _stream?.UtcSeconds
        ?? (_checker.Stated.StartUtc is DateTime start ? (uint)(start - DateTime.UnixEpoch).TotalSeconds : null);

    public ComponentCheck this[int scid] =>
        _components.TryGetValue(scid, out ComponentCheck? component) ? component
        : _components[scid] = new ComponentCheck(scid, _checker.Findings, Timing.AddRate());

    public void BeginFrame(Place place, StreamMeter? stream)
    {
        // Another file, connection or transmitter may rightly have other tables and versions.
        if (stream != _stream && Frames > 0)
        {
            EndStream();
        }

        (_place, _stream) = (place, stream);
        Frames++;
        if (stream?.Seconds is double seconds)
        {
            Timing.MoveTo(seconds, stream.PaddingBytes);
        }

        Timing.Frames.Add(place.Frame?.Length ?? 0);
    }

    public void Add(Component component)
    {
        ComponentCheck check = this[component.Scid];
        Place place = _place with { Scid = component.Scid };
        check.Add(component);
        if (component.Scid == 0)
        {
            Sni.Add(component, place);
        }
        else if (Sni.Describes(component, place))
        {
            Timing.NoteMessages(component);
            _checker.Messages.Add(component, place, this, check);
        }
    }

    public void NoteUnreadable(int scid) => this[scid].IsHeard = true;

    public void Finish()
    {
        EndStream();
        Sni.Finish();
        foreach (ComponentCheck component in Components)
        {
            component.Count.Finish();
        }
    }

    private void EndStream()
    {
        if (_stream?.Seconds is double seconds && _checker.Stated.Kbps != null)
        {
            Timing.MoveTo(seconds, _stream.PaddingBytes);
        }

        Timing.EndStream();
        Sni.EndStream();
        foreach (ComponentCheck component in Components)
        {
            component.ForgetMessages();
        }
    }
}
