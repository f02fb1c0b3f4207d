using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>A span in which nothing was delivered, from the last component before it to the first one after.</summary>
internal readonly record struct Gap(long FromMs, long ToMs);

/// <summary>Measures gaps and availability from what was really delivered and what was really on air.</summary>
internal sealed class DriveMeter
{
    public const int SampleMs = 100;

    private const int RecentMs = 1000;

    private readonly List<Gap> _gaps = [];
    private readonly List<bool> _delivering = [];
    private long _deliveredAtMs = -1;
    private bool _disturbed;
    private bool _suspect;

    public IReadOnlyList<Gap> Gaps => _gaps;

    public long Components { get; private set; }

    /// <summary>A service's own pauses are no gap: a span counts if the source was lost, changed, silent or not clean in it.</summary>
    public void NoteComponent(long nowMs)
    {
        if (_deliveredAtMs >= 0 && nowMs > _deliveredAtMs && (_disturbed || (_suspect && nowMs - _deliveredAtMs > RecentMs)))
        {
            _gaps.Add(new Gap(_deliveredAtMs, nowMs));
        }

        (_deliveredAtMs, _disturbed, _suspect) = (nowMs, false, false);
        Components++;
    }

    public void NoteChangeOfSource() => _disturbed = true;

    /// <param name="nowMs">A multiple of <see cref="SampleMs"/>.</param>
    /// <param name="following">Whether the firmware says that it follows a source.</param>
    /// <param name="source">The transmitter that this source's tuner really has.</param>
    public void Sample(long nowMs, bool following, Transmitter? source)
    {
        bool clean = following && source != null && source.Margin.At(nowMs) >= Air.CleanDb && !source.IsSilentAt(nowMs);
        _suspect |= !clean;
        _delivering.Add(clean || (following && nowMs - _deliveredAtMs <= RecentMs));
    }

    public void Finish(long nowMs)
    {
        NoteComponent(nowMs);
        Components--;
    }

    /// <summary>Of the time in which one of the carriers was clean, the share in which the receiver delivered.</summary>
    public double Availability(IReadOnlyCollection<Transmitter> carriers)
    {
        int possible = 0;
        int delivered = 0;
        for (int sample = 0; sample < _delivering.Count; sample++)
        {
            long atMs = (sample + 1L) * SampleMs;
            if (carriers.Any(carrier => carrier.Margin.At(atMs) >= Air.CleanDb && !carrier.IsSilentAt(atMs)))
            {
                possible++;
                delivered += _delivering[sample] ? 1 : 0;
            }
        }

        return possible == 0 ? Math.Sign(Components) : (double)delivered / possible;
    }
}
