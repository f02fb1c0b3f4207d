using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// A scan on request, which only lists what is on air: the tuners go through each of their bands once, together.
/// </summary>
internal sealed class Survey
{
    private readonly BandScan _scan = new();

    public bool IsRunning { get; set; }

    public void Begin()
    {
        _scan.Rewind();
        IsRunning = true;
    }

    /// <summary>Null when the tuner is through.</summary>
    public Channel? Next(Tuner tuner)
    {
        for (Bearer band = BandPlan.FirstBand; BandPlan.IsBand(band); band++)
        {
            if (tuner.Supports(band) && _scan.StepsIn(band) < BandPlan.ChannelCount(band))
            {
                return _scan.Next(band);
            }
        }

        return null;
    }
}
