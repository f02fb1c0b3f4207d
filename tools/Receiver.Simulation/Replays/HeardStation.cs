using Receiver.Core.Tuning;

namespace Receiver.Simulation.Replays;

/// <summary>All that a log's tuners have shown of one transmitter.</summary>
internal sealed class HeardStation(Bearer bearer, int frequencyKHz, string url)
{
    public Bearer Bearer => bearer;

    public int FrequencyKHz => frequencyKHz;

    public string Url => url;

    public (Bearer, int, string) Place => (bearer, frequencyKHz, url);

    /// <summary>Coded as <see cref="Channel.Identity"/>.</summary>
    public uint Identity { get; set; }

    public HeardSignal Signal { get; } = new();

    /// <summary>By <see cref="Tuner.Stream"/>.</summary>
    public Dictionary<uint, HeardStream> Streams { get; } = [];

    public SortedSet<int> AlternativesKHz { get; } = [];

    public SortedSet<(int Eid, int FrequencyKHz)> OtherEnsembles { get; } = [];

    /// <summary>The times from a lock to the first open stream.</summary>
    public List<long> ListMs { get; } = [];

    /// <summary>A transmitter of a scenario sends only one stream.</summary>
    public HeardStream? MainStream => Streams.Values.Where(stream => stream.Bytes > 0).MaxBy(stream => stream.Bytes);
}
