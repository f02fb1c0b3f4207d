using System;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// A scan's place in each band. Tuners take their next channel from it in turn, so they share the work, and short searches add
/// up to a whole band.
/// </summary>
internal sealed class BandScan
{
    private readonly int[] _steps = new int[BandPlan.BandLimit];
    private readonly Channel _channel = new();

    /// <summary>How many channels of the band have been given out so far.</summary>
    public int StepsIn(Bearer band) => _steps[(int)band];

    public void Rewind() => Array.Clear(_steps, 0, _steps.Length);

    /// <summary>The channel is valid until the next call.</summary>
    public Channel Next(Bearer band)
    {
        uint step = (uint)_steps[(int)band]++;
        _channel.Set(band, BandPlan.FrequencyKHz(band, (int)(step % (uint)BandPlan.ChannelCount(band))), 0);
        return _channel;
    }
}
