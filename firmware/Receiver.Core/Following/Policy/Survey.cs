using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>The way of a scan that only lists what is on air: each tuner goes once through each of its bands.</summary>
internal sealed class Survey
{
    private readonly Knowledge _known;
    private readonly BandScan[] _scans;
    private readonly Bearer[] _bearers;
    private bool _isWhole;

    public Survey(Knowledge known)
    {
        _known = known;
        _scans = new BandScan[known.Tuners.Length];
        _bearers = new Bearer[known.Tuners.Length];
        for (int i = 0; i < _scans.Length; i++)
        {
            _scans[i] = new BandScan(i % 2 == 1 && known.Tuners[i].Tuner.Supports(Bearer.Dab));
        }
    }

    /// <summary>Whether a band has had a service, and that is all that was asked for.</summary>
    public bool HasEnough { get; private set; }

    /// <summary>How long to wait for a service's GST1. The first choice needs no names, and the user is waiting for it.</summary>
    public int DwellMs => _isWhole ? Thresholds.SurveyDwellMs : Thresholds.SurveyGlanceMs;

    /// <summary>The best service that it has found.</summary>
    public Station? Best => _known.Stations.Best(Numbers.Later(_known.Situation.SinceMs, 1), _known.NowMs, null);

    public void Begin(bool isWhole)
    {
        _isWhole = isWhole;
        HasEnough = false;
        for (int i = 0; i < _scans.Length; i++)
        {
            _scans[i].Rewind();
            _bearers[i] = Bearer.Dab;
        }
    }

    /// <summary>Null when the tuner is through.</summary>
    public Channel? Next(TunerStatus source)
    {
        for (int i = source.Index; !HasEnough && BandPlan.IsBand(_bearers[i]); _bearers[i]++)
        {
            if (source.Tuner.Supports(_bearers[i]))
            {
                if (_scans[i].Next(_bearers[i]))
                {
                    return _scans[i].Channel;
                }

                HasEnough = !_isWhole && Best != null;
            }
        }

        return null;
    }
}
