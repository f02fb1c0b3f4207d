namespace Receiver.Core.Following;

/// <summary>What is known about the air, whichever services are wanted. All tuners and subscriptions share it.</summary>
internal sealed class AirNotes
{
    public AirNotes(Limits limits)
    {
        Stations = new StationList(limits.Stations);

        // Most occupied channels have no TPEG, and so no place among the stations.
        Channels = new ChannelNotes(2 * limits.Stations);
        Scale = new WorthScale(Surroundings);
    }

    public Surroundings Surroundings { get; } = new();

    public WorthScale Scale { get; }

    public StationList Stations { get; }

    public ChannelNotes Channels { get; }

    public BandNotes Bands { get; } = new();

    public BandScan Scan { get; } = new();

    public long NowMs => Surroundings.NowMs;
}
