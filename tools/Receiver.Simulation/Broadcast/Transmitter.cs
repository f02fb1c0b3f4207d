using Receiver.Core.Tuning;

namespace Receiver.Simulation.Broadcast;

/// <summary>One station as the car hears it. A rig may change it during a drive.</summary>
internal sealed class Transmitter
{
    private const int JournalineApplication = 0x44A;
    private const int SpiApplication = 0x007;
    private const int MotComponent = 60;

    private static readonly Feed Journaline = new([.. Enumerable.Repeat((byte)0x4A, 250)], 2);

    public required string Name { get; init; }

    public required Bearer Bearer { get; init; }

    public int FrequencyKHz { get; init; }

    public string? Url { get; init; }

    /// <summary>0 where the station sends none; the same goes for the ids.</summary>
    public int Ecc { get; set; }

    public int Eid { get; set; }

    /// <summary>The DARC service address that carries the stream.</summary>
    public int ServiceId { get; set; }

    public uint StationId { get; set; }

    /// <summary>The TPEG stream, or null for a station without one.</summary>
    public Feed? Feed { get; set; }

    /// <summary>dB above the bearer's threshold.</summary>
    public required Curve Margin { get; set; }

    public Wrapping Wrapping { get; init; }

    /// <summary>Spans in which the signal stays but the stream stops.</summary>
    public IReadOnlyList<(double From, double To)> SilentSeconds { get; init; } = [];

    /// <summary>From when the service table of DAB or HD Radio has the stream in another component or port.</summary>
    public double TableChangeSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>The other frequencies of this station: DARC's alternative frequency table, or DAB's FIG 0/21.</summary>
    public IReadOnlyList<int> AlternativesKHz { get; init; } = [];

    /// <summary>The ensembles that also carry the TPEG service: DAB's FIG 0/24, with their frequencies from FIG 0/21.</summary>
    public IReadOnlyList<(int Eid, int FrequencyKHz)> OtherEnsembles { get; init; } = [];

    /// <summary>From lock until the chip knows the data services; null for the model's own figure.</summary>
    public double? ListSeconds { get; init; }

    /// <summary>
    /// What a DAB ensemble holds besides <see cref="Feed"/>. Journaline has TPEG's component type, and is listed first.
    /// </summary>
    public IReadOnlyList<DabService> OtherServices { get; init; } =
        [DabService.Audio(0xD210, 1, "Radio One"), DabService.Data(0xE0D01005, 10, 5, "News", JournalineApplication, Journaline)];

    /// <summary>The data groups of a DAB ensemble's SPI carousel, if it has one.</summary>
    public Feed? Guide { get; init; }

    public int TableVersionAt(long nowMs) => nowMs < TableChangeSeconds * 1000 ? 0 : 1;

    public bool IsSilentAt(long nowMs) =>
        SilentSeconds.Count > 0 && SilentSeconds.Any(span => nowMs >= span.From * 1000 && nowMs < span.To * 1000);

    public IReadOnlyList<DabService> ServicesAt(long nowMs)
    {
        List<DabService> services = [.. OtherServices];
        if (Guide != null)
        {
            services.Add(DabService.Data(0xE0D01004, 9, MotComponent, "Guide", SpiApplication, Guide, Wrapping.Ready));
        }

        if (Feed != null)
        {
            services.Add(DabService.Tpeg(0xE0D01006, 11 + TableVersionAt(nowMs), Feed, Wrapping));
        }

        return services;
    }
}
