using Receiver.Core.Framing;
using Receiver.Core.Tuning;

namespace Receiver.Core;

/// <summary>The sizes from which all memory is taken at start-up. What does not fit is dropped, counted and reported.</summary>
public sealed class Limits
{
    internal const int MostSubscriptions = 8;

    /// <summary>
    /// The longest service frame that is sure to arrive whole. Of a longer one, each component arrives that would fit such a
    /// frame on its own; if it is compressed, only this much of it is read. Each tuner has a ring an eighth larger.
    /// </summary>
    public int FrameBytes { get; set; } = 65535;

    /// <summary>
    /// The most that a compressed frame may inflate to and be sure to arrive whole. Of a longer one, components that fit arrive
    /// until it repeats bytes from further back than the buffer reaches. All tuners share one buffer.
    /// </summary>
    public int InflatedBytes { get; set; } = 262144;

    /// <summary>Room for components that wait for the GST1 that describes them, shared by all tuners.</summary>
    public int HeldBytes { get; set; } = 262144;

    /// <summary>Services per stream whose tables are kept. The one heard longest ago makes room.</summary>
    public int Services { get; set; } = 16;

    /// <summary>Room for the SNI tables of one service, at most 65,535. Logos are passed on, not kept.</summary>
    public int SniBytes { get; set; } = 16384;

    /// <summary>Services that can be followed at once, at most 8. Each has its own components and candidates.</summary>
    public int Subscriptions { get; set; } = 4;

    /// <summary>Components of a followed service.</summary>
    public int Components { get; set; } = 255;

    /// <summary>Other places where a followed service may be on air.</summary>
    public int Candidates { get; set; } = 64;

    /// <summary>Services remembered from scans.</summary>
    public int Stations { get; set; } = 32;

    /// <summary>The longest URL of a link; 0 on a board without internet.</summary>
    public int UrlBytes { get; set; } = 512;

    /// <summary>A lower <see cref="FrameBytes"/> for DARC, which is too slow for the longest components of DAB.</summary>
    internal int DarcFrameBytes { get; set; } = int.MaxValue;

    /// <summary>A ring is one part in this many larger than a frame. Less slack means more copying on hostile input.</summary>
    internal int RingSlackDivisor { get; set; } = 8;

    /// <summary>If set, rings are taken from it, and their free room stands in for <see cref="InflatedBytes"/>.</summary>
    internal SharedRings? SharedRings { get; set; }

    internal int FrameBytesOf(Tuner tuner) => tuner.Supports(Bearer.Darc) ? Numbers.Min(DarcFrameBytes, FrameBytes) : FrameBytes;
}
