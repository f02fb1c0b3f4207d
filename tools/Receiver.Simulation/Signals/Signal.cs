using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Signals;

/// <summary>What a DAB test signal holds.</summary>
internal sealed record Signal(string Label, int Ecc, int Eid, PacketMode Packets, IReadOnlyList<SignalService> Services)
{
    /// <summary>Other frequencies of this ensemble.</summary>
    public IReadOnlyList<int> AlternativesKHz { get; init; } = [];

    /// <summary>The ensembles that also carry its TPEG services.</summary>
    public IReadOnlyList<(int Eid, int FrequencyKHz)> OtherEnsembles { get; init; } = [];
}

/// <summary>A data service, with one component in a sub-channel of its own.</summary>
/// <param name="ServiceId">DAB's SId.</param>
/// <param name="Label">Its name in the ensemble.</param>
/// <param name="Kbps">The sub-channel's rate, a multiple of 8.</param>
/// <param name="Data">What it sends, in order. As a rule this has no end.</param>
internal sealed record SignalService(uint ServiceId, string Label, int Kbps, IEnumerable<TimedData> Data)
{
    public int UserApplication { get; init; } = DabService.TpegApplication;

    public Wrapping Wrapping { get; init; }

    public bool IsTpeg => UserApplication == DabService.TpegApplication;
}

/// <summary>The content of one data group, and the time before which it is not sent.</summary>
internal readonly record struct TimedData(double AtMs, byte[] Bytes);
